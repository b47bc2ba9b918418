// The benchmark's own check of an answer. It shares no code with `verify`, which it thereby tests.
import type { CanonicalProblem } from "@opt/all";
import type { Reference } from "./references.js";
import type { Answer } from "./solvers/solver.js";

export interface Verdict {
  /** `wrong` is a false claim, and `missed` no claim. */
  grade: "solved" | "missed" | "wrong";
  /** Of an `optimal` answer: the larger of its objective error and its worst violation. */
  error?: number;
}

const CLAIMS = ["optimal", "infeasible", "unbounded"];

/** Terms below 1 count as 1, or rounding beside a bound of zero would be a violation of 100%. */
function violation(value: number, terms: number, lower: number, upper: number): number {
  return Math.max(lower - value, value - upper, 0) / Math.max(1, terms);
}

/** The worst violation of a row or bound, relative to its terms. NaN if x is not finite. */
export function worstViolation(problem: CanonicalProblem, x: Float64Array): number {
  const { A, lower, upper, rowLower, rowUpper } = problem;
  const values = new Float64Array(A.rows);
  const terms = new Float64Array(A.rows);
  let worst = 0;
  for (let j = 0; j < A.columns; j++) {
    worst = Math.max(worst, violation(x[j], Math.abs(x[j]), lower[j], upper[j]));
    for (let k = A.columnStart[j]; k < A.columnStart[j + 1]; k++) {
      values[A.rowIndex[k]] += A.values[k] * x[j];
      terms[A.rowIndex[k]] += Math.abs(A.values[k] * x[j]);
    }
  }
  for (let i = 0; i < A.rows; i++) worst = Math.max(worst, violation(values[i], terms[i], rowLower[i], rowUpper[i]));
  return worst;
}

/** Both the stated objective and the one that x gives must match. Against a reference of 0 the error is absolute. */
function objectiveError({ c, offset }: CanonicalProblem, { x, objective }: Answer, reference: number): number {
  const recomputed = c.reduce((sum, cost, j) => sum + cost * x[j], offset);
  return Math.max(Math.abs(objective - reference), Math.abs(recomputed - reference)) / (Math.abs(reference) || 1);
}

export function judgeLinear(
  problem: CanonicalProblem,
  answer: Answer,
  reference: Pick<Reference, "status" | "objective">,
  allowed: number,
): Verdict {
  if (!CLAIMS.includes(answer.status)) return { grade: "missed" };
  if (answer.status !== reference.status) return { grade: "wrong" };
  if (answer.status !== "optimal") return { grade: "solved" };
  const error = Math.max(objectiveError(problem, answer, reference.objective), worstViolation(problem, answer.x));
  return { grade: error <= allowed ? "solved" : "wrong", error };
}
