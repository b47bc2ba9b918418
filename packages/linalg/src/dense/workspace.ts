import {
  type DenseKernels,
  denseKernels,
  type F64,
  type Heap,
  type I32,
  type ProductScratch,
  type Ref,
  SharedProduct,
  type SymmetricScratch,
} from "@opt/kernels";
import { WORTH_SHARING } from "../cholesky/numeric.js";
import { allocateProductScratch, allocateSymmetricScratch } from "./scratch.js";

/**
 * Dense algebra on contiguous row-major matrices in a heap. No method allocates, and no dimension may exceed
 * `maxDimension`. An entry that is not finite gives NaN, or false.
 */
export class DenseWorkspace {
  private readonly product: Ref<ProductScratch>;
  private readonly symmetric: Ref<SymmetricScratch>;
  private readonly shared: { lanes: I32; record: Ref<SharedProduct> } | undefined;

  constructor(
    private readonly heap: Heap,
    private readonly maxDimension: number,
  ) {
    this.product = allocateProductScratch(heap, maxDimension);
    this.symmetric = allocateSymmetricScratch(heap, maxDimension, this.product);
    if (heap.threads === 1 || 2 * maxDimension ** 3 < WORTH_SHARING) return;
    const others = Array.from({ length: heap.threads - 1 }, () =>
      allocateProductScratch(heap, maxDimension, { reflectors: 0 }),
    );
    this.shared = {
      lanes: heap.i32([this.product, ...others]),
      record: heap.f64(SharedProduct.length) as number as Ref<SharedProduct>,
    };
  }

  /**
   * C (rows × columns) = op(A)·op(B), with inner dimension `depth`: "nt" is A·Bᵀ and "tn" is Aᵀ·B. C overlaps neither.
   * With `lowerOnly`, only C's lower triangle with the diagonal is valid, at half the work.
   */
  multiply(
    form: "nn" | "nt" | "tn",
    rows: number,
    columns: number,
    depth: number,
    A: F64,
    B: F64,
    C: F64,
    lowerOnly = false,
  ): void {
    const kernels = this.kernelsFor(Math.max(rows, columns, depth));
    const { heap, shared } = this;
    const [transposeA, transposeB] = [+(form === "tn"), +(form === "nt")];
    const flops = (lowerOnly ? 1 : 2) * rows * columns * depth;
    if (!shared || flops < WORTH_SHARING) {
      kernels.multiplyDense(this.product, rows, columns, depth, A, transposeA, B, transposeB, C, +lowerOnly);
      return;
    }
    const { lanes, record } = shared;
    const band = Math.max(32, Math.min(128, 8 * Math.ceil(columns / (32 * heap.threads))));
    heap.rewrite(SharedProduct, record, {
      lanes,
      band,
      rows,
      columns,
      depth,
      A,
      transposeA,
      B,
      transposeB,
      C,
      lowerOnly: +lowerOnly,
    });
    heap.share({ module: denseKernels, name: "multiplyBand", record, tasks: Math.ceil(columns / band), flops });
  }

  /** In place, from the lower triangle: A = L·Lᵀ, leaving L with zeros above. False if a pivot is not positive. */
  cholesky(n: number, A: F64): boolean {
    return this.kernelsFor(n).choleskyInPlace(this.symmetric, n, A) !== 0;
  }

  /** From the lower triangle. Afterwards row k of A is the unit eigenvector of values[k], in ascending order. */
  eigen(n: number, A: F64, values: F64): void {
    this.kernelsFor(n).eigenvectors(this.symmetric, n, A, values);
  }

  /** From the lower triangle; destroys A. In ascending order. */
  eigenvalues(n: number, A: F64, values: F64): void {
    this.kernelsFor(n).eigenvalues(this.symmetric, n, A, values);
  }

  /**
   * From the lower triangle; destroys A. With tolerance 0 it is accurate to rounding. Otherwise it is at or just below
   * the smallest eigenvalue, within about tolerance·max(1, |value|). That is no proof: a large matrix goes to the
   * Lanczos method, which can overlook an eigenvalue a few tolerances below a cluster.
   */
  smallestEigenvalue(n: number, A: F64, tolerance: number): number {
    return this.kernelsFor(n).smallestEigenvalue(this.symmetric, n, A, tolerance);
  }

  /** The kernels check no bounds, so a matrix too large for the scratch would silently overwrite other arrays. */
  private kernelsFor(dimension: number): DenseKernels {
    if (dimension > this.maxDimension) {
      throw new RangeError(`a dimension of ${dimension} exceeds the workspace's ${this.maxDimension}`);
    }
    return this.heap.kernels(denseKernels);
  }
}
