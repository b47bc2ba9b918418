import { denseKernels, Heap } from "@opt/kernels";
import type { MatrixInput } from "../matrix/types.js";
import { requireBoolean, requireKnownKeys } from "../validate.js";
import { putSymmetric, toRowSource } from "./input.js";
import { takeRows } from "./output.js";
import { allocateProductScratch, allocateSymmetricScratch } from "./scratch.js";

export interface EigenOptions {
  /** False finds the eigenvalues alone, in under half the time. Default: true. */
  vectors?: boolean;
}

/** A = Σ values[k]·vectors[k]·vectors[k]ᵀ. */
export interface SymmetricEigen {
  /** In ascending order, each accurate to a small multiple of 10⁻¹⁶·‖A‖. */
  values: Float64Array;
  /** Orthonormal, also where eigenvalues repeat. Their signs are arbitrary. */
  vectors: Float64Array[];
}

/** The eigenvalues and eigenvectors of a symmetric matrix, given whole or by either triangle. */
export function symmetricEigen(A: MatrixInput, options?: { vectors?: true }): SymmetricEigen;
export function symmetricEigen(
  A: MatrixInput,
  options: EigenOptions,
): { values: Float64Array; vectors?: Float64Array[] };
export function symmetricEigen(A: MatrixInput, options: EigenOptions = {}): Partial<SymmetricEigen> {
  requireKnownKeys(options, "options", ["vectors"]);
  const { vectors = true } = options;
  requireBoolean(vectors, "options.vectors");
  const source = toRowSource(A);
  const n = source.rows;
  return Heap.temporary((heap) => {
    const { entries } = putSymmetric(heap, source, n);
    const product = allocateProductScratch(heap, vectors ? n : 0);
    const scratch = allocateSymmetricScratch(heap, n, product, { bases: vectors });
    const spectrum = heap.f64(n);
    heap.kernels(denseKernels)[vectors ? "eigenvectors" : "eigenvalues"](scratch, n, entries, spectrum);
    const values = heap.viewF64(spectrum, n).slice();
    return vectors ? { values, vectors: takeRows(heap, entries, n, n) } : { values };
  });
}
