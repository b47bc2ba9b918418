import type { Rational, RationalInput, RationalMatrixInput, RationalVectorInput } from "@opt/linalg/exact";
import type { Problem } from "../problem/types.js";

export const EXACT_FIELDS = ["c", "offset", "A", "rowLower", "rowUpper", "lower", "upper", "G", "h"] as const;

export type ExactField = (typeof EXACT_FIELDS)[number];

/** Entry `index[k]`, or in a matrix (`index[k]`, `column[k]`), is the decimal or the "p/q" in `values[k]`. */
export interface ExactEntries {
  index: number[];
  column?: number[];
  values: string[];
}

/**
 * The numbers of a problem that are not the decimals that their doubles print as. Each holds only while the double in
 * its place is the one nearest to it, so a number that the caller changes means what the caller wrote.
 */
export type ExactValues = Partial<Record<ExactField, ExactEntries>>;

/** A `Problem` whose numbers may also be bigints, rationals, or strings such as "0.1" and "1/3". */
export interface ExactProblem extends Omit<Problem, ExactField> {
  c: RationalVectorInput;
  offset?: RationalInput;
  A?: RationalMatrixInput;
  rowLower?: RationalVectorInput | RationalInput;
  rowUpper?: RationalVectorInput | RationalInput;
  lower?: RationalVectorInput | RationalInput;
  upper?: RationalVectorInput | RationalInput;
  G?: RationalMatrixInput;
  h?: RationalVectorInput;
}

/** The fields of a `Result` as rationals. Those that prove its status are present. */
export interface ExactAnswer<Value = Rational> {
  objective?: Value;
  x?: Value[];
  rowValues?: Value[];
  rowDuals?: Value[];
  reducedCosts?: Value[];
  coneDuals?: Value[];
  farkasRay?: { rows: Value[]; cones?: Value[] };
  ray?: Value[];
}
