import { toSparse } from "../matrix/convert.js";
import type { MatrixInput, SparseMatrix, Vector } from "../matrix/types.js";
import { requireKnownKeys, requireNumber, toFiniteVector } from "../validate.js";
import { eliminateInOrder } from "./elimination.js";
import { growForest, isNetwork } from "./forest.js";

export interface BasisOptions {
  /**
   * A column is dependent when elimination leaves at most this share of its size. The weights play no part in that,
   * and nor do the units of the rows. Default: 1e-9.
   */
  tolerance?: number;
}

/** The columns in `order` that are independent of those before them, up to `most`. The rows should be of like size. */
export function independentColumns(A: SparseMatrix, order: Int32Array, tolerance: number, most = A.rows): number[] {
  return (isNetwork(A) ? growForest : eliminateInOrder)(A, order, tolerance, most);
}

/** The indices from the heaviest to the lightest. Equals keep their order. */
export function byFallingWeight(weights: Float64Array): Int32Array {
  return new Int32Array(weights.length).map((_, j) => j).sort((j, k) => weights[k] - weights[j]);
}

/**
 * The basis of the range of A, among its columns, of the greatest total weight: their indices, the heaviest first.
 * There are as many as A has rank. If no column has more than two entries it is a spanning forest, found in nearly
 * linear time.
 */
export function maxWeightBasis(A: MatrixInput, weights: Vector, options: BasisOptions = {}): Int32Array {
  requireKnownKeys(options, "options", ["tolerance"]);
  const { tolerance = 1e-9 } = options;
  requireNumber(tolerance, "options.tolerance", "at least 0 and below 1", (x) => x >= 0 && x < 1);
  const matrix = toSparse(A, "A");
  const order = byFallingWeight(toFiniteVector(weights, "weights", matrix.columns));
  const { rowIndex, values } = matrix;
  const largest = new Float64Array(matrix.rows);
  for (const [k, i] of rowIndex.entries()) largest[i] = Math.max(largest[i], Math.abs(values[k]));
  const balanced = { ...matrix, values: values.map((value, k) => value / largest[rowIndex[k]]) };
  return Int32Array.from(independentColumns(balanced, order, tolerance));
}
