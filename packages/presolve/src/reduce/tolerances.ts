// Each tolerance is a share of the terms Σ|tₖ| of the sum Σtₖ that it judges, so no choice of units affects it.

/** A sum this small is zero but for rounding. */
export const ROUNDING = 1e-14;

/** A violation this small counts as none. */
export const NEGLIGIBLE = 1e-12;

/** A proof must survive a change of this size in the data. A marginal case is left to the solver. */
export const CLEAR = 1e-7;

/** Coefficients that agree this closely are equal. */
export const SAME_COEFFICIENT = 1e-12;

/** Error bounds grow exponentially along a chain of reductions, though errors seldom do, so their growth is capped. */
const MOST_CANCELLATION = 1e3;

/** `sum`, or exactly 0 if rounding could have made it. */
export function snap(sum: number, terms: number): number {
  return Math.abs(sum) <= ROUNDING * terms ? 0 : sum;
}

/** The terms that a value computed from `terms` brings to the next sum that it enters. */
export function carried(value: number, terms: number): number {
  return Math.min(terms, MOST_CANCELLATION * Math.abs(value));
}

export function clamp(value: number, lower: number, upper: number): number {
  return Math.min(Math.max(value, lower), upper);
}
