import { solve } from "@opt/all";
import { timed } from "../timing.js";
import type { Solver } from "./solver.js";

/** The time includes checking the input, presolve and `verify`. */
const solverWith =
  (threads: number | undefined): Solver =>
  (problem, settings) => {
    const { value, seconds } = timed(() => solve(problem, { ...settings, relax: true, threads }));
    const { status, objective, x, iterations } = value;
    return { value: { status, objective, x, iterations }, seconds };
  };

export const solveWithOpt = solverWith(undefined);
export const solveOnOneThread = solverWith(1);
