import { type F64, factorKernels, Heap, Pivots } from "@opt/kernels";
import { asDense } from "../matrix/convert.js";
import { asymmetryError, requireSquare, toSymmetric } from "../matrix/symmetric.js";
import type { MatrixInput, MatrixObject, SparseMatrix, Vector } from "../matrix/types.js";
import { requireFinite, toFiniteVector } from "../validate.js";
import { allocateBlocks, allocatePivots, DROPPED_PIVOT } from "./numeric.js";
import { logDeterminantOf, notPositiveDefinite, PIVOT_FLOOR } from "./pivots.js";

/** A = L·Lᵀ. Its memory is collected with it. */
export interface DenseFactorization {
  /** x with Ax = b. */
  solve(b: Vector): Float64Array;
  logDeterminant(): number;
  /** The rows of L. */
  lower(): Float64Array[];
}

/** The kernels' widest panel. */
const PANEL = 128;
/** Mirror images are compared in square tiles, since a column of a large matrix misses the cache at every entry. */
const TILE = 32;

function copyDense(source: MatrixObject, target: Float64Array): void {
  const n = source.rows;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      const value = source.get(i, j);
      if (!Number.isFinite(value)) requireFinite(value, `A[${i}][${j}]`);
      target[i * n + j] = value;
    }
  }
}

function copySparse({ rows: n, columnStart, rowIndex, values }: SparseMatrix, target: Float64Array): void {
  for (let j = 0; j < n; j++) {
    for (let k = columnStart[j]; k < columnStart[j + 1]; k++) target[j * n + rowIndex[k]] = values[k];
  }
}

/** Leaves the symmetric matrix in the lower triangle, whether it was given whole or by either triangle. */
function foldIntoLower(n: number, A: Float64Array): void {
  const roots = Float64Array.from({ length: n }, (_, i) => Math.sqrt(Math.abs(A[i * n + i])));
  let [hasLower, hasUpper, mismatch] = [false, false, -1];
  for (let first = 0; first < n; first += TILE) {
    for (let i = first + 1; i < n; i++) {
      for (let j = first, end = Math.min(i, first + TILE); j < end; j++) {
        const below = A[i * n + j];
        const above = A[j * n + i];
        if (above !== 0) hasUpper = true;
        if (below !== 0) hasLower = true;
        else A[i * n + j] = above;
        if (Math.abs(below - above) > 1e-10 * roots[i] * roots[j]) mismatch = i * n + j;
      }
    }
  }
  if (hasLower && hasUpper && mismatch >= 0) throw asymmetryError("A", Math.floor(mismatch / n), mismatch % n);
}

/** Factorises a symmetric positive definite matrix, given whole or by either triangle, as a dense one. */
export function denseCholesky(A: MatrixInput): DenseFactorization {
  const source = asDense(A, "A") ?? toSymmetric(A, "A");
  const n = requireSquare(source, "A");
  const heap = new Heap();
  const { L, record, D } = heap.use(() => {
    const L: F64 = heap.f64(n * n);
    const pivots = allocatePivots(heap, n);
    const record = heap.record(Pivots, pivots);
    const blocks = allocateBlocks(heap, n, Math.min(n, PANEL));
    const entries = heap.viewF64(L, n * n);
    if ("get" in source) copyDense(source, entries);
    else copySparse(source, entries);
    foldIntoLower(n, entries);
    const floor = heap.viewF64(pivots.floor, n);
    for (let i = 0; i < n; i++) floor[i] = PIVOT_FLOOR * Math.abs(entries[i * n + i]);
    heap.viewF64(pivots.substitute, n).fill(DROPPED_PIVOT);
    const kernels = heap.kernels(factorKernels);
    for (let first = 0; first < n; ) first = kernels.factorDensePanel(n, L, record, blocks, first);
    return { L, record, D: heap.viewF64(pivots.values, n).slice() };
  });
  if (D.includes(DROPPED_PIVOT)) throw notPositiveDefinite(D.indexOf(DROPPED_PIVOT));

  return {
    solve(b) {
      const given = toFiniteVector(b, "b", n);
      const solve = (): Float64Array => {
        const x = heap.f64(given);
        heap.kernels(factorKernels).solveDense(n, L, record, x);
        return heap.viewF64(x, n).slice();
      };
      return heap.use(() => heap.scratch(solve));
    },
    logDeterminant: () => logDeterminantOf(D),
    lower: () =>
      heap.use(() => {
        const unit = heap.viewF64(L, n * n);
        const roots = D.map(Math.sqrt);
        return Array.from(D, (_, i) => roots.map((root, j) => (j < i ? root * unit[i * n + j] : j === i ? root : 0)));
      }),
  };
}
