// The conjugate Frank–Wolfe method of Mitradjieva and Lindberg: each direction is conjugate to the one before it.
import { sum } from "../flows/graph.js";
import type { Assignment, Costs } from "./costs.js";
import type { Router } from "./router.js";

/** A larger share of the old target restarts the directions. Cutting it down to this would jam them. */
const MOST_MEMORY = 0.99;

export function* frankWolfe(costs: Costs, router: Router): Generator<Assignment, never> {
  const { base, power } = costs.roads;
  const m = base.length;
  const [flows, vertex, target, zeros] = Array.from({ length: 4 }, () => new Float64Array(m));
  const slopeAt = (step: number): number =>
    sum(m, (a) => (target[a] - flows[a]) * (base[a] + costs.congestion(a, flows[a] + step * (target[a] - flows[a]))));
  router.lengths.set(base);
  router.load(flows);
  target.set(flows);
  for (;;) {
    const congestion = flows.map((flow, a) => costs.congestion(a, flow));
    router.lengths.set(congestion.map((extra, a) => base[a] + extra));
    yield costs.assess(flows, zeros, zeros, router.load(vertex));

    // The Hessian times the last direction.
    const bent = flows.map((flow, a) => (flow > 0 ? ((power[a] * congestion[a]) / flow) * (target[a] - flow) : 0));
    const share = sum(m, (a) => bent[a] * (vertex[a] - flows[a])) / sum(m, (a) => bent[a] * (vertex[a] - target[a]));
    const memory = share > 0 && share < MOST_MEMORY ? share : 0;
    for (let a = 0; a < m; a++) target[a] = memory * target[a] + (1 - memory) * vertex[a];
    let [low, high] = [0, 1];
    for (let halvings = 0; halvings < 60 && high - low > 1e-4 * high; halvings++) {
      const middle = (low + high) / 2;
      if (slopeAt(middle) < 0) low = middle;
      else high = middle;
    }
    for (let a = 0; a < m; a++) flows[a] += low * (target[a] - flows[a]);
  }
}
