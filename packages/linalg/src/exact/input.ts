import { asDense, toSparse } from "../matrix/convert.js";
import type { CompressedColumns, CompressedRows, MatrixInput, Triplets, Vector } from "../matrix/types.js";
import { isRecord, requireList } from "../validate.js";
import { Rational, type RationalInput } from "./rational.js";
import type { RationalMatrix, RationalMatrixInput } from "./types.js";

export interface RationalEntry {
  row: number;
  column: number;
  value: Rational;
}

export function toRationalVector(input: unknown, field: string, length?: number): Rational[] {
  return Array.from(requireList(input, field, length), (value, k) =>
    value instanceof Rational ? value : Rational.from(value as RationalInput, `${field}[${k}]`),
  );
}

/** Adds up duplicates and drops zeros. It sorts `entries`. */
export function fromEntries(rows: number, columns: number, entries: RationalEntry[]): RationalMatrix {
  entries.sort((a, b) => a.column - b.column || a.row - b.row);
  const columnStart = new Int32Array(columns + 1);
  const rowIndex: number[] = [];
  const values: Rational[] = [];
  for (let j = 0, k = 0; j < columns; j++) {
    while (entries[k]?.column === j) {
      let { row, value } = entries[k++];
      while (entries[k]?.column === j && entries[k].row === row) value = value.add(entries[k++].value);
      if (value.sign === 0) continue;
      rowIndex.push(row);
      values.push(value);
    }
    columnStart[j + 1] = values.length;
  }
  return { rows, columns, columnStart, rowIndex: new Int32Array(rowIndex), values };
}

/** The line of each entry of a compressed matrix. */
export function expandStarts(start: Vector): Int32Array {
  const lines = new Int32Array(start[start.length - 1]);
  for (let line = 0; line + 1 < start.length; line++) lines.fill(line, start[line], start[line + 1]);
  return lines;
}

/** Checks a matrix in any accepted form. Errors call it `field`. */
export function toRationalMatrix(input: RationalMatrixInput, field: string): RationalMatrix {
  const dense = asDense(input as MatrixInput, field);
  if (dense) {
    const entries: RationalEntry[] = [];
    for (let column = 0; column < dense.columns; column++) {
      for (let row = 0; row < dense.rows; row++) {
        const given = dense.get(row, column);
        if (given !== 0) entries.push({ row, column, value: Rational.from(given, `${field}[${row}][${column}]`) });
      }
    }
    return fromEntries(dense.rows, dense.columns, entries);
  }
  const sparse = input as Triplets & Partial<CompressedColumns & CompressedRows>;
  const hasValues = isRecord(input) && Object.hasOwn(input, "values");
  const values = hasValues ? toRationalVector(sparse.values, `${field}.values`) : [];
  // The pattern is checked as that of any matrix.
  const { rows, columns } = toSparse(
    hasValues ? { ...sparse, values: new Float64Array(values.length) } : sparse,
    field,
  );
  const columnOf = sparse.columnStart ? expandStarts(sparse.columnStart) : sparse.columnIndex;
  const rowOf = !sparse.columnStart && sparse.rowStart ? expandStarts(sparse.rowStart) : sparse.rowIndex;
  const entries = values.map((value, k) => ({ row: rowOf[k], column: columnOf[k], value }));
  return fromEntries(rows, columns, entries);
}
