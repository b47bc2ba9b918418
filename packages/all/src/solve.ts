import type { Problem, Result } from "@opt/core";
import { requireGap, requireOneOf, requireOptionKeys } from "@opt/core/internal";
import { isList, requireBoolean } from "@opt/linalg/internal";
import type { MipOptions } from "@opt/mip";
import type { MethodName } from "./methods.js";
import { solvers } from "./solvers.js";

export interface SolveOptions extends MipOptions {
  /** A method asked for by name runs as named, or says why it cannot. Default: "auto". */
  method?: MethodName;
  /**
   * Whether to move a linear program's optimum to a vertex, which has a basis and no stray digits. Default: true with
   * "auto", unless that had to choose "pdhg", and otherwise false. "simplex" always ends at one.
   */
  vertex?: boolean;
}

const OWN_KEYS = ["method", "vertex", "gap"];
const NAMES = Object.keys(solvers) as MethodName[];

const hasIntegers = (problem: Problem): boolean =>
  isList(problem?.integer) && Array.from(problem.integer).some(Boolean);

/**
 * Solves a problem. The statuses `optimal`, `infeasible` and `unbounded` have passed `verify`, which with integer
 * variables checks the solution but not the search behind it.
 */
export function solve(problem: Problem, options: SolveOptions = {}): Result {
  requireOptionKeys(options, OWN_KEYS);
  const { method = "auto", vertex, gap, ...shared } = options;
  if (vertex !== undefined) requireBoolean(vertex, "options.vertex");
  if (gap !== undefined) requireGap(gap);
  requireOneOf(method, "options.method", NAMES);
  const name = method === "auto" && !shared.relax && hasIntegers(problem) ? "branch-and-cut" : method;
  return solvers[name](problem, name === "branch-and-cut" ? { ...shared, gap } : shared, vertex);
}
