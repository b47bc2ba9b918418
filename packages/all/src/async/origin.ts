import type { CanonicalProblem, Result } from "@opt/core";
import { judge, toSettings } from "@opt/core/internal";
import { times } from "@opt/linalg/internal";
import type { SolveOptions } from "../solve.js";

/** Whether checking a point could hold up the caller's thread for more than a few milliseconds. */
export function isSlowToCheck({ A, G, Q }: CanonicalProblem): boolean {
  return [A, G, Q].reduce((size, part) => size + (part ? part.rows + part.values.length : 0), A.columns) > 50_000;
}

/** The values at `x` without its residuals, for a small part of the cost of a check. */
function evaluate({ A, Q, c, offset }: CanonicalProblem, x: Float64Array) {
  const Qx = Q && times(Q, x);
  let objective = offset;
  for (let j = 0; j < x.length; j++) objective += x[j] * (c[j] + (Qx ? Qx[j] / 2 : 0));
  return { objective, rowValues: times(A, x), residuals: { primal: Number.NaN, dual: Number.NaN, gap: Number.NaN } };
}

/** The result of a run that is cancelled before it has a point: the origin, moved into the bounds. */
export function cancelledAtOrigin(problem: CanonicalProblem, options: SolveOptions, check = true): Result {
  const { A, G, lower, upper, integer } = problem;
  const { tolerance, relax } = toSettings(options, Object.keys(options));
  const x = new Float64Array(A.columns);
  for (let j = 0; j < x.length; j++) x[j] = Math.min(upper[j], Math.max(lower[j], 0));
  const point = {
    x,
    rowDuals: new Float64Array(A.rows),
    reducedCosts: new Float64Array(A.columns),
    ...(G && { coneDuals: new Float64Array(G.rows) }),
  };
  const measured = check ? judge(problem, { status: "optimal", point }, tolerance) : evaluate(problem, x);
  const worst = problem.sense === "maximize" ? -Infinity : Infinity;
  return {
    status: "cancelled",
    message: "The run had not reached its first iterate.",
    objective: measured.objective as number,
    ...point,
    rowValues: measured.rowValues as Float64Array,
    residuals: measured.residuals,
    iterations: 0,
    seconds: 0,
    method: options.method ?? "auto",
    tolerance,
    relaxed: relax && integer !== undefined,
    // A finite objective would say that the search had found a solution.
    ...(integer && !relax && { objective: worst, bound: -worst, nodes: 0 }),
  };
}
