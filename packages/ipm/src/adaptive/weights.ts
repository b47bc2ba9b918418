import type { F64 } from "@opt/kernels";
import type { Iterate } from "../mehrotra/iterate.js";
import { NORMAL_SHIFTS } from "../newton/regulariser.js";

/** A shift of Δx may change a product t∘z by about this share of μ. */
const SHIFT_SHARE = 0.3;

/** The weights Θ of an iteration, the Θ̄ that its systems are solved with, and what the difference does to Δz. */
export class Weights {
  /** Θ̄. */
  readonly theta: F64;
  /** One over the largest shift that each entry of Δx may bear. */
  readonly shiftScale: F64;
  /** Θ⁻¹. */
  private readonly exact: Float64Array;
  private inexact: { dx: F64; shift: F64 } | undefined;

  constructor(private readonly iterate: Iterate) {
    [this.theta, this.shiftScale] = [0, 0].map(() => iterate.heap.f64(iterate.columns));
    this.exact = new Float64Array(iterate.columns);
  }

  private view(array: F64): Float64Array {
    return this.iterate.heap.viewF64(array, this.iterate.columns);
  }

  take(weights: F64, mu: number): void {
    const [given, scale] = [this.view(weights), this.view(this.shiftScale)];
    for (let j = 0; j < given.length; j++) {
      this.exact[j] = given[j] + NORMAL_SHIFTS.primal;
      scale[j] = Math.sqrt(this.exact[j] / mu) / SHIFT_SHARE;
    }
    this.restore();
  }

  /** Θ̄ ← Θ. */
  restore(): void {
    const theta = this.view(this.theta);
    for (let j = 0; j < theta.length; j++) theta[j] = 1 / this.exact[j];
  }

  /** Notes a solution with Δx = Θ̄(AᵀΔy − f) + shift, or that the last one was exact. */
  note(inexact: Weights["inexact"]): void {
    this.inexact = inexact;
  }

  /**
   * Such a solution misses the dual equations by (Θ̄⁻¹ − Θ⁻¹)Δx − Θ̄⁻¹·shift. The dual of the column's nearer bound
   * takes that up. Without a shift this is Wang's Z̄Δx + XΔz = μe − Xz, with z̄ = z + x(Θ̄⁻¹ − Θ⁻¹).
   */
  amend(dz: F64): void {
    if (!this.inexact) return;
    const { heap, fields, bounds } = this.iterate;
    const { lowers, uppers } = fields;
    const [theta, dx, shift] = [this.theta, this.inexact.dx, this.inexact.shift].map((at) => this.view(at));
    const [t, z, change] = [fields.t, fields.z, dz].map((at) => heap.viewF64(at, bounds));
    for (let j = 0, k = lowers; j < lowers; j++, k++) {
      const miss = ((1 / this.exact[j] - theta[j]) * this.exact[j] * dx[j] - shift[j]) / theta[j];
      if (j < uppers && z[k] * t[j] > z[j] * t[k]) change[k] += miss;
      else change[j] -= miss;
    }
  }
}
