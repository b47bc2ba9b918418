import type { CanonicalProblem, Progress, Result, SolveOptions } from "@opt/all";

/** What the solving thread is given. */
export interface Job {
  problem: CanonicalProblem;
  options: SolveOptions;
  /** Shared: a busy thread receives no messages, but it can see this entry turn to 1. */
  cancelFlag: Int32Array;
}

/** What it sends back: any amount of progress, and then one of the others. */
export type Update = { progress: Progress } | { result: Result } | { refusal: string };
