// The benchmark's own check of an answer. This folder shares no code with `verify`, which it thereby tests.
import type { CanonicalProblem } from "@opt/all";
import { problemAt } from "../problem-file.js";
import type { Interval, Published, Reference } from "../references.js";
import { type Answer, CLAIMS } from "../solvers/solver.js";
import { objectiveAt, worstViolation } from "./point.js";

export interface Verdict {
  /** `wrong` is a false claim, and `missed` no claim. `disputed` is given by `compareAnswers`. */
  grade: "solved" | "disputed" | "missed" | "wrong";
  /** Of a point: the larger of its objective error and its worst violation. */
  error?: number;
  /** At the point, if that is feasible and was given with its true objective. */
  objective?: number;
  /** What a reader of the table should know. */
  remark?: string;
}

/** A value this small is a zero with the error of the solver that found it, and errors against it are absolute. */
const ZERO = 1e-6;

/** How far `value` lies outside the interval, relative to the nearer end. */
export function distance(value: number, [lower, upper]: Interval): number {
  const nearest = Math.min(Math.max(value, lower), upper);
  return Math.abs(value - nearest) / (Math.abs(nearest) > ZERO ? Math.abs(nearest) : 1);
}

/** Being within the reference's precision and within `allowed` of it are alternatives, which do not add up. */
function objectiveError(value: number, { objective, range, bounds }: Published, allowed: number): number {
  if (Number.isNaN(objective)) return bounds ? distance(value, bounds) : 0;
  const error = distance(value, [objective, objective]);
  return error > allowed && range && distance(value, range) === 0 ? 0 : error;
}

function judgePoint(problem: CanonicalProblem, answer: Answer, reference: Published, allowed: number): Verdict {
  const objective = objectiveAt(problem, answer.x);
  const violation = worstViolation(problem, answer.x, allowed);
  const misstatement = Math.abs(answer.objective - objective) / Math.max(1, Math.abs(objective));
  const error = Math.max(violation, misstatement, objectiveError(objective, reference, allowed));
  if (!(violation <= allowed)) return { grade: "wrong", error, remark: "the point is not feasible" };
  if (!(misstatement <= allowed)) {
    return { grade: "wrong", error, remark: `the objective is ${objective}, and not ${answer.objective} as stated` };
  }
  const grade = error <= allowed ? "solved" : "wrong";
  const { bounds } = reference;
  if (bounds && distance(objective, bounds) > allowed) {
    return { grade, error, objective, remark: `${objective} is outside the verified bounds [${bounds.join(", ")}]` };
  }
  if (grade === "solved") return { grade, error, objective };
  return { grade, error, objective, remark: `feasible, but ${objective} is not the published ${reference.objective}` };
}

export function judge(problem: CanonicalProblem, answer: Answer, reference: Published, allowed: number): Verdict {
  if (!CLAIMS.includes(answer.status)) {
    if (answer.status !== "inaccurate" || answer.x.length === 0) return { grade: "missed" };
    return { grade: "missed", error: judgePoint(problem, answer, reference, allowed).error };
  }
  const known = reference.status !== "unknown";
  if (known && answer.status !== reference.status) return { grade: "wrong" };
  if (answer.status === "optimal") return judgePoint(problem, answer, reference, allowed);
  if (known) return { grade: "solved" };
  return { grade: "solved", remark: `${answer.status} on the solver's own proof, as no status is published` };
}

/** Runs in an `Isolate`. */
export function judgeFile(file: Reference, answer: Answer, allowed: number): Verdict {
  return judge(problemAt(file.path), answer, file, allowed);
}
