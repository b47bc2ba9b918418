import type { Rational } from "./rational.js";

/** Compressed sparse columns of rationals, with rows strictly increasing in each column and no stored zero. */
export interface RationalMatrix {
  rows: number;
  columns: number;
  columnStart: Int32Array;
  rowIndex: Int32Array;
  values: readonly Rational[];
}
