import type { Cone } from "@opt/cones";
import type { MatrixInput, SparseMatrix, Vector } from "@opt/linalg";
import type { ExactValues } from "../exact/types.js";

export type Sense = "minimize" | "maximize";

/**
 * ```
 * minimise or maximise   ½ xᵀQx + cᵀx + offset
 * subject to             rowLower ≤ Ax ≤ rowUpper,   lower ≤ x ≤ upper,   Gx + h ∈ cones,   some xⱼ integer
 * ```
 * What is left out constrains nothing: without `lower`, variables may be negative. A single number as a bound
 * holds for every row or column. A bound of ±Infinity, or of magnitude 1e20 or more, is no bound.
 */
export interface Problem {
  name?: string;
  /** Default: "minimize". */
  sense?: Sense | "minimise" | "maximise" | "min" | "max";
  /** Its length is the number of columns. */
  c: Vector;
  offset?: number;
  /** Symmetric, with both triangles given. */
  Q?: MatrixInput;
  A?: MatrixInput;
  rowLower?: Vector | number;
  rowUpper?: Vector | number;
  lower?: Vector | number;
  upper?: Vector | number;
  G?: MatrixInput;
  h?: Vector;
  cones?: readonly Cone[];
  /** A flag for each column. */
  integer?: ArrayLike<boolean | number>;
  objectiveName?: string;
  rowNames?: readonly string[];
  columnNames?: readonly string[];
  /** The digits that the doubles lack, for `solveExact`. Readers fill it in. */
  exact?: ExactValues;
}

/** A checked `Problem` with every default filled in: typed arrays and compressed columns. Readers return it. */
export interface CanonicalProblem extends Problem {
  sense: Sense;
  c: Float64Array;
  offset: number;
  /** Present only if it has a nonzero. */
  Q?: SparseMatrix;
  A: SparseMatrix;
  rowLower: Float64Array;
  rowUpper: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
  /** G, h and cones are present together, and only if there is a cone. */
  G?: SparseMatrix;
  h?: Float64Array;
  cones?: Cone[];
  /** 1 for an integer column. Present only if there is one. */
  integer?: Uint8Array;
  rowNames?: string[];
  columnNames?: string[];
}
