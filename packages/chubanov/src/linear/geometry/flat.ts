import { boxKernels, type F64, f64At, Heap } from "@opt/kernels";
import { DenseWorkspace } from "@opt/linalg/internal";
import type { Work } from "../work.js";
import type { Tableau } from "./tableau.js";

/** So many rows of a product are formed between looks at the clock. */
const STRIP = 256;

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < a.length; j++) sum += a[j] * b[j];
  return sum;
}

/** The solutions of a tableau in the variables xⱼ/weightⱼ, in which the box of the weights is the unit cube. */
export class Flat {
  readonly n: number;
  /** The orthogonal projector onto the flat's directions. The row of a constant coordinate is exactly zero. */
  readonly P: F64;
  /** The flat's nearest point to zero. */
  readonly origin: Float64Array;
  private readonly dense: DenseWorkspace;

  /** The flat lasts as long as `use` runs. */
  static with<T>(tableau: Tableau, weights: Float64Array, work: Work, use: (flat: Flat) => T): T {
    return Heap.temporary((heap) => use(new Flat(heap, tableau, weights, work)));
  }

  private constructor(
    readonly heap: Heap,
    { live, basic, rows }: Tableau,
    weights: Float64Array,
    private readonly work: Work,
  ) {
    const n = live.length;
    const isBasic = new Set(basic);
    const nonbasic = [...live.keys()].filter((place) => !isBasic.has(place));
    const k = nonbasic.length;
    this.n = n;
    this.P = heap.f64(n * n + 1);
    this.dense = new DenseWorkspace(heap, n);

    // The columns of N span the directions. With NᵀN = LLᵀ and W = NL⁻ᵀ, P = WWᵀ, in which a small row loses no digits.
    const vertex = new Float64Array(n);
    heap.scratch(() => {
      const [W, L] = [heap.f64(n * k), heap.f64(k * k)];
      const N = heap.viewF64(W, n * k);
      for (let t = 0; t < k; t++) N[nonbasic[t] * k + t] = 1;
      for (const [i, place] of basic.entries()) {
        const weight = weights[live[place]];
        vertex[place] = rows[i][n] / weight;
        for (let t = 0; t < k; t++) N[place * k + t] = (-rows[i][nonbasic[t]] * weights[live[nonbasic[t]]]) / weight;
      }
      this.dense.multiply("tn", k, k, n, W, W, L, true);
      this.dense.cholesky(k, L);
      for (let j = 0; j < n; j++) heap.kernels(boxKernels).divideByLower(k, L, f64At(W, j * k));
      this.multiply(n, k, W, W, this.P);
    });
    this.origin = this.along(vertex).map((entry, j) => vertex[j] - entry);
  }

  /** C (rows × n) = A·Bᵀ. */
  private multiply(rows: number, depth: number, A: F64, B: F64, C: F64): void {
    for (let i = 0; i < rows; i += STRIP) {
      if (i > 0) this.work.check();
      this.dense.multiply("nt", Math.min(STRIP, rows - i), this.n, depth, f64At(A, i * depth), B, f64At(C, i * this.n));
    }
  }

  /** P times each of the vectors that lie end to end in X. */
  along(X: Float64Array): Float64Array {
    const { heap, n } = this;
    return heap.scratch(() => {
      const out = heap.f64(X.length);
      this.multiply(X.length / n, n, heap.f64(X), this.P, out);
      return heap.viewF64(out, X.length).slice();
    });
  }

  /** The nearest point of the flat to each. */
  project(X: Float64Array): Float64Array {
    const { n, origin } = this;
    const out = this.along(X);
    for (let at = 0; at < out.length; at += n) for (let i = 0; i < n; i++) out[at + i] += origin[i];
    return out;
  }

  /** Row j of P, valid until the next allocation. */
  row(j: number): Float64Array {
    return this.heap.viewF64(f64At(this.P, j * this.n), this.n);
  }
}

/** The system's point for a point y of the cube. */
export function unscale(live: readonly number[], weights: Float64Array, y: Float64Array): Float64Array {
  const x = new Float64Array(weights.length);
  for (const [place, j] of live.entries()) x[j] = weights[j] * y[place];
  return x;
}
