import type { RowSpace } from "../frame/row-space.js";
import type { Space } from "../frame/space.js";
import { dot, maxNorm, mix } from "../frame/vectors.js";

/** (P) minimise ⟨c, x⟩ with ⟨aᵢ, x⟩ = bᵢ and x in the cone; (D) maximise bᵀy with z = c − Σ yᵢaᵢ in the cone. */
export interface StandardForm {
  space: Space;
  rows: RowSpace;
  b: Float64Array;
  c: Float64Array;
}

export interface Triple {
  x: Float64Array;
  y: Float64Array;
  z: Float64Array;
}

/**
 * Mittelmann's six measures, in his order: the residual of Ax = b and the negative part of x, each over 1 + ‖b‖∞; the
 * same for z = c − Aᵀy over 1 + ‖c‖∞; then ⟨c, x⟩ − bᵀy and ⟨x, z⟩ over 1 + |⟨c, x⟩| + |bᵀy|, which can be negative.
 */
export type DimacsErrors = [number, number, number, number, number, number];

/** The largest magnitude, or Infinity for NaN. */
export function worstOf(errors: readonly number[]): number {
  const worst = Math.max(...errors.map(Math.abs));
  return Number.isNaN(worst) ? Infinity : worst;
}

/** What can be said of one side's point without the other's. */
interface Rating {
  objective: number;
  residual: number;
  negativity: number;
}

export type RatedPrimal = Rating & Pick<Triple, "x">;
export type RatedDual = Rating & Pick<Triple, "y" | "z">;

export const slackOf = ({ rows, c }: StandardForm, y: Float64Array): Float64Array => mix(1, c, -1, rows.combine(y));

export function ratePrimal({ space, rows, b, c }: StandardForm, x: Float64Array): RatedPrimal {
  const unit = 1 + maxNorm(b);
  const r = mix(1, rows.measure(x), -1, b);
  const negativity = space.negativity(x) / unit;
  return { x, objective: space.inner(c, x), residual: Math.sqrt(dot(r, r)) / unit, negativity };
}

export function rateDual(form: StandardForm, y: Float64Array, z = slackOf(form, y)): RatedDual {
  const { space, b, c } = form;
  const unit = 1 + maxNorm(c);
  const residual = space.norm(mix(1, slackOf(form, y), -1, z)) / unit;
  return { y, z, objective: dot(b, y), residual, negativity: space.negativity(z) / unit };
}

export function errorsOf({ space }: StandardForm, primal: RatedPrimal, dual: RatedDual): DimacsErrors {
  const unit = 1 + Math.abs(primal.objective) + Math.abs(dual.objective);
  const gaps = [(primal.objective - dual.objective) / unit, space.inner(primal.x, dual.z) / unit] as const;
  return [primal.residual, primal.negativity, dual.residual, dual.negativity, ...gaps];
}
