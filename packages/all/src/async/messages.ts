import type { CanonicalProblem, Progress, Result } from "@opt/core";
import type { SolveOptions } from "../solve.js";
import type { PackedError } from "./packed-error.js";

/** What a worker is asked to do. */
export interface Job {
  problem: CanonicalProblem;
  options: SolveOptions;
  /** Whether the caller can see progress or cancel. If not, the worker sends nothing but the outcome. */
  watched: boolean;
  /** Nonzero asks the worker to stop. Absent where the host has no shared memory. */
  stopFlag?: Int32Array;
}

/** A worker sends any number of reports, then one result or one error. */
export type Reply = { progress?: Progress; snapshot?: Result } | { result: Result } | { error: PackedError };

export interface ThreadListener {
  onReply(reply: Reply): void;
  /** The thread failed to start, crashed or ended. */
  onLoss(reason: string): void;
}

/** A worker of either host. */
export interface Thread {
  post(job: Job): void;
  /** Whether the thread keeps the process running. */
  keepAlive(keep: boolean): void;
  terminate(): void;
}

export type Spawn = (listener: ThreadListener) => Thread;
