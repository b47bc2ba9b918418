import { InputError, type Problem, type Result, type SolverOptions } from "@opt/core";
import { requireCount, requireKnownKeys, requireNumber, requireOneOf } from "@opt/linalg/internal";
import { solveWith } from "@opt/presolve/internal";
import type { Costs } from "./controller.js";
import { adaptiveMethod, barrierMethod, endgameMethod, noCounts, type Tuning } from "./method.js";
import { rebuiltPreconditioners } from "./preconditioners.js";
import type { Counts } from "./system.js";

export type AdaptiveMethod = "ipm-adaptive" | "ipm-endgame" | "ipm-barrier";

/** All but `method` concern conjugate gradients, which "ipm-barrier" does not use. */
export interface AdaptiveOptions extends SolverOptions {
  /** Default: "ipm-adaptive". */
  method?: AdaptiveMethod;
  /**
   * The default, "updated", keeps a Cholesky factor for as long as that pays, with rank-one updates; "frozen" keeps it
   * without them. The others are made anew in each iteration.
   */
  preconditioner?:
    | "updated"
    | "frozen"
    | "cholesky"
    | "sparse-part"
    | "qr"
    | "incomplete-pattern"
    | "incomplete-drop"
    | "incomplete-qr";
  /** The first number of rank-one updates in an iteration, which then adapts. Default: 20. */
  updates?: number;
  /**
   * Which columns are updated: those whose "weight" changed most, the default, or that times the squared "column-norm".
   */
  ranking?: "weight" | "column-norm";
  /**
   * When conjugate gradients stop. "shift", the default: once a small shift of Δx takes the residual away.
   * "gap": at the papers' relative residual, 1e-8·√gap.
   */
  stopping?: "shift" | "gap";
  /** What decisions rest on. Default: "operations", with which runs repeat exactly. With "time" they do not. */
  costs?: "operations" | "time" | Costs;
  /** The relative gap below which the last iterations begin. Default: 1e-6, or 1e-3 for "ipm-endgame". */
  endgameGap?: number;
}

export type AdaptiveResult = Result & Counts;

const OWN_KEYS = ["preconditioner", "updates", "ranking", "stopping", "costs", "endgameGap"] as const;

function toCosts(costs: AdaptiveOptions["costs"] = "operations"): Tuning["costs"] {
  const field = "options.costs";
  if (typeof costs === "string")
    return requireOneOf(costs, field, ["operations", "time"]) === "time" ? "time" : undefined;
  const keys = ["factorization", "step", "update"] as const;
  requireKnownKeys(costs, field, keys);
  const [factorization, step, update] = keys.map((key) =>
    requireNumber(costs[key], `${field}.${key}`, "a positive finite number", (cost) => cost > 0 && cost < Infinity),
  );
  return { factorization, step, update };
}

function toTuning(options: AdaptiveOptions): Tuning {
  const { preconditioner = "updated", updates, ranking = "weight", stopping = "shift", endgameGap } = options;
  const builds = rebuiltPreconditioners();
  requireOneOf(preconditioner, "options.preconditioner", ["updated", "frozen", "cholesky", ...Object.keys(builds)]);
  if (updates !== undefined) requireCount(updates, "options.updates", 1);
  if (endgameGap !== undefined) requireNumber(endgameGap, "options.endgameGap", "at least 0", (gap) => gap >= 0);
  return {
    build: builds[preconditioner],
    updates: preconditioner === "frozen" ? 0 : updates,
    renew: preconditioner === "cholesky",
    byColumnNorm: requireOneOf(ranking, "options.ranking", ["weight", "column-norm"]) === "column-norm",
    byGap: requireOneOf(stopping, "options.stopping", ["shift", "gap"]) === "gap",
    costs: toCosts(options.costs),
    endgameGap,
  };
}

/**
 * Solves a linear program by an interior-point method of Wang and O'Leary's, or of Wang's, and counts its linear
 * algebra.
 */
export function solveAdaptive(problem: Problem, options: AdaptiveOptions = {}): AdaptiveResult {
  const methods = { "ipm-adaptive": adaptiveMethod, "ipm-endgame": endgameMethod, "ipm-barrier": barrierMethod };
  const name = requireOneOf(
    options?.method ?? "ipm-adaptive",
    "options.method",
    Object.keys(methods) as AdaptiveMethod[],
  );
  const idle = name === "ipm-barrier" && OWN_KEYS.find((key) => options[key] !== undefined);
  if (idle) throw new InputError(`options.${idle}`, "does not go with ipm-barrier, which solves every system directly");
  const counts = noCounts();
  const method = methods[name](undefined, { ...toTuning(options ?? {}), counts });
  return { ...solveWith(method, problem, options, ["method", ...OWN_KEYS]), ...counts };
}
