import type { Problem, Result, SolverOptions } from "@opt/core";
import { solveWith } from "@opt/presolve/internal";
import { simplexMethod } from "./method.js";

/**
 * Solves a linear program by the simplex method, and returns a vertex with its basis. `options.start` may be an earlier
 * result: its basis is taken up, or if it has none, as from an interior-point method, it is crossed over to one.
 */
export function solveSimplex(problem: Problem, options: SolverOptions = {}): Result {
  return solveWith(simplexMethod, problem, options);
}
