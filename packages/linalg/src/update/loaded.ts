import { factorKernels, Heap } from "@opt/kernels";
import { type AnalysisOptions, analyseSymmetric, structureFor } from "../cholesky/analysis.js";
import { HeapFactor } from "../cholesky/numeric.js";
import { type FactoredSystem, solveRefined } from "../cholesky/refinement.js";
import { putMatrix } from "../heap-matrix.js";
import { diagonalOf } from "../matrix/symmetric.js";
import type { SparseMatrix, Vector } from "../matrix/types.js";
import { toFiniteVector } from "../validate.js";

export interface LoadedMatrix extends FactoredSystem {
  heap: Heap;
  /** For once it is factorised. */
  solve(b: Vector): Float64Array;
  /** In the order of the matrix's rows. */
  pivots(): Float64Array;
}

/**
 * Puts a symmetric matrix in the layout of its factor, in a heap of its own. Pivot floors are `share` of the diagonal.
 */
export function loadMatrix(A: SparseMatrix, ordering: AnalysisOptions["ordering"], share: number): LoadedMatrix {
  const structure = structureFor(A, analyseSymmetric(A, ordering, 1));
  const { size, order, position } = structure;
  const diagonal = diagonalOf(A);
  const heap = new Heap();
  return heap.use(() => {
    const factor = new HeapFactor(heap, structure);
    const system = { A: putMatrix(heap, A), factor, order: heap.i32(order), position: heap.i32(position) };
    factor.reset();
    heap.kernels(factorKernels).addSymmetric(factor.record, system.A, heap.f64(size), system.order, system.position);
    heap.viewF64(factor.pivots.floor, size).set(Float64Array.from(order, (i) => share * Math.abs(diagonal[i])));
    return {
      ...system,
      heap,
      solve(b) {
        const given = toFiniteVector(b, "b", size);
        return heap.use(() => heap.scratch(() => solveRefined(heap, system, given, 0)));
      },
      pivots() {
        const values = heap.use(() => heap.viewF64(factor.pivots.values, size).slice());
        return Float64Array.from(position, (k) => values[k]);
      },
    };
  });
}
