import { addMultiple, type SparseVector } from "../vectors.js";

function directionTo(end: SparseVector, from: Float64Array): Float64Array {
  const direction = from.map((entry) => -entry);
  addMultiple(direction, 1, end);
  return direction;
}

/** The s in [0, 1] for which (1 − s)·from + s·end is nearest to the target. */
export function projectionStep(from: Float64Array, end: SparseVector, target: Float64Array): number {
  const direction = directionTo(end, from);
  let slope = 0;
  let curvature = 0;
  for (let j = 0; j < from.length; j++) {
    slope += direction[j] * (target[j] - from[j]);
    curvature += direction[j] ** 2;
  }
  return slope > 0 ? Math.min(1, slope / curvature) : 0;
}

/**
 * The same when only shortfalls count: the least s in [0, 1] that minimises ‖(target − (1 − s)·from − s·end)⁺‖².
 * That is convex and piecewise quadratic, so bisection on its breakpoints finds the piece that holds the minimum.
 */
export function nonnegativeStep(from: Float64Array, end: SparseVector, target: Float64Array): number {
  const direction = directionTo(end, from);
  const shortfall = target.map((entry, j) => entry - from[j]);
  /** Minus half the derivative, which falls with s and is linear between breakpoints. */
  const descent = (s: number): number =>
    direction.reduce((sum, d, j) => sum + d * Math.max(0, shortfall[j] - s * d), 0);
  if (descent(0) <= 0) return 0;
  if (descent(1) > 0) return 1;

  const inner = shortfall.map((entry, j) => entry / direction[j]).filter((s) => s > 0 && s < 1);
  const breakpoints = [0, ...inner.sort(), 1];
  let low = 0;
  let high = breakpoints.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (descent(breakpoints[middle]) > 0) low = middle;
    else high = middle;
  }
  const [left, right] = [breakpoints[low], breakpoints[high]];
  return left + ((right - left) * descent(left)) / (descent(left) - descent(right));
}
