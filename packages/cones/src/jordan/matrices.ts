import { type F64, Heap } from "@opt/kernels";
import { DenseWorkspace } from "@opt/linalg/internal";
import type { Block, Centring, Frame, Operator } from "./block.js";

/** Runs `work` with a workspace for matrices of order n. */
function withDense<T>(n: number, work: (heap: Heap, dense: DenseWorkspace) => T): T {
  return Heap.temporary((heap) => work(heap, new DenseWorkspace(heap, n)));
}

/** The whole symmetric matrix of a packed triangle, in the heap. */
function unpack(heap: Heap, n: number, x: Float64Array): F64 {
  const matrix = heap.f64(n * n);
  const X = heap.viewF64(matrix, n * n);
  for (let i = 0, k = 0; i < n; i++) for (let j = 0; j <= i; j++) X[i * n + j] = X[j * n + i] = x[k++];
  return matrix;
}

function packLower(heap: Heap, n: number, matrix: F64, out: Float64Array): void {
  const X = heap.viewF64(matrix, n * n);
  for (let i = 0, k = 0; i < n; i++) for (let j = 0; j <= i; j++) out[k++] = X[i * n + j];
}

/** The eigenvectors are the rows of V. */
function eigen(n: number, x: Float64Array): { values: Float64Array; V: Float64Array } {
  return withDense(n, (heap, dense) => {
    const [X, values] = [unpack(heap, n, x), heap.f64(n)];
    dense.eigen(n, X, values);
    return { values: heap.viewF64(values, n).slice(), V: heap.viewF64(X, n * n).slice() };
  });
}

/** out ← Vᵀ·diag(weights)·V, at a cost in proportion to the weights that are not zero. */
function combine(n: number, V: Float64Array, weights: Float64Array, out: Float64Array): void {
  const used = [...weights.keys()].filter((k) => weights[k] !== 0);
  if (used.length === 0) return;
  withDense(n, (heap, dense) => {
    const [A, B, X] = [heap.f64(used.length * n), heap.f64(used.length * n), heap.f64(n * n)];
    const [plain, weighted] = [A, B].map((matrix) => heap.viewF64(matrix, used.length * n));
    for (const [row, k] of used.entries()) {
      plain.set(V.subarray(k * n, k * n + n), row * n);
      for (let j = row * n; j < row * n + n; j++) weighted[j] = weights[k] * plain[j];
    }
    dense.multiply("tn", n, n, used.length, A, B, X, true);
    packLower(heap, n, X, out);
  });
}

/** X ↦ F·X·Fᵀ. */
class Congruence implements Operator {
  constructor(
    private readonly order: number,
    private readonly F: Float64Array,
  ) {}

  apply(x: Float64Array, out: Float64Array): void {
    const n = this.order;
    withDense(n, (heap, dense) => {
      const [F, X, product] = [heap.f64(this.F), unpack(heap, n, x), heap.f64(n * n)];
      dense.multiply("nt", n, n, n, F, X, product);
      dense.multiply("nt", n, n, n, product, F, X, true);
      packLower(heap, n, X, out);
    });
  }

  adjoint(): Operator {
    const { order: n, F } = this;
    const transposed = new Float64Array(n * n);
    for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) transposed[i * n + j] = F[j * n + i];
    return new Congruence(n, transposed);
  }

  after(first: Congruence): Operator {
    const n = this.order;
    return withDense(n, (heap, dense) => {
      const product = heap.f64(n * n);
      dense.multiply("nn", n, n, n, heap.f64(this.F), heap.f64(first.F), product);
      return new Congruence(n, heap.viewF64(product, n * n).slice());
    });
  }
}

/** Symmetric matrices, as their lower triangles row by row, under X∘Y = (XY + YX)/2. */
export class MatrixBlock implements Block {
  readonly size: number;

  constructor(readonly rank: number) {
    this.size = (rank * (rank + 1)) / 2;
  }

  identity(out: Float64Array): void {
    for (let i = 0; i < this.rank; i++) out[(i * (i + 3)) / 2] = 1;
  }

  inner(x: Float64Array, y: Float64Array): number {
    let sum = 0;
    for (let i = 0, k = 0; i < this.rank; i++) for (let j = 0; j <= i; j++, k++) sum += (j < i ? 2 : 1) * x[k] * y[k];
    return sum;
  }

  product(x: Float64Array, y: Float64Array, out: Float64Array): void {
    const n = this.rank;
    withDense(n, (heap, dense) => {
      const product = heap.f64(n * n);
      dense.multiply("nt", n, n, n, unpack(heap, n, x), unpack(heap, n, y), product);
      const P = heap.viewF64(product, n * n);
      for (let i = 0, k = 0; i < n; i++) for (let j = 0; j <= i; j++) out[k++] = (P[i * n + j] + P[j * n + i]) / 2;
    });
  }

  eigenvalues(x: Float64Array): Float64Array {
    const n = this.rank;
    return withDense(n, (heap, dense) => {
      const values = heap.f64(n);
      dense.eigenvalues(n, unpack(heap, n, x), values);
      return heap.viewF64(values, n).slice();
    });
  }

  decompose(x: Float64Array): { values: Float64Array; frame: Frame } {
    const { values, V } = eigen(this.rank, x);
    return { values, frame: (weights, out) => combine(this.rank, V, weights, out) };
  }

  quadratic(g: Float64Array): Operator {
    const n = this.rank;
    return Heap.temporary((heap) => new Congruence(n, heap.viewF64(unpack(heap, n, g), n * n).slice()));
  }

  /** The congruence by L⁻¹, where X = LLᵀ. Unlike eigenvalues, that is indifferent to the units of X's rows. */
  centre(x: Float64Array): Centring | undefined {
    const n = this.rank;
    return withDense(n, (heap, dense) => {
      const factor = unpack(heap, n, x);
      if (!dense.cholesky(n, factor)) return undefined;
      const L = heap.viewF64(factor, n * n);
      const inverse = new Float64Array(n * n);
      let logDeterminant = 0;
      for (let i = 0; i < n; i++) {
        const pivot = L[i * n + i];
        for (let k = 0; k < i; k++) {
          const weight = L[i * n + k] / pivot;
          for (let j = 0; j <= k; j++) inverse[i * n + j] -= weight * inverse[k * n + j];
        }
        inverse[i * n + i] = 1 / pivot;
        logDeterminant += 2 * Math.log(pivot);
      }
      return { map: new Congruence(n, inverse), logDeterminant };
    });
  }
}
