import type { AnalysisOptions } from "../cholesky/analysis.js";
import { diagonalOf, toSymmetric } from "../matrix/symmetric.js";
import type { MatrixInput, SparseMatrix, Vector } from "../matrix/types.js";
import { requireKnownKeys, requireNumber } from "../validate.js";
import { factoriseModified } from "./heap-update.js";
import { loadMatrix } from "./loaded.js";

export interface ModifiedCholeskyOptions extends AnalysisOptions {
  /**
   * A pivot of at most this share of its diagonal entry becomes zero, and its row and column are left out, which suits
   * a semidefinite matrix. Default: 0, which keeps every pivot and makes it positive.
   */
  dropTolerance?: number;
}

export interface ModifiedCholesky {
  /** x with (A + E)x = b in the rows that were kept. It is zero in the others. */
  solve(b: Vector): Float64Array;
  /** The pivot of each row of A: positive, or zero if it was dropped. */
  pivots(): Float64Array;
}

/** β² = max(γ, ξ/√(n² − 1)), from the largest entries on and off the diagonal, minimises the bound on ‖E‖. */
function gillMurrayBounds(A: SparseMatrix): { betaSquared: number; delta: number } {
  const largest = (values: Float64Array): number => values.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);
  const size = largest(A.values) || 1;
  const betaSquared = Math.max(largest(diagonalOf(A)), size / Math.sqrt(Math.max(1, A.rows ** 2 - 1)));
  return { betaSquared, delta: Number.EPSILON * size };
}

/**
 * Factorises A + E for any sparse symmetric A, where the diagonal E ≥ 0 makes the sum positive definite, and is zero if
 * A is safely so (Gill and Murray, "Newton-type methods for unconstrained and linearly constrained optimization").
 */
export function modifiedCholesky(A: MatrixInput, options: ModifiedCholeskyOptions = {}): ModifiedCholesky {
  requireKnownKeys(options, "options", ["ordering", "dropTolerance"]);
  const { ordering, dropTolerance = 0 } = options;
  requireNumber(dropTolerance, "options.dropTolerance", "at least 0 and below 1", (t) => t >= 0 && t < 1);
  const matrix = toSymmetric(A, "A");
  const { heap, factor, solve, pivots } = loadMatrix(matrix, ordering, dropTolerance);
  const { betaSquared, delta } = gillMurrayBounds(matrix);
  // The floor δ would lift a pivot over the threshold for dropping it.
  heap.use(() => factoriseModified(heap, factor, { betaSquared, delta: dropTolerance > 0 ? 0 : delta }));
  return { solve, pivots };
}
