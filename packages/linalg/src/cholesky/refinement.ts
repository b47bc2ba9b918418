import { type Csc, type F64, factorKernels, type Heap, type I32, type Ref, vectorKernels } from "@opt/kernels";
import type { HeapFactor } from "./numeric.js";

/** A symmetric matrix, with a factor of it or of a regularised neighbour. */
export interface FactoredSystem {
  A: Ref<Csc>;
  factor: HeapFactor;
  order: I32;
  position: I32;
}

/** Solves Ax = b, then corrects x by the solution for its residual, up to `steps` times and while that pays. */
export function solveRefined(heap: Heap, system: FactoredSystem, b: Float64Array, steps: number): Float64Array {
  const n = b.length;
  const vectors = heap.kernels(vectorKernels);
  const { gatherEntries } = heap.kernels(factorKernels);
  const [given, residual, permuted] = [heap.f64(b), heap.f64(n), heap.f64(n)];
  const solve = (from: F64, to: F64): void => {
    gatherEntries(n, from, system.order, permuted);
    system.factor.solveInPlace(permuted);
    gatherEntries(n, permuted, system.position, to);
  };
  const residualNorm = (x: F64): number => {
    vectors.addTransposeProduct(given, -1, system.A, x, residual);
    return vectors.maxNorm(n, residual);
  };

  let [x, trial] = [heap.f64(n), heap.f64(n)];
  solve(given, x);
  const attainable = 4 * Number.EPSILON * vectors.maxNorm(n, given);
  for (let step = 0, norm = steps > 0 ? residualNorm(x) : 0; step < steps && norm > attainable; step++) {
    solve(residual, trial);
    vectors.axpy(n, 1, x, trial);
    const refined = residualNorm(trial);
    if (refined < norm) [x, trial] = [trial, x];
    if (!(refined < norm / 2)) break;
    norm = refined;
  }
  return heap.viewF64(x, n).slice();
}
