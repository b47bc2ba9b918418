import type { Problem, Result, SolverOptions } from "@opt/core";
import { requireOneOf } from "@opt/linalg/internal";
import { type Method, solveWith, type Task } from "@opt/presolve/internal";
import { requireRoom } from "./conic/room.js";
import { solveConic, solvePolyhedral } from "./phases.js";

export interface IpmOptions extends SolverOptions {
  /**
   * The linear system of each iteration, for a problem without cones. "auto", the default, predicts the cost of the normal equations, of the
   * augmented system, and of keeping only the dense columns apart, and takes the cheapest.
   */
  newtonSystem?: "auto" | "normal" | "augmented";
}

export function ipmMethod(system: IpmOptions["newtonSystem"] = "auto"): Method {
  const work = (task: Task): void => (task.problem.cones ? solveConic(task) : solvePolyhedral(task, system));
  return { name: "ipm", defaultMaxIterations: 1000, admit: requireRoom, work };
}

/** Solves a linear, convex quadratic or conic program by a primal-dual interior-point method. */
export function solveIpm(problem: Problem, options: IpmOptions = {}): Result {
  const choices = ["auto", "normal", "augmented"] as const;
  const system = requireOneOf(options?.newtonSystem ?? "auto", "options.newtonSystem", choices);
  return solveWith(ipmMethod(system), problem, options, ["newtonSystem"]);
}
