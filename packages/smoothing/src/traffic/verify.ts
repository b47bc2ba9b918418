// The check of an assignment. It shares neither its shortest paths nor its link times with the methods.
import { requireKnownKeys, requireOneOf, toFiniteVector } from "@opt/linalg/internal";
import { excessOf, incidence, largest, sum } from "../flows/graph.js";
import { requireNonnegative } from "../methods/run.js";
import { type Roads, supplyOf, toRoads } from "./roads.js";
import { GOALS, MODELS, type RoadNetwork, type TrafficResult, type Trip } from "./types.js";

type Claim = Pick<TrafficResult, "model" | "goal" | "flows" | "capacityDuals" | "obstacle">;

type Audit = { ok: boolean } & Pick<TrafficResult, "objective" | "lowerBound" | "overload" | "times" | "delays">;

/** The relative error that is put down to rounding. */
export const ROUNDING = 1e-11;

/** Each trip's distance, by Bellman and Ford's method with a queue. */
function distances({ names, tail, head, isTerminal, origins, to }: Roads, lengths: Float64Array): number[] {
  const leaving = incidence(names.length, tail);
  const isQueued = new Uint8Array(names.length);
  return origins.flatMap(({ root, first, end }) => {
    const distance = new Float64Array(names.length).fill(Infinity);
    distance[root] = 0;
    const queue = [root];
    for (const v of queue) {
      isQueued[v] = 0;
      for (const a of leaving[v]) {
        const w = head[a];
        if (!(distance[v] + lengths[a] < distance[w])) continue;
        distance[w] = distance[v] + lengths[a];
        if (!isQueued[w] && !isTerminal[w]) queue.push(w);
        isQueued[w] = 1;
      }
    }
    return Array.from(to.subarray(first, end), (v) => distance[v]);
  });
}

/** What the trips need of these lengths, and what the capacities offer. */
function balance(roads: Roads, lengths: Float64Array, duals: Float64Array): [needed: number, available: number] {
  const distance = distances(roads, lengths);
  return [
    sum(distance.length, (k) => roads.demand[k] * distance[k]),
    sum(duals.length, (a) => duals[a] && duals[a] * roads.capacity[a]),
  ];
}

export function provesInfeasible(roads: Roads, { model, obstacle }: Pick<Claim, "model" | "obstacle">): boolean {
  const m = roads.tail.length;
  // With no lengths, only a trip without a route needs more than nothing.
  const given = obstacle?.kind === "capacity" && model !== "beckmann" ? obstacle.lengths : new Float64Array(m);
  const lengths = toFiniteVector(given, "result.obstacle.lengths", m).map((length) => Math.max(0, length));
  const [needed, available] = balance(roads, lengths, lengths);
  return needed > available * (1 + ROUNDING);
}

/** The figures that follow from flows and duals, which must not be negative, and whether they are optimal to `gap`. */
export function audit(
  roads: Roads,
  { model, goal, flows, capacityDuals: duals }: Claim,
  gap: number,
  maxOverload: number,
): Audit {
  const { base, rise, power, capacity } = roads;
  const m = base.length;
  const isSelfish = goal === "user-equilibrium";
  const ratios = flows.map((flow, a) => flow / capacity[a]);
  const slowing = ratios.map((ratio, a) =>
    model === "nesterov-de-palma" ? 0 : rise[a] && rise[a] * ratio ** power[a],
  );
  const delays = slowing.map((extra, a) => (power[a] > 0 ? extra : 0) + (isSelfish ? duals[a] : 0));
  const times = slowing.map((extra, a) => base[a] + extra + (isSelfish ? duals[a] : 0));
  const objective = sum(m, (a) => flows[a] * (base[a] + slowing[a] / (isSelfish ? power[a] + 1 : 1)));
  const gradient = slowing.map((extra, a) => base[a] + extra * (isSelfish ? 1 : power[a] + 1));
  const lengths = gradient.map((cost, a) => cost + duals[a]);
  const [needed, available] = balance(roads, lengths, duals);
  const lowerBound = objective - sum(m, (a) => flows[a] * gradient[a]) + needed - available;
  const overload = model === "beckmann" ? 0 : Math.max(0, largest(ratios) - 1);
  const imbalance = largest(excessOf({ ...roads, supply: supplyOf(roads, roads.origins) }, flows));
  const ok =
    imbalance <= ROUNDING * roads.totalDemand &&
    // Flows that serve the trips are no shorter than their shortest routes.
    sum(m, (a) => flows[a] * lengths[a]) >= needed * (1 - ROUNDING) &&
    objective - lowerBound <= gap * objective + ROUNDING * needed &&
    overload <= maxOverload + ROUNDING;
  return { ok, objective, lowerBound, overload, times, delays };
}

/**
 * Checks a result against the original data: its obstacle if it has one, and otherwise that its flows are conserved,
 * within `gap` (default 1e-6) of the lower bound that they prove, and within `maxOverload` (default: `gap`) of the
 * limits.
 */
export function verifyTraffic(
  network: RoadNetwork,
  trips: readonly Trip[],
  result: Claim,
  options: { gap?: number; maxOverload?: number } = {},
): { ok: boolean; objective?: number; lowerBound?: number; overload?: number } {
  requireKnownKeys(options, "options", ["gap", "maxOverload"]);
  const gap = requireNonnegative(options.gap ?? 1e-6, "options.gap");
  const maxOverload = requireNonnegative(options.maxOverload ?? gap, "options.maxOverload");
  const roads = toRoads(network, trips);
  const model = requireOneOf(result?.model, "result.model", MODELS);
  if (result.obstacle) return { ok: provesInfeasible(roads, result) };
  const goal = requireOneOf(result.goal, "result.goal", GOALS);
  const [flows, duals] = (["flows", "capacityDuals"] as const).map((key) =>
    toFiniteVector(result[key], `result.${key}`, roads.tail.length),
  );
  if (flows.some((flow, a) => flow < 0 || duals[a] < 0 || (model === "beckmann" && duals[a] > 0))) return { ok: false };
  const { ok, objective, lowerBound, overload } = audit(
    roads,
    { model, goal, flows, capacityDuals: duals },
    gap,
    maxOverload,
  );
  return { ok, objective, lowerBound, overload };
}
