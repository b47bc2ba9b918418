import { requireNumber, toRunLimits } from "@opt/linalg/internal";

export type Stop = "time-limit" | "iteration-limit" | "cancelled";

export interface BracketProgress {
  method: string;
  iteration: number;
  seconds: number;
  lowerBound: number;
  upperBound: number;
  /** The distance between the bounds, relative to the smaller in magnitude. */
  gap: number;
}

export interface BracketOptions {
  /** The relative gap at which to stop. */
  gap?: number;
  maxIterations?: number;
  /** In seconds. Default: none. */
  timeLimit?: number;
  /** Called whenever the bounds are evaluated. Returning `false` stops the run, with the status `cancelled`. */
  onProgress?: (progress: BracketProgress) => unknown;
}

export const RUN_KEYS = ["gap", "maxIterations", "timeLimit", "onProgress"];

/** 0 for bounds that meet, and Infinity for others if one of them is 0 or they differ in sign. */
export function relativeGap(lower: number, upper: number): number {
  return upper <= lower ? 0 : (upper - lower) / Math.max(lower, -upper, 0);
}

export function requireNonnegative(value: unknown, field: string): number {
  return requireNumber(value, field, "a finite number, at least 0", (v) => v >= 0 && v < Infinity);
}

/** The checked limits, the count and the clock of one solve. */
export class Run {
  /** The caller counts them. */
  iterations = 0;
  readonly gap: number;
  readonly maxIterations: number;
  private readonly timeLimit: number;
  private readonly onProgress: BracketOptions["onProgress"];
  private readonly startedAt = performance.now();

  constructor(options: BracketOptions, defaultGap: number, defaultIterations = 100_000) {
    const { gap = defaultGap } = options;
    this.gap = requireNonnegative(gap, "options.gap");
    const { timeLimit, maxIterations, onProgress } = toRunLimits(options, defaultIterations);
    this.timeLimit = timeLimit;
    this.maxIterations = maxIterations;
    this.onProgress = onProgress;
  }

  get seconds(): number {
    return (performance.now() - this.startedAt) / 1000;
  }

  get outOfTime(): boolean {
    return this.seconds >= this.timeLimit;
  }

  /** Reports the bounds, and says why the run may not go on, if it may not. */
  report(method: string, lowerBound: number, upperBound: number): Stop | undefined {
    const { iterations: iteration, seconds } = this;
    const gap = relativeGap(lowerBound, upperBound);
    if (this.onProgress?.({ method, iteration, seconds, lowerBound, upperBound, gap }) === false) return "cancelled";
    if (this.outOfTime) return "time-limit";
    return iteration >= this.maxIterations ? "iteration-limit" : undefined;
  }
}
