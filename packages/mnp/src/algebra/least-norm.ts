import { type F64, f64At, type Heap, mnpKernels, vectorKernels } from "@opt/kernels";
import { DenseWorkspace } from "@opt/linalg/internal";

/** Vectors p₀, p₁, … that lie one after another in the heap. */
export interface Panel {
  entries: F64;
  count: number;
  length: number;
}

/** Relative shifts of the diagonal, tried in turn. Refinement takes their effect out again. */
const SHIFTS = [1e-15, 1e-12, 1e-8, 1e-2];
const MAX_REFINEMENTS = 6;
/** The workspace grows with the square of its dimension, so a long panel is multiplied in parts. */
const PART = 128;

/** The Cholesky factor of Σpₖpₖᵀ, or undefined if there is none. */
function factorOuterProducts(heap: Heap, { entries, count, length }: Panel): F64 | undefined {
  const depth = Math.max(length, Math.min(count, PART));
  const workspace = new DenseWorkspace(heap, depth);
  const vectors = heap.kernels(vectorKernels);
  const size = length * length;
  const sum = heap.f64(size);
  const L = heap.f64(size);
  for (let first = 0; first < count; first += depth) {
    const part = f64At(entries, first * length);
    workspace.multiply("tn", length, length, Math.min(depth, count - first), part, part, L, true);
    vectors.axpy(size, 1, L, sum);
  }
  const view = heap.viewF64(L, size);
  for (const shift of SHIFTS) {
    vectors.copy(size, sum, L);
    for (let k = 0; k < size; k += length + 1) view[k] *= 1 + shift;
    if (workspace.cholesky(length, L)) return L;
  }
  return undefined;
}

/**
 * The shortest e with Σeₖpₖ = target, by the normal equations of the second kind and refinement. The target is
 * overwritten with what is left of it, which is small unless the vectors fail, or nearly fail, to span the space.
 */
export function leastNorm(heap: Heap, panel: Panel, target: F64): Float64Array {
  const { entries, count, length } = panel;
  const e = new Float64Array(count);
  return heap.scratch(() => {
    const L = factorOuterProducts(heap, panel);
    if (L === undefined) return e;
    const kernels = heap.kernels(mnpKernels);
    const vectors = heap.kernels(vectorKernels);
    const y = heap.f64(length);
    const left = heap.f64(length);
    const change = new Float64Array(count);
    const initial = vectors.dot(length, target, target);
    for (let round = 0, square = initial; round < MAX_REFINEMENTS && square > 1e-28 * initial; round++) {
      vectors.copy(length, target, y);
      vectors.copy(length, target, left);
      kernels.substituteForwards(length, L, length, y);
      kernels.substituteBackwards(length, L, length, y);
      for (let k = 0; k < count; k++) {
        const p = f64At(entries, k * length);
        change[k] = vectors.dot(length, p, y);
        vectors.axpy(length, -change[k], p, left);
      }
      const next = vectors.dot(length, left, left);
      if (!(next < square)) break;
      square = next;
      vectors.copy(length, left, target);
      for (let k = 0; k < count; k++) e[k] += change[k];
    }
    return e;
  });
}
