// Algorithm 25 of Eleutério's thesis: the excessive gap method on the flows of each origin against the delays.
import { sum } from "../flows/graph.js";
import { type FlowMethod, solveFlow } from "../flows/solve.js";
import { ExcessiveGap } from "../methods/excessive-gap.js";
import type { SmoothGame, SmoothPlayer } from "../methods/game.js";
import { Run } from "../methods/run.js";
import type { Assignment } from "./costs.js";
import { type DelayBox, mix } from "./delay-box.js";
import { type Roads, supplyOf } from "./roads.js";
import type { Router } from "./router.js";

/**
 * A point holds the link flows of each origin, end to end. They are bounded by the origin's demand, and not by the
 * capacities, which would then take over part of the delays. The prox centre is the loading of the empty network.
 */
function flowPlayer(
  roads: Roads,
  router: Router,
  oracle: FlowMethod,
  gap: number,
): SmoothPlayer<Float64Array, Float64Array> {
  const { origins, base, tail, head, isTerminal } = roads;
  const m = base.length;
  const create = (): Float64Array => new Float64Array(origins.length * m);
  const centre = create();
  router.lengths.set(base);
  const commodities = origins.map((origin, k) => {
    router.load(centre.subarray(k * m), [origin]);
    const supply = supplyOf(roads, [origin]);
    const open = Int32Array.from(tail.keys()).filter((a) => tail[a] === origin.root || !isTerminal[tail[a]]);
    const capacity = new Float64Array(open.length).fill(supply[origin.root]);
    const graph = { tail: open.map((a) => tail[a]), head: open.map((a) => head[a]), capacity, supply };
    return { open, graph, potentials: new Float64Array(supply.length) as Float64Array };
  });
  const descend = (delays: Float64Array, quadratic: number, point: Float64Array): void => {
    for (const [k, commodity] of commodities.entries()) {
      const { open, graph } = commodity;
      const cost = Float64Array.from(open, (a) => base[a] + delays[a] - quadratic * point[k * m + a]);
      const run = new Run({}, gap);
      const { flows, potentials } = solveFlow({ ...graph, cost, quadratic }, run, oracle, commodity.potentials);
      commodity.potentials = potentials;
      for (const [j, a] of open.entries()) point[k * m + a] = flows[j];
    }
  };
  return {
    size: sum(origins.length, (k) => m * commodities[k].graph.capacity[0] ** 2) / 2,
    create,
    mix,
    descend,
    centre: (out) => out.set(centre),
    prox(delays, mu, out) {
      out.set(centre);
      descend(delays, mu, out);
    },
  };
}

export function trafficGame(
  roads: Roads,
  router: Router,
  box: DelayBox,
  oracle: FlowMethod,
  oracleGap: number,
): SmoothGame<Float64Array, Float64Array> {
  // The bilinear part is [I … I].
  return { primal: flowPlayer(roads, router, oracle, oracleGap), dual: box, norm: Math.sqrt(roads.origins.length) };
}

export function* closeExcessiveGap(
  game: SmoothGame<Float64Array, Float64Array>,
  box: DelayBox,
): Generator<Assignment, never> {
  const method = new ExcessiveGap(game);
  const response = box.create();
  for (;;) {
    yield box.assess(method.x, method.u);
    method.step();
    box.prox(method.x, method.dualSmoothing, response);
    box.widen(response, method.u);
  }
}
