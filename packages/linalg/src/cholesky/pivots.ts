import { PivotError } from "../errors.js";

/** A pivot below this share of its diagonal entry is rounding error, whatever its sign. */
export const PIVOT_FLOOR = 2 ** -50;

export function notPositiveDefinite(index: number): PivotError {
  return new PivotError(index, `A is not positive definite: the pivot of row ${index} is negative or lost in rounding`);
}

/** log |det LDLᵀ|. */
export function logDeterminantOf(pivots: Float64Array): number {
  return pivots.reduce((sum, pivot) => sum + Math.log(Math.abs(pivot)), 0);
}
