// Section 8.3.2 of Eleutério's thesis.
import { InputError } from "@opt/linalg";
import { requireList, requireNumber } from "@opt/linalg/internal";
import { assign } from "./assign.js";
import { type Roads, toRoads } from "./roads.js";
import { toSettings } from "./settings.js";
import type { RoadNetwork, TrafficGoal, TrafficOptions, TrafficResult, Trip } from "./types.js";

/** `timeLimit` is for the whole analysis, and `maxIterations` for each assignment in it. */
type AnalysisOptions = Omit<TrafficOptions, "goal">;

export interface AnarchyResult {
  /** `optimal`, or the status of the first assignment that is not. */
  status: TrafficResult["status"];
  /** The total time at the equilibrium over that at the optimum. NaN if there is no assignment. */
  ratio: number;
  equilibrium: TrafficResult;
  optimum: TrafficResult;
}

export interface BraessOptions extends AnalysisOptions {
  /** Positions of the links to try. Default: all that carry traffic. */
  links?: readonly number[];
  /** The factor on a link's time, above 1. Default: Infinity, which closes it. */
  slowdown?: number;
}

export interface BraessResult {
  /** `optimal` if every link was decided, and otherwise the status of the last assignment that failed. */
  status: TrafficResult["status"];
  equilibrium: TrafficResult;
  /** The links whose change lowers the total time, by `saving` of it, largest first. */
  paradoxes: { link: number; totalTime: number; saving: number }[];
  undecided: number[];
}

/** Makes assignments that share one time limit. */
function assigner(options: TrafficOptions, ownKeys: string[]): (roads: Roads, goal: TrafficGoal) => TrafficResult {
  const { run } = toSettings(options, ownKeys);
  if (options.goal) throw new InputError("options.goal", "does not apply to this analysis");
  return (roads, goal) => {
    const timeLimit = Math.max(0, (options.timeLimit ?? Infinity) - run.seconds);
    return assign(roads, toSettings({ ...options, goal, timeLimit }, ownKeys));
  };
}

/** How much longer the trips take in all when drivers choose their own routes. */
export function priceOfAnarchy(
  network: RoadNetwork,
  trips: readonly Trip[],
  options: AnalysisOptions = {},
): AnarchyResult {
  const solve = assigner(options, []);
  const roads = toRoads(network, trips);
  const equilibrium = solve(roads, "user-equilibrium");
  const optimum = solve(roads, "social-optimum");
  const status = equilibrium.status === "optimal" ? optimum.status : equilibrium.status;
  const ratio = equilibrium.totalTime === optimum.totalTime ? 1 : equilibrium.totalTime / optimum.totalTime;
  return { status, ratio: status === "infeasible" ? Number.NaN : ratio, equilibrium, optimum };
}

function slowed(roads: Roads, link: number, slowdown: number): Roads {
  // A link that is turned into a loop is on no route, and the others keep their positions.
  if (slowdown === Infinity) return { ...roads, head: roads.head.with(link, roads.tail[link]) };
  const [base, rise] = [roads.base, roads.rise].map((times) => times.with(link, slowdown * times[link]));
  return { ...roads, base, rise };
}

/**
 * Looks for Braess's paradox: closes or slows one link at a time, and finds the user equilibrium anew. A saving counts
 * if it exceeds √gap, which is the order of the error in a total time.
 */
export function braessScan(network: RoadNetwork, trips: readonly Trip[], options: BraessOptions = {}): BraessResult {
  const solve = assigner(options, ["links", "slowdown"]);
  const noise = Math.sqrt(Math.max(toSettings(options, ["links", "slowdown"]).run.gap, 1e-14));
  const roads = toRoads(network, trips);
  const slowdown = requireNumber(options.slowdown ?? Infinity, "options.slowdown", "above 1", (factor) => factor > 1);
  const links = Array.from(requireList(options.links ?? [...roads.tail.keys()], "options.links"), (link, k) =>
    requireNumber(link, `options.links[${k}]`, "a position in network.links", (a) => a in roads.tail),
  );
  const equilibrium = solve(roads, "user-equilibrium");
  const scan: BraessResult = { status: equilibrium.status, equilibrium, paradoxes: [], undecided: [] };
  for (const link of links) {
    if (equilibrium.status !== "optimal" || scan.status === "time-limit" || scan.status === "cancelled") {
      scan.undecided.push(link);
    } else if (equilibrium.flows[link] > 0) {
      const { status, totalTime } = solve(slowed(roads, link, slowdown), "user-equilibrium");
      const saving = 1 - totalTime / equilibrium.totalTime;
      if (status === "optimal" && saving > noise) scan.paradoxes.push({ link, totalTime, saving });
      if (status === "optimal" || status === "infeasible") continue;
      scan.status = status;
      scan.undecided.push(link);
    }
  }
  scan.paradoxes.sort((a, b) => b.saving - a.saving);
  return scan;
}
