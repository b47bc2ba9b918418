// Algorithms 19 to 23 of Eleutério's thesis: dual averaging over the delays. The mean of the responses is the flow.
import { sum } from "../flows/graph.js";
import { type Averaging, DualAveraging } from "../methods/dual-averaging.js";
import type { Run } from "../methods/run.js";
import type { Assignment, Costs } from "./costs.js";
import type { DelayBox } from "./delay-box.js";

/** The bounds cost as much as a step, so they are evaluated this seldom. */
const STEPS_PER_CHECK = 10;

export function* averageDelays(
  costs: Costs,
  box: DelayBox,
  averaging: Averaging,
  boldness: number,
  run: Run,
): Generator<Assignment, never> {
  const { limit } = costs;
  const m = limit.length;
  const slope = (flows: Float64Array): number => Math.sqrt(sum(m, (a) => (limit[a] - flows[a]) ** 2));
  // M bounds the distance between two subgradients, and L = M + ‖capacity‖ their norms.
  const bound = Math.sqrt(m) * costs.roads.totalDemand + (averaging === "truncated" ? 0 : slope(box.create()));
  const game = { primal: box, dual: box, respond: box.respond.bind(box), slope };
  const method = new DualAveraging<Float64Array, Float64Array>(game, averaging, bound);
  method.optimism = 1 / boldness;
  for (;;) {
    const assignment = box.assess(method.u, method.x);
    yield assignment;
    while (method.optimism < 1 && assignment.upperBound - assignment.lowerBound > method.gapBound) {
      method.optimism = Math.min(1, 2 * method.optimism);
    }
    do {
      method.step();
      box.widen(method.trial, method.x);
    } while (method.steps % STEPS_PER_CHECK !== 0 && method.steps < run.maxIterations);
    run.iterations = method.steps;
  }
}
