import type { CompressedColumns, CompressedRows, Triplets } from "../matrix/types.js";
import type { Rational, RationalInput } from "./rational.js";

/** Compressed sparse columns of rationals, with rows strictly increasing in each column and no stored zero. */
export interface RationalMatrix {
  rows: number;
  columns: number;
  columnStart: Int32Array;
  rowIndex: Int32Array;
  values: readonly Rational[];
}

/** The same with integers. */
export interface IntegerMatrix extends Omit<RationalMatrix, "values"> {
  values: readonly bigint[];
}

/** Fractions over one positive denominator, not in lowest terms, so that working with them takes no gcd. */
export interface ScaledVector {
  numerators: bigint[];
  denominator: bigint;
}

export type RationalVectorInput = ArrayLike<RationalInput>;

type WithRationals<Form> = Omit<Form, "values"> & { values: RationalVectorInput };

/** The forms of `MatrixInput`, with entries that may also be bigints, strings or rationals. */
export type RationalMatrixInput =
  | readonly RationalVectorInput[]
  | { readonly rows: number; readonly columns: number; get(row: number, column: number): RationalInput }
  | WithRationals<Triplets>
  | WithRationals<CompressedColumns>
  | WithRationals<CompressedRows>;

/** Is called often during long work, which it may end by throwing. */
export type Checkpoint = () => void;
