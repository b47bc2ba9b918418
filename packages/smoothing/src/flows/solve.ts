import { InputError, type Vector } from "@opt/linalg";
import {
  requireFinite,
  requireKnownKeys,
  requireList,
  requireNumber,
  requireOneOf,
  toFiniteVector,
} from "@opt/linalg/internal";
import { type BracketOptions, RUN_KEYS, Run, requireNonnegative, type Stop } from "../methods/run.js";
import { fastGradient } from "./fast-gradient.js";
import { dualValue, excessOf, type FlowPair, type FlowProblem, largest, sum } from "./graph.js";
import { interiorPoint } from "./interior-point.js";
import { repair } from "./repair.js";

export const FLOW_METHODS = ["interior-point", "fast-gradient"] as const;
export type FlowMethod = (typeof FLOW_METHODS)[number];

/** Minimise Σ cost·x + (quadratic/2)·‖x‖² over flows 0 ≤ x ≤ capacity. */
export interface QuadraticFlowProblem {
  /** `from` and `to` are positions in `supplies`. */
  arcs: readonly { from: number; to: number; capacity: number; cost: number }[];
  /** What each node sends out, or takes in if negative. They add up to 0. */
  supplies: Vector;
  quadratic: number;
}

export interface QuadraticFlowOptions extends BracketOptions {
  /** Default: "interior-point". */
  method?: FlowMethod;
  /** The fast gradient method also stops once the norm of its gradient is this small. Default: 0. */
  gradientNorm?: number;
}

export interface QuadraticFlowResult {
  status: "optimal" | "infeasible" | "inaccurate" | Stop;
  /** Within their bounds, and conserved unless the status is `infeasible`. */
  flows: Float64Array;
  /** They prove `lowerBound`. */
  potentials: Float64Array;
  objective: number;
  lowerBound: number;
  /** The largest error in a node's balance; if infeasible, the supply that cannot leave `cut`. */
  imbalance: number;
  /** If infeasible: nodes whose supply exceeds the capacity of the arcs that leave them. */
  cut?: number[];
  iterations: number;
  seconds: number;
}

/** Runs a method on a feasible problem. A bound is claimed only for flows that have been repaired. */
export function solveFlow(
  problem: FlowProblem,
  run: Run,
  method: FlowMethod,
  start: Float64Array,
  leastGradient = 0,
): Omit<QuadraticFlowResult, "iterations" | "seconds"> {
  const { cost, quadratic, supply, capacity } = problem;
  const iterates = method === "fast-gradient" ? fastGradient(problem, start) : interiorPoint(problem);
  const flows = new Float64Array(cost.length);
  const best = { flows, potentials: start, objective: Infinity, lowerBound: -Infinity, imbalance: 0 };
  const amount = largest(supply) || capacity.reduce((least, c) => Math.min(least, c), Number.MAX_VALUE);
  let pair: FlowPair | undefined = { flows, potentials: start };
  while (pair) {
    const lowerBound = dualValue(problem, pair.potentials, flows);
    if (lowerBound > best.lowerBound) Object.assign(best, { lowerBound, potentials: pair.potentials.slice() });
    const repaired = pair.flows.slice();
    repair(problem, repaired);
    const objective = sum(cost.length, (j) => (cost[j] + (quadratic / 2) * repaired[j]) * repaired[j]);
    if (objective < best.objective) {
      Object.assign(best, { objective, flows: repaired, imbalance: largest(excessOf(problem, repaired)) });
    }
    // The gap is relative to the objective's terms, since their sum may be 0.
    const terms = sum(cost.length, (j) => (Math.abs(cost[j]) + (quadratic / 2) * best.flows[j]) * best.flows[j]);
    const allowed = run.gap * Math.max(terms, 1e-6 * amount * largest(cost));
    const stop = run.report(method, best.lowerBound, best.objective);
    if (best.objective - best.lowerBound <= allowed) return { ...best, status: "optimal" };
    if (stop) return { ...best, status: stop };
    if ((pair.gradientNorm ?? Infinity) <= leastGradient) break;
    // A repair costs as much as many gradient steps.
    const due = Math.min(run.maxIterations, run.iterations + Math.min(200, 10 + run.iterations / 4));
    do {
      pair = iterates.next().value ?? undefined;
    } while (pair && ++run.iterations < due && (pair.gradientNorm ?? 0) > leastGradient);
  }
  return { ...best, status: "inaccurate" };
}

function toFlowProblem(input: QuadraticFlowProblem): FlowProblem {
  requireKnownKeys(input, "problem", ["arcs", "supplies", "quadratic"]);
  const supply = toFiniteVector(input.supplies, "supplies");
  const total = sum(supply.length, (v) => supply[v]);
  if (Math.abs(total) > 1e-12 * largest(supply)) throw new InputError("supplies", `must add up to 0, got ${total}`);
  const m = requireList(input.arcs, "arcs").length;
  const [tail, head] = [new Int32Array(m), new Int32Array(m)];
  const [capacity, cost] = [new Float64Array(m), new Float64Array(m)];
  const node = (value: unknown, field: string): number =>
    requireNumber(value, field, "a position in supplies", (v) => v in supply);
  for (let j = 0; j < m; j++) {
    const [arc, field] = [input.arcs[j], `arcs[${j}]`];
    requireKnownKeys(arc, field, ["from", "to", "capacity", "cost"]);
    tail[j] = node(arc.from, `${field}.from`);
    head[j] = node(arc.to, `${field}.to`);
    capacity[j] = requirePositive(arc.capacity, `${field}.capacity`);
    cost[j] = requireFinite(arc.cost, `${field}.cost`);
  }
  return { tail, head, capacity, cost, supply, quadratic: requireNonnegative(input.quadratic, "quadratic") };
}

export function requirePositive(value: unknown, field: string): number {
  return requireNumber(value, field, "a positive finite number", (v) => v > 0 && v < Infinity);
}

/** A minimum-cost flow with a separable quadratic cost. `gap` defaults to 1e-8. */
export function quadraticCostFlow(
  input: QuadraticFlowProblem,
  options: QuadraticFlowOptions = {},
): QuadraticFlowResult {
  requireKnownKeys(options, "options", ["method", "gradientNorm", ...RUN_KEYS]);
  const run = new Run(options, 1e-8);
  const method = requireOneOf(options.method ?? "interior-point", "options.method", FLOW_METHODS);
  const leastGradient = requireNonnegative(options.gradientNorm ?? 0, "options.gradientNorm");
  const problem = toFlowProblem(input);
  const { tail, head, capacity, supply } = problem;
  if (method === "fast-gradient" && problem.quadratic === 0) {
    throw new InputError("quadratic", "must be positive for the fast gradient method; use interior-point");
  }
  const flows = new Float64Array(tail.length);
  const potentials = new Float64Array(supply.length);
  const cut = repair(problem, flows);
  const inside = new Set(cut);
  const exits = sum(tail.length, (j) => (inside.has(tail[j]) && !inside.has(head[j]) ? capacity[j] : 0));
  const imbalance = sum(cut.length, (k) => supply[cut[k]]) - exits;
  const outcome =
    imbalance > 1e-11 * largest(supply)
      ? { status: "infeasible" as const, flows, potentials, objective: Infinity, lowerBound: Infinity, imbalance, cut }
      : solveFlow(problem, run, method, potentials, leastGradient);
  return { ...outcome, iterations: run.iterations, seconds: run.seconds };
}
