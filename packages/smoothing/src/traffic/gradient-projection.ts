// Gradient projection on route flows, with routes generated as they become shortest. Capacities are held by the method
// of multipliers, whose updates alternate with the passes over the trips.
import { sum } from "../flows/graph.js";
import type { Assignment, Costs } from "./costs.js";
import type { RouteFlows } from "./route-flows.js";

/** Passes over the known routes are cheaper than new trees, and go on until this share of the gap is left. */
const FORCING = 0.03;
const MOST_PASSES = 50;
const PASSES_PER_UPDATE = 5;
/** The penalty changes when one of the two errors is this many times the other. */
const BALANCE = 3;

export function* gradientProjection(costs: Costs, state: RouteFlows, gap: number): Generator<Assignment, never> {
  const { flows, duals, offset, stiffness } = state;
  const { limit, timeScale, isCapacitated } = costs;
  const m = flows.length;
  // A link that is over its capacity by all of it adds `penalty` times its own time to its dual.
  for (let penalty = 1, stride = 1; ; ) {
    state.recount();
    const dualBounds = duals.map((dual) => 2 * dual);
    const assignment = costs.assess(flows, duals, dualBounds, state.extend());
    yield assignment;

    const { objective, lowerBound } = assignment;
    // Aiming just below the capacities ends in flows that keep to them, and costs a quarter of the gap at most.
    const margin = (gap / 4) * Math.min(1, objective / sum(m, (a) => duals[a] * limit[a]) || 1);
    let excess = 0;
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      if (isCapacitated && pass % PASSES_PER_UPDATE === 0) {
        for (let a = 0; a < m; a++) {
          stiffness[a] = (penalty * timeScale[a]) / limit[a];
          offset[a] = duals[a] - stiffness[a] * limit[a] * (1 - margin);
        }
        state.reprice();
      }
      excess = state.equilibrate();
      if (!isCapacitated && excess <= FORCING * (objective - lowerBound)) break;
    }
    // A stiffer penalty moves the duals faster and the flows more slowly, so it follows whichever error is far larger.
    const slackness = sum(m, (a) => duals[a] * Math.abs(flows[a] - limit[a] * (1 - margin)));
    const turn = Number(slackness > BALANCE * excess) - Number(excess > BALANCE * slackness);
    // Each reversal shortens the stride, or the penalty could swing for ever.
    if (turn * stride < 0) stride *= -0.8;
    if (turn !== 0) penalty = Math.max(0.1, Math.min(penalty * 2 ** stride, 1e6));
  }
}
