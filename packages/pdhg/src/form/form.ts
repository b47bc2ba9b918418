import type { Cone, FarkasRay, Point, SparseMatrix } from "@opt/core";
import { coneSize, type Start, traceWeighted } from "@opt/core/internal";

/**
 * ```
 * minimise ½xᵀQx + cᵀx + offset   subject to   lower ≤ x ≤ upper,   rowLower ≤ Kx ≤ rowUpper,
 * ```
 * except that the last columns lie in `columnCones`, and have no bounds, and the last rows lie in `rowCones`, whose
 * apex is both of their bounds. Semidefinite cones have √2 off the diagonal, so the dot product serves throughout.
 */
export interface Form {
  K: SparseMatrix;
  c: Float64Array;
  offset: number;
  Q?: SparseMatrix;
  lower: Float64Array;
  upper: Float64Array;
  rowLower: Float64Array;
  rowUpper: Float64Array;
  columnCones: Cone[];
  rowCones: Cone[];
}

export interface Pair {
  x: Float64Array;
  y: Float64Array;
}

/** A form, and the maps between it and the problem that it was made from. */
export interface Translation {
  form: Form;
  toPoint(pair: Pair): Point;
  toFarkasRay(y: Float64Array): FarkasRay;
  toDirection(x: Float64Array): Float64Array;
  fromStart(start: Start): Pair;
}

export const totalSize = (cones: readonly Cone[]): number => cones.reduce((sum, cone) => sum + coneSize(cone), 0);

/** Visits the cones that end a vector of this length, each with the range of its entries. */
export function forEachCone(
  cones: readonly Cone[],
  length: number,
  visit: (cone: Cone, from: number, to: number) => void,
): void {
  let from = length - totalSize(cones);
  for (const cone of cones) {
    visit(cone, from, from + coneSize(cone));
    from += coneSize(cone);
  }
}

/** For each entry of the cones, its value in a form over its value in a problem: 1 or √2. */
export function unitsOf(cones: readonly Cone[]): Float64Array {
  return traceWeighted(cones, new Float64Array(totalSize(cones)).fill(1)).map(Math.sqrt);
}

/** What a lower and an upper bound leave of a dual: nothing, if its sign selects an infinite one. */
export function admissible(dual: number, lower: number, upper: number): number {
  return Number.isFinite(dual > 0 ? lower : upper) ? dual : 0;
}
