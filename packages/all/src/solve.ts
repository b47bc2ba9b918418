import type { Problem, Result, SolverOptions } from "@opt/core";
import { requireOneOf, requireOptionKeys } from "@opt/core/internal";
import { type MethodName, solvers } from "./methods.js";

export interface SolveOptions extends SolverOptions {
  /** A method asked for by name runs as named, or says why it cannot. Default: "auto". */
  method?: MethodName;
}

/** Solves a problem. The statuses `optimal`, `infeasible` and `unbounded` have passed `verify`. */
export function solve(problem: Problem, options: SolveOptions = {}): Result {
  requireOptionKeys(options, ["method"]);
  const { method = "auto", ...shared } = options;
  return solvers[requireOneOf(method, "options.method", Object.keys(solvers) as MethodName[])](problem, shared);
}
