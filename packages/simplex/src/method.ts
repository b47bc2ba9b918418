import { type CanonicalProblem, UnsupportedError } from "@opt/core";
import { isLinearProgram, type Method, type Task, withScaling } from "@opt/presolve/internal";
import { work } from "./work.js";

/** Below this many nonzeros, presolve takes longer than the pivots that it saves. */
const WORTH_PRESOLVING = 1000;

export function requireLinear(problem: CanonicalProblem, subject: string): void {
  if (isLinearProgram(problem)) return;
  const feature = problem.Q ? "quadratic objective" : "cones";
  throw new UnsupportedError(
    feature,
    `${subject} is for linear programs, but this has ${problem.Q ? "a " : ""}${feature}`,
  );
}

export const simplexMethod: Method = {
  name: "simplex",
  defaultMaxIterations: 100_000_000,
  admit: (problem) => requireLinear(problem, "simplex"),
  prefers: ({ A }) => ({ presolve: A.values.length >= WORTH_PRESOLVING, start: true, vertex: true }),
  // After a failure, the shared scaling comes first: it is slower, but knows of blocks, noise and far bounds.
  work: (task) => (task.alternative ? withScaling({ ...task, start: undefined }, work) : work(task)),
};

/** Moves the optimum that the referee has just taken to a vertex. If that fails or has to stop, the optimum stays. */
export function crossOverVerdict(task: Task): void {
  const { referee, run } = task;
  const start = referee.acceptedOptimum;
  if (!start || start.basis) return;
  run.handOver(run.method, simplexMethod.defaultMaxIterations);
  work({ ...task, start, alternative: false }, { isCrossover: true });
}
