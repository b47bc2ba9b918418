import type { Problem, Result, SolverOptions } from "@opt/core";
import { requireOneOf, requireOptionKeys } from "@opt/core/internal";
import { requireBoolean } from "@opt/linalg/internal";
import type { MethodName } from "./methods.js";
import { solvers } from "./solvers.js";

export interface SolveOptions extends SolverOptions {
  /** A method asked for by name runs as named, or says why it cannot. Default: "auto". */
  method?: MethodName;
  /**
   * Whether to move a linear program's optimum to a vertex, which has a basis and no stray digits. Default: true with
   * "auto", unless that had to choose "pdhg", and otherwise false. "simplex" always ends at one.
   */
  vertex?: boolean;
}

const OWN_KEYS = ["method", "vertex"];
const NAMES = Object.keys(solvers) as MethodName[];

/** Solves a problem. The statuses `optimal`, `infeasible` and `unbounded` have passed `verify`. */
export function solve(problem: Problem, options: SolveOptions = {}): Result {
  requireOptionKeys(options, OWN_KEYS);
  const { method = "auto", vertex, ...shared } = options;
  if (vertex !== undefined) requireBoolean(vertex, "options.vertex");
  return solvers[requireOneOf(method, "options.method", NAMES)](problem, shared, vertex);
}
