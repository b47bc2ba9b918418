import { type CanonicalProblem, type Problem, type Result, type SolverOptions, UnsupportedError } from "@opt/core";
import { requireOneOf } from "@opt/linalg/internal";
import { solveWith, type Task } from "@opt/presolve/internal";
import { solveByMehrotra } from "./mehrotra/method.js";

export interface IpmOptions extends SolverOptions {
  /**
   * The linear system of each iteration. "auto", the default, predicts the cost of the normal equations, of the
   * augmented system, and of keeping only the dense columns apart, and takes the cheapest.
   */
  newtonSystem?: "auto" | "normal" | "augmented";
}

function admit(problem: CanonicalProblem): void {
  if (problem.cones) throw new UnsupportedError("cones", "ipm cannot solve problems with cones");
  if (problem.Q)
    throw new UnsupportedError("quadratic objective", "ipm cannot solve problems with a quadratic objective");
}

/** Solves a linear program by a primal-dual interior-point method. */
export function solveIpm(problem: Problem, options: IpmOptions = {}): Result {
  const system = requireOneOf(options?.newtonSystem ?? "auto", "options.newtonSystem", [
    "auto",
    "normal",
    "augmented",
  ] as const);
  const work = (task: Task): void => solveByMehrotra(task, system);
  return solveWith({ name: "ipm", defaultMaxIterations: 1000, admit, work }, problem, options, ["newtonSystem"]);
}
