// The first-order steps that begin a major cycle. Each needs a priced iterate, and ends at the best point of a segment.
import { clamp, dot } from "../algebra/numbers.js";
import type { LeastSquaresMethod } from "../types.js";
import type { Iterate } from "./iterate.js";

/** The t that minimises ‖A(x + t·d) − b‖ over t ≥ 0; 0 if d is. */
function exactStep(iterate: Iterate, d: Float64Array): number {
  const step = dot(iterate.descent, d) / iterate.matrix.squaredImage(d);
  return Math.max(step, 0) || 0;
}

/** Moves to the best point between x and `end`. */
function searchSegment(iterate: Iterate, end: Float64Array): void {
  const { x } = iterate;
  const d = end.map((value, j) => value - x[j]);
  const step = exactStep(iterate, d);
  for (let j = 0; j < x.length; j++) if (d[j] !== 0) iterate.place(j, step >= 1 ? end[j] : x[j] + step * d[j]);
}

/** The longest step along z that takes no coordinate more than half of the way to its bound. */
function halfwayStep({ x, lower, upper }: Iterate, z: Float64Array): number {
  const room = (slope: number, j: number): number => ((slope > 0 ? upper[j] : lower[j]) - x[j]) / slope;
  return z.reduce((least, slope, j) => (slope === 0 ? least : Math.min(least, room(slope, j) / 2)), Infinity);
}

/**
 * The step along the feasible part z of −g is ‖z‖²/‖Az‖². Where no bound cuts it short, that is the whole update.
 * The first step from inside the box stays inside: the minor cycles judge better which coordinates belong on a bound.
 */
function projectedGradient(iterate: Iterate, fromInside: boolean): void {
  const { x, lower, upper } = iterate;
  const z = x.map((_, j) => iterate.slope(j));
  const step = Math.min(exactStep(iterate, z), fromInside ? halfwayStep(iterate, z) : Infinity, Number.MAX_VALUE);
  searchSegment(
    iterate,
    z.map((slope, j) => clamp(x[j] + step * slope, lower[j], upper[j])),
  );
}

/** Heads for the vertex that minimises the linearised objective, but leaves level coordinates where they are. */
function frankWolfe(iterate: Iterate): void {
  const { x, lower, upper } = iterate;
  const vertex = x.map((value, j) => {
    const slope = iterate.slope(j);
    return slope > 0 ? upper[j] : slope < 0 ? lower[j] : value;
  });
  searchSegment(iterate, vertex);
}

/** Minimises along the steepest coordinate that is not yet free. */
function coordinate(iterate: Iterate): void {
  const j = iterate.steepest(false);
  if (j >= 0) iterate.place(j, iterate.x[j] + iterate.descent[j] / iterate.matrix.norms[j] ** 2);
}

export const UPDATES: Record<LeastSquaresMethod, (iterate: Iterate, fromInside: boolean) => void> = {
  "projected-gradient": projectedGradient,
  "frank-wolfe": frankWolfe,
  coordinate,
};
