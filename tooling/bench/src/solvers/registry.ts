import type { CanonicalProblem } from "@opt/all";
import { fastest, type Timed } from "../timing.js";
import type { Answer, Solver, SolveSettings } from "./solver.js";

/** Loaded on demand, so that a process holds one solver alone. */
const SOLVERS = {
  opt: async () => (await import("./opt.js")).solveWithOpt,
  highs: async () => (await import("./highs.js")).highsSolver("choose"),
  "highs-ipm": async () => (await import("./highs.js")).highsSolver("ipm"),
} satisfies Record<string, () => Promise<Solver>>;

export type SolverName = keyof typeof SOLVERS;

/** Runs in an `Isolate`. */
export async function timeSolver(
  name: SolverName,
  problem: CanonicalProblem,
  settings: SolveSettings,
  repeats: number,
): Promise<Timed<Answer>> {
  const solver = await SOLVERS[name]();
  return fastest(repeats, () => solver(problem, settings));
}
