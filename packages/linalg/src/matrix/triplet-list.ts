import { concatenate } from "./blocks.js";
import { fromTriplets } from "./sparse.js";
import type { SparseMatrix } from "./types.js";

/** Collects the entries of a matrix in any order. */
export class TripletList {
  rowIndex: Int32Array;
  columnIndex: Int32Array;
  values: Float64Array;
  count = 0;

  constructor(expected = 0) {
    const capacity = Math.max(8, expected);
    this.rowIndex = new Int32Array(capacity);
    this.columnIndex = new Int32Array(capacity);
    this.values = new Float64Array(capacity);
  }

  add(row: number, column: number, value: number): void {
    if (this.count === this.values.length) {
      this.rowIndex = concatenate(this.rowIndex, this.rowIndex);
      this.columnIndex = concatenate(this.columnIndex, this.columnIndex);
      this.values = concatenate(this.values, this.values);
    }
    this.rowIndex[this.count] = row;
    this.columnIndex[this.count] = column;
    this.values[this.count++] = value;
  }

  /** Adds `value` at (i, j) and, off the diagonal, at (j, i). */
  addSymmetric(i: number, j: number, value: number): void {
    this.add(i, j, value);
    if (i !== j) this.add(j, i, value);
  }

  addAll({ columns, columnStart, rowIndex, values }: SparseMatrix): this {
    for (let j = 0; j < columns; j++) {
      for (let k = columnStart[j]; k < columnStart[j + 1]; k++) this.add(rowIndex[k], j, values[k]);
    }
    return this;
  }

  /** Duplicates are added up. */
  toMatrix(rows: number, columns: number): SparseMatrix {
    return fromTriplets(rows, columns, this.rowIndex, this.columnIndex, this.values, this.count);
  }
}
