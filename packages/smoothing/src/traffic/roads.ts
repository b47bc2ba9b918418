import { InputError } from "@opt/linalg";
import { describe, requireKnownKeys, requireList, requireNumber } from "@opt/linalg/internal";
import { incidence, sum } from "../flows/graph.js";
import { requireNonnegative } from "../methods/run.js";
import type { RoadNetwork, RoadNode, Trip } from "./types.js";

/** The trips `first` to `end` − 1 start at `root`. */
export interface Origin {
  root: number;
  first: number;
  end: number;
}

/**
 * A checked network and its trips, with the nodes numbered from 0. A link's time is base + rise·(flow/capacity)^power.
 */
export interface Roads {
  names: RoadNode[];
  isTerminal: Int32Array;
  tail: Int32Array;
  head: Int32Array;
  capacity: Float64Array;
  /** Time and fixed cost, before any rise. */
  base: Float64Array;
  rise: Float64Array;
  power: Float64Array;
  /** The trips that go anywhere, by origin. `trip` is the position that each was given in. */
  origins: Origin[];
  trip: number[];
  to: Int32Array;
  demand: Float64Array;
  totalDemand: number;
}

const LINK_KEYS = ["from", "to", "freeTime", "capacity", "alpha", "power", "fixedCost"];
const TRIP_KEYS = ["from", "to", "demand"];

export function toRoads(network: RoadNetwork, trips: readonly Trip[]): Roads {
  requireKnownKeys(network, "network", ["links", "terminals"]);
  const numbers = new Map<RoadNode, number>();
  const numberOf = (name: RoadNode, field: string): number => {
    if (typeof name !== "string" && !Number.isFinite(name)) {
      throw new InputError(field, `must be a string or a number, got ${describe(name)}`);
    }
    if (!numbers.has(name)) numbers.set(name, numbers.size);
    return numbers.get(name) as number;
  };

  const m = requireList(network.links, "network.links").length;
  const [tail, head] = [new Int32Array(m), new Int32Array(m)];
  const [capacity, base, rise, power] = Array.from({ length: 4 }, () => new Float64Array(m));
  for (let a = 0; a < m; a++) {
    const [link, field] = [network.links[a], `network.links[${a}]`];
    requireKnownKeys(link, field, LINK_KEYS);
    tail[a] = numberOf(link.from, `${field}.from`);
    head[a] = numberOf(link.to, `${field}.to`);
    capacity[a] = requireNumber(link.capacity, `${field}.capacity`, "a positive number", (c) => c > 0);
    const freeTime = requireNonnegative(link.freeTime, `${field}.freeTime`);
    base[a] = freeTime + requireNonnegative(link.fixedCost ?? 0, `${field}.fixedCost`);
    rise[a] = freeTime * requireNonnegative(link.alpha ?? 0.15, `${field}.alpha`);
    const isConvex = (p: number): boolean => p === 0 || (p >= 1 && p < Infinity);
    power[a] = requireNumber(link.power ?? 4, `${field}.power`, "0, or at least 1", isConvex);
  }
  const terminals = Array.from(requireList(network.terminals ?? [], "network.terminals"), (name, k) => {
    const node = numbers.get(name as RoadNode);
    if (node === undefined) throw new InputError(`network.terminals[${k}]`, `is on no link: ${describe(name)}`);
    return node;
  });

  const count = requireList(trips, "trips").length;
  const [starts, ends] = [new Int32Array(count), new Int32Array(count)];
  for (let k = 0; k < count; k++) {
    const field = `trips[${k}]`;
    requireKnownKeys(trips[k], field, TRIP_KEYS);
    starts[k] = numberOf(trips[k].from, `${field}.from`);
    ends[k] = numberOf(trips[k].to, `${field}.to`);
    requireNonnegative(trips[k].demand, `${field}.demand`);
  }
  const trip: number[] = [];
  const origins = incidence(numbers.size, starts).flatMap((own, root) => {
    const first = trip.length;
    for (const k of own) if (trips[k].demand > 0 && ends[k] !== root) trip.push(k);
    return trip.length > first ? { root, first, end: trip.length } : [];
  });
  const isTerminal = new Int32Array(numbers.size);
  for (const node of terminals) isTerminal[node] = 1;
  const to = Int32Array.from(trip, (k) => ends[k]);
  const demand = Float64Array.from(trip, (k) => trips[k].demand);
  const totalDemand = sum(trip.length, (k) => demand[k]);
  const names = [...numbers.keys()];
  return { names, isTerminal, tail, head, capacity, base, rise, power, origins, trip, to, demand, totalDemand };
}

/** What each node sends out for the trips of these origins. */
export function supplyOf({ names, to, demand }: Roads, origins: Origin[]): Float64Array {
  const supply = new Float64Array(names.length);
  for (const { root, first, end } of origins) {
    for (let k = first; k < end; k++) {
      supply[root] += demand[k];
      supply[to[k]] -= demand[k];
    }
  }
  return supply;
}
