import { denseKernels, type F64, type Heap, type ProductScratch, type Ref, rescalingKernels } from "@opt/kernels";
import { allocateProductScratch, DenseWorkspace } from "@opt/linalg/internal";
import type { Scaling } from "./scaling.js";
import type { Space } from "./space.js";
import { dot, scaled } from "./vectors.js";

/**
 * Orthonormal rows that span the scaled operator's, in coordinates with the plain dot product.
 *
 * Factorising AM afresh would lose as many digits as M's scales are apart. Instead the basis itself is rescaled, a
 * little at a time. Its condition is then at most that of the step, so a Cholesky factor of its Gram matrix makes it
 * orthonormal again without loss, in two matrix products. Row i stays a combination of the first i + 1 original rows.
 */
export class Basis {
  readonly count: number;
  private rows: F64;
  private spare: F64;
  private readonly vector: F64;
  private readonly gram: F64;
  private readonly inverse: F64;
  private readonly dense: DenseWorkspace;
  private readonly scratch: Ref<ProductScratch>;

  /** The given rows are orthonormal. Short ones end in zeros. */
  constructor(
    private readonly heap: Heap,
    private readonly space: Space,
    rows: readonly Float64Array[],
  ) {
    const [m, n] = [rows.length, space.size];
    this.count = m;
    this.rows = heap.f64(m * n);
    this.spare = heap.f64(m * n);
    this.vector = heap.f64(n);
    this.gram = heap.f64(m * m);
    this.inverse = heap.f64(m * m);
    this.dense = new DenseWorkspace(heap, m);
    this.scratch = allocateProductScratch(heap, n, { slice: false, reflectors: 0 });
    for (const [i, row] of rows.entries()) this.entries.set(row, i * n);
  }

  /** Valid until the next allocation or rescaling. */
  get entries(): Float64Array {
    return this.heap.viewF64(this.rows, this.count * this.space.size);
  }

  /** The part of an element that is orthogonal to the rows. */
  complement(x: Float64Array): Float64Array {
    const { roots, size } = this.space;
    const view = this.heap.viewF64(this.vector, size);
    for (let i = 0; i < size; i++) view[i] = roots[i] * x[i];
    this.heap.kernels(rescalingKernels).removeRows(this.count, size, this.rows, this.vector);
    const out = new Float64Array(size);
    for (let i = 0; i < size; i++) out[i] = view[i] / roots[i];
    return out;
  }

  /** Lets `edit` change the last row, and then makes that orthonormal to the others. */
  editLast(edit: (row: Float64Array) => void): void {
    const { heap, count, rows, vector } = this;
    const { size } = this.space;
    const row = heap.viewF64(vector, size);
    row.set(this.entries.subarray(-size));
    edit(row);
    for (let pass = 0; pass < 2; pass++) heap.kernels(rescalingKernels).removeRows(count - 1, size, rows, vector);
    this.entries.set(scaled(1 / Math.sqrt(dot(row, row)), row), (count - 1) * size);
  }

  /** Follows A ↦ A·step, for a self-adjoint step of moderate condition. */
  rescale(step: Scaling): void {
    const { heap, count: m, entries, gram, inverse, scratch } = this;
    const { roots, size: n, factors } = this.space;
    for (const [k, { from, to }] of factors.entries()) {
      const map = step.maps[k];
      if (!map) continue;
      const element = new Float64Array(to - from);
      for (let row = 0; row < m * n; row += n) {
        for (let j = from; j < to; j++) element[j - from] = entries[row + j] / roots[j];
        const image = map.apply(element);
        for (let j = from; j < to; j++) entries[row + j] = image[j - from] * roots[j];
      }
    }
    const { multiplyDense } = heap.kernels(denseKernels);
    multiplyDense(scratch, m, m, n, this.rows, 0, this.rows, 1, gram, 1);
    this.dense.cholesky(m, gram);
    for (let i = 0; i < m; i++) heap.kernels(rescalingKernels).invertRow(m, i, gram, inverse);
    multiplyDense(scratch, m, n, m, inverse, 0, this.rows, 0, this.spare, 0);
    [this.rows, this.spare] = [this.spare, this.rows];
  }

  /** out ← the projector onto the span of the rows. */
  projector(out: F64): void {
    const { heap, count: m, rows, spare } = this;
    const n = this.space.size;
    const kernels = heap.kernels(denseKernels);
    kernels.transposeSlice(spare, rows, n, n, m);
    kernels.multiplyDense(this.scratch, n, n, m, spare, 0, rows, 0, out, 0);
  }
}
