import { dot, type Flat } from "../geometry/flat.js";
import type { Tableau } from "../geometry/tableau.js";

/** The cost on a flat, base + slope·directionᵀy. On the cube it stays within `spread` of `base`. */
export interface Cost {
  base: number;
  slope: number;
  /** PMc as a unit vector, or zero if the cost is constant. */
  direction: Float64Array;
  /** ‖PMc‖₁. */
  spread: number;
}

/** The reduced costs give the same PMc as the costs, without cancellation, and are all zero exactly when it is. */
export function costOn(flat: Flat, { live, costs }: Tableau, weights: Float64Array): Cost {
  const scaled = flat.origin.map((_, place) => costs[place] * weights[live[place]]);
  const gradient = flat.along(scaled);
  const slope = Math.hypot(...gradient);
  return {
    base: dot(scaled, flat.origin) - costs[flat.n],
    slope,
    direction: gradient.map((entry) => entry && entry / slope),
    spread: gradient.reduce((sum, entry) => sum + Math.abs(entry), 0),
  };
}

/**
 * From a positive y down the gradient to the boundary of the orthant, or else until the cost is below all of the
 * cube's.
 */
export function slideDown(y: Float64Array, { direction }: Cost): Float64Array {
  const farthest = Math.max(0, dot(direction, y)) + 2 * Math.sqrt(y.length);
  const step = direction.reduce((least, rate, j) => (rate > 0 ? Math.min(least, y[j] / rate) : least), farthest);
  return y.map((entry, j) => Math.max(0, entry - step * direction[j]));
}
