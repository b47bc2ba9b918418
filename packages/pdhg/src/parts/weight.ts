// The primal weight ω splits a step between x and y. It is best near ‖y − y*‖/‖x − x*‖, for which the distances
// travelled between two restarts stand in.
import { type Errors, euclidean, sides } from "../core/gauge.js";
import type { Movement, Space } from "../core/space.js";

const NEGLIGIBLE = 1e-10;

/** ‖c‖/‖h‖, or 1 if either vanishes. */
export function initialWeight(space: Space): number {
  const { heap, saddle } = space;
  const costs = space.norm(saddle.columns, saddle.c);
  const bounds = euclidean(
    sides(heap.viewF64(saddle.rowLower, saddle.rows), heap.viewF64(saddle.rowUpper, saddle.rows)),
  );
  return costs > NEGLIGIBLE && bounds > NEGLIGIBLE ? costs / bounds : 1;
}

/** The next ω, from the last one, the move between two anchors and the error at the second. */
export type WeightRule = (weight: number, move: Movement, errors: Errors) => number;

/** PDCS: the geometric mean of ω and Δy/Δx, with a reset if it strays. */
export function smoothedWeight(initial: number): WeightRule {
  return (weight, { primal, dual }) => {
    const [dx, dy] = [Math.sqrt(primal), Math.sqrt(dual)];
    const next = dx > NEGLIGIBLE && dy > NEGLIGIBLE ? Math.sqrt((weight * dy) / dx) : weight;
    return next > 1e5 || next < 1e-5 ? initial : next;
  };
}

/** The shares of the two imbalances, in logarithms, that one restart corrects. */
const [OF_DISTANCES, OF_RESIDUALS] = [0.7, 0.08];
/** A residual may vanish outright, so their ratio counts up to e to this power. */
const WIDEST_RESIDUALS = 4;

/**
 * Moves ω towards Δy/Δx, and a little in favour of the side whose residual lags: a larger ω presses harder on the rows.
 * If either side stands still or runs away, the best weight so far returns.
 */
export function balancedWeight(initial: number): WeightRule {
  let best = { weight: initial, error: Infinity };
  return (weight, { primal, dual }, errors) => {
    if (errors.worst < best.error) best = { weight, error: errors.worst };
    if (!(Math.min(primal, dual) > 1e-32 && Math.max(primal, dual) < 1e24)) return best.weight;
    const distances = Math.log(Math.sqrt(dual / primal) / weight);
    const residuals = Math.log((errors.primal + Number.EPSILON) / (errors.dual + Number.EPSILON));
    const lag = Math.max(-WIDEST_RESIDUALS, Math.min(WIDEST_RESIDUALS, residuals));
    return weight * Math.exp(OF_DISTANCES * distances + OF_RESIDUALS * lag);
  };
}
