import { type Csc, type Heap, type I32, type Ref, updateKernels } from "@opt/kernels";
import type { HeapFactor } from "../cholesky/numeric.js";

/** The terms that the kernel takes in one pass. */
const BATCH = 4;

/** The term weight·a·aᵀ, for column a of a matrix. */
export interface OuterProduct {
  column: number;
  weight: number;
}

/**
 * Adds terms to a factor in place. Each column must lie within the factor's pattern. Returns how many entries of L were
 * passed, or −1 if a pivot was lost or the work was `interrupted`, which leaves the factor unusable.
 */
export function addOuterProducts(
  heap: Heap,
  { record, structure }: HeapFactor,
  A: Ref<Csc>,
  position: I32,
  terms: readonly OuterProduct[],
  interrupted?: () => boolean,
): number {
  // With the updates before the downdates, every matrix on the way is definite if the last one is.
  const sorted = terms.toSorted((a, b) => Math.sign(b.weight) - Math.sign(a.weight));
  return heap.scratch(() => {
    const kernels = heap.kernels(updateKernels);
    const [work, steps] = [heap.f64(BATCH * structure.size), heap.f64(2 * BATCH * structure.widest)];
    let passed = 0;
    for (let first = 0; first < sorted.length; first += BATCH) {
      const batch = sorted.slice(first, first + BATCH);
      const columns = heap.i32(batch.map(({ column }) => column));
      const weights = heap.f64(batch.map(({ weight }) => weight));
      const entries = kernels.addOuterProducts(record, A, position, batch.length, columns, weights, work, steps);
      if (entries < 0 || interrupted?.()) return -1;
      passed += entries;
    }
    return passed;
  });
}

/**
 * Takes the place of `factor.factorise`, with Gill and Murray's pivots: none is below δ, and no entry of L·√D is above
 * β. One that does not exceed its `pivots.floor` becomes zero, and solutions are zero there.
 */
export function factoriseModified(
  heap: Heap,
  { record, structure }: HeapFactor,
  { betaSquared, delta }: { betaSquared: number; delta: number },
  interrupted?: () => boolean,
): boolean {
  return heap.scratch(() => {
    const { factorModifiedPanel } = heap.kernels(updateKernels);
    const scaled = heap.f64(structure.widest ** 2);
    for (let panel = 0; panel + 1 < structure.firstColumn.length; panel++) {
      if (interrupted?.()) return false;
      factorModifiedPanel(record, panel, betaSquared, delta, scaled);
    }
    return true;
  });
}
