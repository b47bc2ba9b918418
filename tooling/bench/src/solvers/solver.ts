import type { CanonicalProblem, MethodName } from "@opt/all";
import type { Timed } from "../timing.js";

export const CLAIMS = ["optimal", "infeasible", "unbounded"];
/** The status for a problem of a kind that the solver does not offer to solve. */
export const NOT_TAKEN = "not taken";

export interface Answer {
  /** One of `CLAIMS`, or the solver's reason for making none. */
  status: string;
  objective: number;
  x: Float64Array;
  iterations: number;
}

export interface SolveSettings {
  timeLimit: number;
  /** Left out, each solver keeps its own default. */
  tolerance?: number;
  /** For `opt` alone. */
  method?: MethodName;
}

/** Solves the relaxation from a fresh state, and times the solve alone. `path` is the problem's file. */
export type Solver = (
  problem: CanonicalProblem,
  settings: SolveSettings,
  path: string,
) => Timed<Answer> | Promise<Timed<Answer>>;

export interface Adapter {
  solve: Solver;
  /** The version and libraries, where the lock file does not fix them. */
  about?: string;
}

export function noAnswer(status: string): Answer {
  return { status, objective: Number.NaN, x: new Float64Array(), iterations: 0 };
}
