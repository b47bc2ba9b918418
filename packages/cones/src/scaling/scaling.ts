import type { F64 } from "@opt/kernels";

/**
 * Cones of one kind, laid end to end in the heap, as a primal-dual method needs them. A slack σ and a multiplier ζ lie
 * in cones that are dual to each other under the plain dot product. Their scaling is a matrix F with Fᵀσ = F⁻¹ζ = λ. In
 * the scaled space, where Δσ̃ = FᵀΔσ and Δζ̃ = F⁻¹Δζ, the linearised centring condition is just Δσ̃ + Δζ̃ = r.
 */
export interface ConeScaling {
  readonly size: number;
  /** σᵀζ/μ on the central path. */
  readonly degree: number;
  /** Sets arrays of zeros to a central pair with μ = 1. */
  centre(slack: F64, multiplier: F64): void;
  /** Finds F and λ, which must then stay in place. Returns false if σ or ζ is not strictly inside. */
  update(slack: F64, multiplier: F64, lambda: F64): boolean;
  /** out ← Fᵀv. `out` may be v, here and in the next. */
  toScaled(v: F64, out: F64): void;
  /** out ← Fv. */
  fromScaled(v: F64, out: F64): void;
  /** The r that aims at the central point for `target`, with the second-order correction for a scaled predictor. */
  aim(target: number, slackStep: F64, multiplierStep: F64, out: F64): void;
  /** The longest step, up to `limit`, that keeps both inside along these scaled directions. */
  step(slackStep: F64, multiplierStep: F64, limit: number): number;
}

/** In a symmetric cone the scaled σ and ζ are the same point λ, with the same cone around it. */
export abstract class SymmetricScaling {
  /** The longest step from λ, up to `limit`. */
  abstract stepAlong(direction: F64, limit: number): number;

  step(slackStep: F64, multiplierStep: F64, limit: number): number {
    return this.stepAlong(multiplierStep, this.stepAlong(slackStep, limit));
  }
}
