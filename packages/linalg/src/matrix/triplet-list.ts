import { concatenate } from "./blocks.js";
import { fromTriplets } from "./sparse.js";
import type { SparseMatrix } from "./types.js";

/** Collects the entries of a matrix in any order. */
export class TripletList {
  private rowOf: Int32Array;
  private columnOf: Int32Array;
  private values: Float64Array;
  private count = 0;

  constructor(expected: number) {
    const capacity = Math.max(8, expected);
    this.rowOf = new Int32Array(capacity);
    this.columnOf = new Int32Array(capacity);
    this.values = new Float64Array(capacity);
  }

  add(row: number, column: number, value: number): void {
    if (this.count === this.values.length) {
      this.rowOf = concatenate(this.rowOf, this.rowOf);
      this.columnOf = concatenate(this.columnOf, this.columnOf);
      this.values = concatenate(this.values, this.values);
    }
    this.rowOf[this.count] = row;
    this.columnOf[this.count] = column;
    this.values[this.count++] = value;
  }

  /** Adds an entry off the diagonal, and its mirror image. */
  addPair(first: number, second: number, value: number): void {
    this.add(first, second, value);
    this.add(second, first, value);
  }

  addAll({ columns, columnStart, rowIndex, values }: SparseMatrix): this {
    for (let j = 0; j < columns; j++) {
      for (let k = columnStart[j]; k < columnStart[j + 1]; k++) this.add(rowIndex[k], j, values[k]);
    }
    return this;
  }

  /** Duplicates are added up. */
  toMatrix(rows: number, columns: number): SparseMatrix {
    return fromTriplets(rows, columns, this.rowOf, this.columnOf, this.values, this.count);
  }
}
