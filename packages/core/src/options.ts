import { InputError, type Vector } from "@opt/linalg";
import { describe, requireBoolean, requireCount, requireKnownKeys, requireNumber } from "@opt/linalg/internal";
import type { Basis, Result } from "./result.js";

/** The state of a run. The residuals are the method's own measures, on its reduced and scaled problem. */
export interface Progress {
  method: string;
  iteration: number;
  seconds: number;
  /** NaN while the method works on a proof of infeasibility or unboundedness, as is `dualObjective`. */
  objective: number;
  dualObjective: number;
  primalResidual: number;
  dualResidual: number;
  gap: number;
}

/** The options that every solver takes. */
export interface SolverOptions {
  /** The relative accuracy to aim at, from 1e-15 to 1e-2. `verify` allows a hundred times it. Default: 1e-8. */
  tolerance?: number;
  /** In seconds. Default: none. */
  timeLimit?: number;
  /** Default: the method's own. */
  maxIterations?: number;
  /** Drop integrality. Default: false. */
  relax?: boolean;
  /** Reduce the problem before solving it. Default: true, but for first-order methods only up to 4 million nonzeros. */
  presolve?: boolean;
  /**
   * A point or a basis to start from, such as an earlier `Result`. It may lack rows and columns that have been added at
   * the end. Interior-point methods choose their own start.
   */
  start?: { x: Vector; rowDuals?: Vector; coneDuals?: Vector; basis?: Basis };
  /**
   * The most threads that the solve may use. Any number gives the same bits. Default: one for each processor, up to 8.
   */
  threads?: number;
  /**
   * Called at each iteration, or at each check of a first-order method. Returning `false` stops the run, with the
   * status `cancelled`. During the call, `current()` gives the present iterate as the `Result` of a cancelled run, at
   * the cost of checking it. While the method seeks a proof, that is the best point so far.
   */
  onProgress?: (progress: Progress, current: () => Result) => unknown;
}

/** Checked options, with the defaults that do not depend on the method. */
export interface Settings {
  tolerance: number;
  timeLimit: number;
  maxIterations: number | undefined;
  relax: boolean;
  presolve: boolean;
  threads: number | undefined;
  onProgress: SolverOptions["onProgress"];
}

export const DEFAULT_TOLERANCE = 1e-8;

const KEYS: (keyof SolverOptions)[] = [
  "tolerance",
  "timeLimit",
  "maxIterations",
  "relax",
  "presolve",
  "start",
  "threads",
  "onProgress",
];

export function requireTolerance(value: unknown, field: string): number {
  return requireNumber(value, field, "a number from 1e-15 to 1e-2", (t) => t >= 1e-15 && t <= 1e-2);
}

/** `ownKeys` are further options, whose values the caller checks itself. */
export function requireOptionKeys(options: SolverOptions, ownKeys: readonly string[]): void {
  requireKnownKeys(options, "options", [...ownKeys, ...KEYS]);
}

export function toSettings(options: SolverOptions, ownKeys: readonly string[] = []): Settings {
  requireOptionKeys(options, ownKeys);
  const { tolerance = DEFAULT_TOLERANCE, timeLimit = Infinity, relax = false, presolve = true } = options;
  const { maxIterations, threads, onProgress } = options;
  if (onProgress !== undefined && typeof onProgress !== "function") {
    throw new InputError("options.onProgress", `must be a function, got ${describe(onProgress)}`);
  }
  if (threads !== undefined) requireCount(threads, "options.threads", 1);
  if (maxIterations !== undefined && maxIterations !== Infinity) requireCount(maxIterations, "options.maxIterations");
  return {
    tolerance: requireTolerance(tolerance, "options.tolerance"),
    timeLimit: requireNumber(timeLimit, "options.timeLimit", "a number of seconds, at least 0", (t) => t >= 0),
    maxIterations,
    relax: requireBoolean(relax, "options.relax"),
    presolve: requireBoolean(presolve, "options.presolve"),
    threads,
    onProgress,
  };
}
