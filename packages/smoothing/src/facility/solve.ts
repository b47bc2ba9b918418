import type { SparseMatrix } from "@opt/linalg";
import { relativeGap, type Stop } from "../methods/run.js";
import { Plan } from "./plan.js";
import { raisePrices } from "./prices.js";
import { Search } from "./search.js";
import type { FacilityOptions, FacilityProblem, FacilityRelaxation, FacilityResult } from "./types.js";
import { chargeShares, provenBound } from "./verify.js";

/**
 * Roundings of the last iterate, by whether the plan is within the gap. Earlier ones get one each, ever more rarely.
 */
const FINAL_ROUNDINGS = { within: 3, outside: 12 };
const ROUNDING_INTERVAL = 1.25;

/** The bound is worked out again from the prices, by the checker's code. */
function summarise(search: Search, objective: number): Omit<FacilityResult, "status" | "open" | "assignment"> {
  const { costs, prices, method, run } = search;
  const lowerBound = provenBound(costs, prices);
  search.lower = lowerBound;
  const gap = relativeGap(lowerBound, objective);
  return { objective, lowerBound, gap, prices, method, iterations: run.iterations, seconds: run.seconds };
}

/** Solves the linear relaxation of uncapacitated facility location, as the thesis does: with no rounding or ascent. */
export function facilityRelaxation(problem: FacilityProblem, options: FacilityOptions = {}): FacilityRelaxation {
  const search = new Search(problem, options);
  search.solve();
  const status = search.accepts(search.upper) ? "optimal" : (search.stop as Stop);
  const shares = search.shares as SparseMatrix;
  const { cost, openings } = chargeShares(search.costs, shares);
  return { status, ...summarise(search, cost), openings, shares };
}

/** Chooses facilities to open, by rounding the relaxation and searching locally, and bounds the cost of any choice. */
export function facilityLocation(problem: FacilityProblem, options: FacilityOptions = {}): FacilityResult {
  const search = new Search(problem, options);
  const { costs, run } = search;
  const proceed = (): boolean => !run.outOfTime;
  let best = search.seed().improve(proceed);
  let latest: Float64Array | undefined;
  let due = 0;
  let random = 1;
  /** Opens each facility with its opening as the probability. */
  const round = (openings: Float64Array): void => {
    const chosen = [...openings.keys()].filter((i) => {
      random = (random * 48271) % 2147483647;
      return random < 2147483647 * openings[i];
    });
    const plan = new Plan(costs, chosen, best.assignment).improve(proceed);
    if (plan.cost < best.cost) best = plan;
    search.upper = Math.min(search.upper, best.cost);
  };
  search.upper = best.cost;
  search.onIterate = (openings, prices) => {
    latest = openings;
    if (run.iterations < due) return;
    due = ROUNDING_INTERVAL * run.iterations + 4;
    raisePrices(costs, prices);
    round(openings);
  };
  search.solve();
  const roundings = search.accepts(best.cost) ? FINAL_ROUNDINGS.within : FINAL_ROUNDINGS.outside;
  for (let k = 0; latest && k < roundings && search.stop !== "cancelled" && proceed(); k++) round(latest);

  const open = [...new Set(best.assignment)].sort((a, b) => a - b);
  const { assignment, cost } = new Plan(costs, open, best.assignment);
  const solved = search.accepts(search.upper);
  const summary = summarise(search, cost);
  const status = search.accepts(cost) ? "optimal" : solved ? "approximate" : (search.stop as Stop);
  return { status, ...summary, open, assignment };
}
