import { requireNumber, toRunLimits } from "@opt/linalg/internal";
import type { MnpProgress, MnpStatus, RunOptions, RunSummary } from "./types.js";

export type Stop = "time-limit" | "iteration-limit" | "cancelled";

export const RUN_KEYS = ["tolerance", "maxIterations", "timeLimit", "onProgress"];

/** Tighter than is usual, since the methods are finite and the last digits cost little. */
const DEFAULT_TOLERANCE = 1e-12;

export function toleranceOf({ tolerance = DEFAULT_TOLERANCE }: RunOptions): number {
  return requireNumber(tolerance, "options.tolerance", "a number from 1e-15 to 1e-2", (t) => t >= 1e-15 && t <= 1e-2);
}

/** The checked limits, the counts and the clock of one solve. */
export class Run {
  iterations = 0;
  minorCycles = 0;
  readonly tolerance: number;
  private readonly maxIterations: number;
  private readonly timeLimit: number;
  private readonly onProgress: RunOptions["onProgress"];

  constructor(
    options: RunOptions,
    columns: number,
    private readonly startedAt: number,
  ) {
    this.tolerance = toleranceOf(options);
    const { timeLimit, maxIterations, onProgress } = toRunLimits(options, 1000 + 30 * columns);
    this.timeLimit = timeLimit;
    this.maxIterations = maxIterations;
    this.onProgress = onProgress;
  }

  get seconds(): number {
    return (performance.now() - this.startedAt) / 1000;
  }

  get outOfTime(): boolean {
    return this.timeLimit !== Infinity && this.seconds >= this.timeLimit;
  }

  /** Counts and reports a major cycle, or says why it may not start. */
  begin(method: MnpProgress["method"], residualNorm: number): Stop | undefined {
    if (this.iterations >= this.maxIterations) return "iteration-limit";
    if (this.outOfTime) return "time-limit";
    const iteration = this.iterations;
    if (this.onProgress?.({ method, iteration, seconds: this.seconds, residualNorm }) === false) return "cancelled";
    this.iterations++;
    return undefined;
  }

  summary(status: MnpStatus): RunSummary {
    return { status, iterations: this.iterations, minorCycles: this.minorCycles, seconds: this.seconds };
  }
}
