/** An array or typed array of numbers. */
export type Vector = ArrayLike<number>;

/**
 * Compressed sparse columns, the form in which @opt holds every sparse matrix. Column j is entries
 * `columnStart[j]` to `columnStart[j + 1] - 1`, with rows strictly increasing and no stored zero.
 */
export interface SparseMatrix {
  rows: number;
  columns: number;
  columnStart: Int32Array;
  rowIndex: Int32Array;
  values: Float64Array;
}

/** Entry k is `values[k]` at (`rowIndex[k]`, `columnIndex[k]`), counted from 0. Duplicates are added up. */
export interface Triplets {
  rows: number;
  columns: number;
  rowIndex: Vector;
  columnIndex: Vector;
  values: Vector;
}

/** Compressed sparse columns, in any order within a column. Duplicates are added up. */
export interface CompressedColumns {
  rows: number;
  columns: number;
  columnStart: Vector;
  rowIndex: Vector;
  values: Vector;
}

/** Compressed sparse rows, in any order within a row. Duplicates are added up. */
export interface CompressedRows {
  rows: number;
  columns: number;
  rowStart: Vector;
  columnIndex: Vector;
  values: Vector;
}

/** A matrix object such as those of `ml-matrix`. */
export interface MatrixObject {
  readonly rows: number;
  readonly columns: number;
  get(row: number, column: number): number;
}

/** Every form in which a matrix is accepted. Nested arrays list the rows. */
export type MatrixInput = readonly Vector[] | MatrixObject | Triplets | CompressedColumns | CompressedRows;
