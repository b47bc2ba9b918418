import type { Problem, Result, SolverOptions } from "@opt/core";
import { requireOneOf } from "@opt/linalg/internal";
import { type Method, solveWith, type Task, withScaling } from "@opt/presolve/internal";
import { requireRoom } from "./conic/room.js";
import { solveConic, solvePolyhedral } from "./phases.js";

export interface IpmOptions extends SolverOptions {
  /**
   * The linear system of each iteration, for a problem without cones. "auto", the default, predicts the cost of the
   * normal equations, of the augmented system, and of keeping only the dense columns apart, and takes the cheapest.
   */
  newtonSystem?: "auto" | "normal" | "augmented";
}

/** `afterwards` is given the scaled task, in whose terms the referee has had its offers. */
export function ipmMethod(afterwards?: (task: Task) => void, system: IpmOptions["newtonSystem"] = "auto"): Method {
  const work = (task: Task): void =>
    withScaling(task, (scaled) => {
      if (scaled.problem.cones) solveConic(scaled);
      else solvePolyhedral(scaled, system);
      afterwards?.(scaled);
    });
  return { name: "ipm", defaultMaxIterations: 1000, admit: requireRoom, work };
}

/** Solves a linear, convex quadratic or conic program by a primal-dual interior-point method. */
export function solveIpm(problem: Problem, options: IpmOptions = {}): Result {
  const choices = ["auto", "normal", "augmented"] as const;
  const system = requireOneOf(options?.newtonSystem ?? "auto", "options.newtonSystem", choices);
  return solveWith(ipmMethod(undefined, system), problem, options, ["newtonSystem"]);
}
