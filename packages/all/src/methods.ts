import type { Problem, Result, SolverOptions } from "@opt/core";
import { solveIpm } from "@opt/ipm";

export type MethodName = "auto" | "ipm";

export interface MethodInfo {
  readonly name: MethodName;
  /** The kinds of problem that it solves. */
  readonly accepts: readonly string[];
  readonly reference: string;
}

type Solver = (problem: Problem, options: SolverOptions) => Result;

export const solvers: Record<MethodName, Solver> = { auto: solveIpm, ipm: solveIpm };

const CONVEX = ["linear", "quadratic", "second-order", "semidefinite", "exponential", "power"];

/** Each value of the option `method`. */
export const methods: readonly MethodInfo[] = [
  { name: "auto", accepts: CONVEX, reference: "Chooses among the other methods" },
  {
    name: "ipm",
    accepts: CONVEX,
    reference:
      'Mehrotra, "On the implementation of a primal-dual interior point method"; ' +
      'Gondzio, "Multiple centrality corrections in a primal-dual method for linear programming"; ' +
      'Nesterov and Todd, "Primal-dual interior-point methods for self-scaled cones"; ' +
      'Dahl and Andersen, "A primal-dual interior-point algorithm for nonsymmetric exponential-cone optimization"',
  },
];
