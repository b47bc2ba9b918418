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

/** Each value of the option `method`. */
export const methods: readonly MethodInfo[] = [
  { name: "auto", accepts: ["linear"], reference: "Chooses among the other methods" },
  {
    name: "ipm",
    accepts: ["linear"],
    reference:
      'Mehrotra, "On the implementation of a primal-dual interior point method"; ' +
      'Gondzio, "Multiple centrality corrections in a primal-dual method for linear programming"',
  },
];
