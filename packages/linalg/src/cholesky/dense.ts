import { denseKernels, factorKernels, Heap, Pivots } from "@opt/kernels";
import { putSymmetric, toRowSource } from "../dense/input.js";
import type { MatrixInput, Vector } from "../matrix/types.js";
import { toFiniteVector } from "../validate.js";
import { allocateBlocks, allocatePivots } from "./numeric.js";
import { logDeterminantOf, notPositiveDefinite, PIVOT_FLOOR } from "./pivots.js";

/** A = L·Lᵀ. Its memory is collected with it. */
export interface DenseFactorization {
  /** x with Ax = b. */
  solve(b: Vector): Float64Array;
  logDeterminant(): number;
  /** The rows of L. */
  lower(): Float64Array[];
}

/** Narrower panels store less of the upper triangle, and wider ones make longer products. */
const PANEL = 96;

/** Factorises a symmetric positive definite matrix, given whole or by either triangle, as a dense one. */
export function denseCholesky(A: MatrixInput): DenseFactorization {
  const source = toRowSource(A);
  const n = source.rows;
  const width = Math.max(1, Math.min(n, PANEL));
  const heap = new Heap();
  const { L, record, D } = heap.use(() => {
    const L = putSymmetric(heap, source, width).panels;
    const pivots = allocatePivots(heap, n);
    const record = heap.record(Pivots, pivots);
    const blocks = allocateBlocks(heap, n, width);
    heap.viewF64(pivots.substitute, n).fill(Infinity);
    const kernels = heap.kernels(factorKernels);
    for (let first = 0; first < n; first += width) kernels.factorDensePanel(L, record, blocks, first, PIVOT_FLOOR);
    return { L, record, D: heap.viewF64(pivots.values, n).slice() };
  });
  if (D.includes(Infinity)) throw notPositiveDefinite(D.indexOf(Infinity));
  const inHeap = <T>(work: () => T): T => heap.use(() => heap.scratch(work));

  return {
    solve(b) {
      const given = toFiniteVector(b, "b", n);
      return inHeap(() => {
        const x = heap.f64(given);
        heap.kernels(factorKernels).solveDense(L, record, x);
        return heap.viewF64(x, n).slice();
      });
    },
    logDeterminant: () => logDeterminantOf(D),
    lower: () =>
      inHeap(() => {
        const roots = D.map(Math.sqrt);
        const row = heap.f64(n);
        const unit = heap.viewF64(row, n);
        return Array.from(D, (_, i) => {
          heap.kernels(denseKernels).copyLowerRow(L, i, row);
          unit[i] = 1;
          return roots.map((root, j) => root * unit[j]);
        });
      }),
  };
}
