import type { CanonicalProblem, Result } from "@opt/core";
import { judge, toSettings } from "@opt/core/internal";
import type { SolveOptions } from "../solve.js";

/** The result of a run that is cancelled before it has a point: the origin, moved into the bounds. */
export function cancelledAtOrigin(problem: CanonicalProblem, options: SolveOptions): Result {
  const { A, G, lower, upper, integer } = problem;
  const { tolerance, relax } = toSettings(options, Object.keys(options));
  const point = {
    x: lower.map((bound, j) => Math.min(upper[j], Math.max(bound, 0))),
    rowDuals: new Float64Array(A.rows),
    reducedCosts: new Float64Array(A.columns),
    ...(G && { coneDuals: new Float64Array(G.rows) }),
  };
  const { objective, rowValues, residuals } = judge(problem, { status: "optimal", point }, tolerance);
  return {
    status: "cancelled",
    message: "The run had not reached its first iterate.",
    objective: objective as number,
    ...point,
    rowValues: rowValues as Float64Array,
    residuals,
    iterations: 0,
    seconds: 0,
    method: options.method ?? "auto",
    tolerance,
    relaxed: relax && integer !== undefined,
  };
}

/** Whether checking a point could hold up the caller's thread for more than a few milliseconds. */
export function isSlowToCheck({ A, G, Q }: CanonicalProblem): boolean {
  return [A, G, Q].reduce((size, part) => size + (part ? part.rows + part.values.length : 0), A.columns) > 20_000;
}
