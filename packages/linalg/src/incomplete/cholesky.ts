import { notPositiveDefinite, PIVOT_FLOOR } from "../cholesky/pivots.js";
import { diagonalOf, toSymmetric } from "../matrix/symmetric.js";
import type { MatrixInput, SparseMatrix } from "../matrix/types.js";
import {
  fromColumns,
  type IncompleteFactorization,
  type IncompleteOptions,
  type Line,
  toDropTolerance,
} from "./triangle.js";

export interface IncompleteCholesky extends IncompleteFactorization {
  /** The factor is of A + shift·diag A. It is 0 unless a pivot was lost. */
  readonly shift: number;
}

const FIRST_SHIFT = 1e-3;

/** Left-looking. Returns the columns of L, up to the first whose pivot is lost. */
function eliminate(A: SparseMatrix, diagonal: Float64Array, shift: number, tolerance: number | undefined): Line[] {
  const n = A.columns;
  const columns: Line[] = [];
  const work = new Float64Array(n);
  const seenIn = new Int32Array(n).fill(-1);
  // Each finished column waits, in a linked list, at the row of its next entry.
  const firstWaiting = new Int32Array(n).fill(-1);
  const [nextWaiting, done] = [new Int32Array(n), new Int32Array(n)];
  const advance = (k: number): void => {
    const row = columns[k].indices.at(++done[k]);
    if (row === undefined) return;
    nextWaiting[k] = firstWaiting[row];
    firstWaiting[row] = k;
  };
  for (let j = 0; j < n; j++) {
    const pattern: number[] = [];
    const enter = (i: number, value: number): void => {
      seenIn[i] = j;
      work[i] = value;
      pattern.push(i);
    };
    for (let p = A.columnStart[j]; p < A.columnStart[j + 1]; p++)
      if (A.rowIndex[p] >= j) enter(A.rowIndex[p], A.values[p]);
    work[j] += shift * diagonal[j];
    for (let k = firstWaiting[j]; k >= 0; k = firstWaiting[j]) {
      firstWaiting[j] = nextWaiting[k];
      const { indices, values } = columns[k];
      for (let p = done[k], multiplier = values[p]; p < indices.length; p++) {
        if (seenIn[indices[p]] === j) work[indices[p]] -= multiplier * values[p];
        else if (tolerance !== undefined) enter(indices[p], -multiplier * values[p]);
      }
      advance(k);
    }
    if (!(work[j] > PIVOT_FLOOR * diagonal[j])) break;
    const root = Math.sqrt(work[j]);
    const isKept = (i: number): boolean =>
      i === j || Math.abs(work[i]) > (tolerance ?? 0) * root * Math.sqrt(diagonal[i]);
    const indices = pattern.filter(isKept).sort((a, b) => a - b);
    columns.push({ indices, values: indices.map((i) => work[i] / root) });
    advance(j);
  }
  return columns;
}

/**
 * LLᵀ ≈ A for a sparse symmetric positive definite A. Without a `dropTolerance`, L has the pattern of A, and LLᵀ agrees
 * with A there. A lost pivot starts it again with a larger diagonal (Manteuffel, "An incomplete factorization technique
 * for positive definite linear systems").
 */
export function incompleteCholesky(A: MatrixInput, options: IncompleteOptions = {}): IncompleteCholesky {
  const tolerance = toDropTolerance(options);
  const matrix = toSymmetric(A, "A");
  const diagonal = diagonalOf(matrix);
  const odd = diagonal.findIndex((entry) => entry <= 0);
  if (odd >= 0) throw notPositiveDefinite(odd);
  for (let shift = 0; ; shift = Math.max(FIRST_SHIFT, 4 * shift)) {
    const columns = eliminate(matrix, diagonal, shift, tolerance);
    if (columns.length === matrix.columns) return { ...fromColumns(columns), shift };
    // A definite matrix would be diagonally dominant by now, and those never break down.
    if (shift > matrix.columns) throw notPositiveDefinite(columns.length);
  }
}
