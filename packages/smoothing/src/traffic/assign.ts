import { Heap } from "@opt/kernels";
import { LimitError } from "@opt/linalg";
import { sum } from "../flows/graph.js";
import type { Averaging } from "../methods/dual-averaging.js";
import { relativeGap } from "../methods/run.js";
import { averageDelays } from "./averaging.js";
import { type Assignment, Costs } from "./costs.js";
import { DelayBox } from "./delay-box.js";
import { closeExcessiveGap, trafficGame } from "./excessive-gap.js";
import { frankWolfe } from "./frank-wolfe.js";
import { gradientProjection } from "./gradient-projection.js";
import { type Roads, toRoads } from "./roads.js";
import { RouteFlows } from "./route-flows.js";
import { Router } from "./router.js";
import { type Settings, toSettings } from "./settings.js";
import type { RoadNetwork, TrafficObstacle, TrafficOptions, TrafficResult, Trip } from "./types.js";
import { audit, provesInfeasible, ROUNDING } from "./verify.js";

type Outcome = Pick<TrafficResult, "status" | "obstacle" | "routes"> &
  Pick<Assignment, "flows" | "duals" | "upperBound">;

/** How many iterations gradient projection spends on the last of an overload that is small enough already. */
const PATIENCE = 20;
/** No smaller gap or overload can be told from 0. */
const LEAST = 1e-14;

function findUnreachable({ origins, to, names, base }: Roads, router: Router): TrafficObstacle | undefined {
  router.lengths.set(base);
  for (const { root, first, end } of origins) {
    router.grow(root);
    const lost = to.subarray(first, end).find((v) => router.distance[v] === Infinity);
    if (lost !== undefined) return { kind: "unreachable", from: names[root], to: names[lost] };
  }
  return undefined;
}

/** When the demand is too great, the duals grow along a Farkas ray, and the excess flows point along one. */
function findShortage({ limit }: Costs, router: Router, { flows, duals }: Assignment): TrafficObstacle | undefined {
  for (const lengths of [flows.map((flow, a) => Math.max(0, flow / limit[a] - 1)), duals.slice()]) {
    router.lengths.set(lengths);
    const [needed, available] = [router.load(), sum(limit.length, (a) => lengths[a] * limit[a])];
    if (needed > available * (1 + 2 * ROUNDING)) return { kind: "capacity", lengths, needed, available };
  }
  return undefined;
}

function startMethod(costs: Costs, router: Router, settings: Settings): [Iterator<Assignment, never>, RouteFlows?] {
  const { method, run } = settings;
  // Without trips the first iterate is the answer, and the other methods' constants would be 0.
  if (method === "gradient-projection" || costs.roads.totalDemand === 0) {
    const state = new RouteFlows(costs, router);
    return [gradientProjection(costs, state, run.gap), state];
  }
  if (method === "frank-wolfe") return [frankWolfe(costs, router)];
  const box = new DelayBox(costs, router, settings.timeRatio);
  if (method !== "excessive-gap") {
    return [averageDelays(costs, box, method.split("-")[0] as Averaging, settings.boldness, run)];
  }
  return [closeExcessiveGap(trafficGame(costs.roads, router, box, settings.oracle, settings.oracleGap), box)];
}

function iterate(costs: Costs, router: Router, settings: Settings): Outcome {
  const { run, method, maxOverload } = settings;
  const [assignments, state] = startMethod(costs, router, settings);
  let patience = state ? PATIENCE : 0;
  for (let nextSearch = 0; ; run.iterations++) {
    const assignment = assignments.next().value;
    const { lowerBound, upperBound, overload } = assignment;
    if (!Number.isFinite(upperBound - lowerBound)) throw new LimitError("the travel times overflow; check their units");
    let status: Outcome["status"] | undefined = run.report(method, lowerBound, upperBound);
    let obstacle: TrafficObstacle | undefined;
    if (overload > 0 && run.iterations >= nextSearch) {
      nextSearch = 1.2 * run.iterations;
      obstacle = findShortage(costs, router, assignment);
    }
    if (obstacle) status = "infeasible";
    else if (
      relativeGap(lowerBound, upperBound) <= Math.max(run.gap, LEAST) &&
      overload <= Math.max(maxOverload, LEAST)
    ) {
      if (overload === 0 || status || patience-- === 0) status = "optimal";
    }
    if (status) return { ...assignment, status, obstacle, routes: settings.routes ? state?.list() : undefined };
  }
}

export function assign(roads: Roads, settings: Settings): TrafficResult {
  const { model, goal, method, run } = settings;
  const m = roads.tail.length;
  const { status, obstacle, routes, flows, duals, upperBound } = Heap.temporary((heap): Outcome => {
    const router = new Router(heap, roads);
    const obstacle = findUnreachable(roads, router);
    if (!obstacle) return iterate(new Costs(roads, model, goal), router, settings);
    return { status: "infeasible", obstacle, flows: new Float64Array(m), duals: new Float64Array(m), upperBound: 0 };
  });
  const claim = { model, goal, flows, capacityDuals: duals };
  const { ok, ...figures } = audit(roads, claim, run.gap, settings.maxOverload);
  const isRefuted = obstacle ? !provesInfeasible(roads, { model, obstacle }) : status === "optimal" && !ok;
  const upper = obstacle ? Infinity : figures.overload > 0 ? upperBound : figures.objective;
  const count = (test: (a: number) => boolean): number => sum(m, (a) => Number(test(a)));
  return {
    status: isRefuted ? "inaccurate" : status,
    method,
    ...claim,
    ...figures,
    totalTime: sum(m, (a) => flows[a] * figures.times[a]),
    upperBound: upper,
    gap: obstacle ? Infinity : relativeGap(figures.lowerBound, upper),
    quality: {
      violated: count((a) => flows[a] > 1.01 * roads.capacity[a]),
      congested: count((a) => Math.abs(flows[a] / roads.capacity[a] - 1) <= 0.01),
      delayed: count((a) => figures.delays[a] > 0 && figures.delays[a] >= 0.01 * roads.base[a]),
    },
    ...(routes && { routes }),
    ...(obstacle && { obstacle }),
    iterations: run.iterations,
    seconds: run.seconds,
  };
}

/** Assigns trips to a road network. By default it finds the user equilibrium of Beckmann's model. */
export function trafficAssignment(
  network: RoadNetwork,
  trips: readonly Trip[],
  options: TrafficOptions = {},
): TrafficResult {
  const settings = toSettings(options);
  return assign(toRoads(network, trips), settings);
}
