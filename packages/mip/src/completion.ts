import type { CanonicalProblem, Point } from "@opt/core";
import { ALLOWANCE, measureIntegral, type Run, withIntegersFixed } from "@opt/core/internal";
import { transposeTimes } from "@opt/linalg/internal";
import { solveSimplex } from "@opt/simplex";

/** With more nonzeros than this, a cancellation is listened for during the linear program. */
const LONG_SOLVE = 20_000;

/** A checked solution of the caller's problem. Its duals are those of the linear program with the integers fixed. */
export interface Solution extends Point {
  objective: number;
  residual: number;
}

/**
 * Rounds the integer columns, and finds the best values of the others on the original data, where no big-M can leak.
 */
export function complete(
  problem: CanonicalProblem,
  near: Float64Array,
  run: Run,
  mustStop: () => boolean,
): Solution | "infeasible" | "unknown" {
  const { A, c, integer } = problem;
  const { tolerance, timeLimit } = run.settings;
  let x: Float64Array = near.map((value) => Math.round(value) + 0);
  let rowDuals: Float64Array = new Float64Array(A.rows);
  if (integer?.includes(0)) {
    const rest = withIntegersFixed(problem, x);
    const isCoupled = new Uint8Array(A.rows);
    for (const i of rest.A.rowIndex) isCoupled[i] = 1;
    // The rows of integers alone are left to the check below.
    for (let i = 0; i < A.rows; i++) if (!isCoupled[i]) [rest.rowLower[i], rest.rowUpper[i]] = [-Infinity, Infinity];
    const onProgress = run.settings.onProgress && A.values.length > LONG_SOLVE ? () => !mustStop() : undefined;
    const result = solveSimplex(rest, { tolerance, timeLimit: Math.max(0.05, timeLimit - run.seconds), onProgress });
    if (result.status !== "optimal") return result.status === "infeasible" ? "infeasible" : "unknown";
    ({ x, rowDuals } = result);
  }
  const residual = measureIntegral(problem, x).value;
  if (!(residual <= ALLOWANCE * tolerance)) return "infeasible";
  const reducedCosts = transposeTimes(A, rowDuals).map((pull, j) => c[j] - pull);
  const objective = c.reduce((sum, cost, j) => sum + cost * x[j], 0) + problem.offset;
  return { x, rowDuals, reducedCosts, objective, residual };
}
