import { type F64, type Heap, type I32, type SmoothingKernels, smoothingKernels } from "@opt/kernels";

export const PROX_FUNCTIONS = ["euclidean", "entropy"] as const;
export type ProxFunction = (typeof PROX_FUNCTIONS)[number];

/**
 * The oracles of `count` unit simplices of one dimension, for a loss ⟨g, ·⟩ whose g they overwrite. The prox function
 * is half the squared distance to the centre in the 2-norm, or the entropy with the 1-norm.
 */
export class Simplices {
  /** max d over their product. */
  readonly size: number;
  private readonly kernels: SmoothingKernels;
  private readonly origin: F64;
  private readonly indices: I32;
  /** The last threshold of each simplex's two projections. */
  private readonly guesses: Float64Array;

  constructor(
    private readonly heap: Heap,
    count: number,
    private readonly n: number,
    private readonly entropy: boolean,
  ) {
    this.size = count * (entropy ? Math.log(n) : (1 - 1 / n) / 2);
    this.kernels = heap.kernels(smoothingKernels);
    this.origin = heap.f64(n);
    this.indices = heap.i32(n);
    this.guesses = new Float64Array(2 * count);
  }

  prox(g: F64, mu: number, out: F64, which = 0): void {
    if (this.entropy) this.kernels.softmax(this.n, g, 1 / mu, out);
    else this.project(g, mu, this.origin, out, 2 * which);
  }

  descend(g: F64, curvature: number, point: F64, which = 0): void {
    if (this.entropy) this.kernels.drain(this.n, g, 1 / curvature, point, this.indices);
    else this.project(g, curvature, point, point, 2 * which + 1);
  }

  /** out ← the first vertex of least loss. */
  minimize(g: F64, out: F64): void {
    const { heap, n } = this;
    heap.viewF64(out, n).fill(0)[heap.viewF64(g, n).indexOf(this.kernels.least(n, g))] = 1;
  }

  private project(g: F64, curvature: number, point: F64, out: F64, slot: number): void {
    this.guesses[slot] = this.kernels.projectStep(this.n, g, 1 / curvature, point, this.guesses[slot], out);
  }
}
