import type { CanonicalProblem } from "@opt/all";
import type { Timed } from "../timing.js";

export interface Answer {
  /** `optimal`, `infeasible` and `unbounded` are claims. Any other word is the solver's reason for having none. */
  status: string;
  objective: number;
  x: Float64Array;
  iterations: number;
}

export interface SolveSettings {
  timeLimit: number;
  /** Left out, each solver keeps its own default. */
  tolerance?: number;
}

/** Solves the relaxation from a fresh state, and times the solve alone. */
export type Solver = (problem: CanonicalProblem, settings: SolveSettings) => Timed<Answer>;
