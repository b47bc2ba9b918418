import type { Progress, Settings } from "./options.js";
import type { Point, Result } from "./result.js";

export type Stop = "time-limit" | "iteration-limit" | "cancelled";

/** The clock, iteration count and progress callback of one solve, shared by all of its phases. */
export class Run {
  iterations = 0;
  /** Turns a point of the method's problem, or else the best so far, into a result for `onProgress`. */
  present: ((point: Point | undefined) => Result) | undefined;
  private cancelled = false;
  private maxIterations: number;

  constructor(
    public method: string,
    readonly settings: Settings,
    defaultMaxIterations: number,
    private readonly startedAt: number = performance.now(),
  ) {
    this.maxIterations = settings.maxIterations ?? defaultMaxIterations;
  }

  /** Lets another method go on, with its own default for the iterations. */
  handOver(method: string, defaultMaxIterations: number): void {
    this.method = method;
    this.maxIterations = this.settings.maxIterations ?? this.iterations + defaultMaxIterations;
  }

  get iterationsLeft(): number {
    return this.maxIterations - this.iterations;
  }

  get seconds(): number {
    return (performance.now() - this.startedAt) / 1000;
  }

  /** Cheap enough to ask in the middle of a long step. */
  get outOfTime(): boolean {
    return this.settings.timeLimit !== Infinity && this.seconds >= this.settings.timeLimit;
  }

  /** Why no further iteration may start, if so. */
  get stop(): Stop | undefined {
    if (this.cancelled) return "cancelled";
    if (this.iterations >= this.maxIterations) return "iteration-limit";
    return this.outOfTime ? "time-limit" : undefined;
  }

  report(state: Omit<Progress, "method" | "iteration" | "seconds">, point?: () => Point): void {
    const { onProgress } = this.settings;
    if (!onProgress) return;
    const progress = { method: this.method, iteration: this.iterations, seconds: this.seconds, ...state };
    const current = (): Result => this.present?.(Number.isNaN(state.objective) ? undefined : point?.()) as Result;
    if (onProgress(progress, current) === false) this.cancelled = true;
  }
}
