import type { Progress, Result } from "@opt/core";

/** NaN counts as the worst. */
function flawOf({ residuals: { primal, dual, gap } }: Result): number {
  const worst = Math.max(primal, dual, gap);
  return Number.isNaN(worst) ? Infinity : worst;
}

/** What the caller's thread knows of a run, and so all that is left of it if its worker is terminated. */
export class Snapshots {
  private latest: Result | undefined;
  private best: Result | undefined;
  private progress: Progress | undefined;
  private readonly startedAt = performance.now();

  /** `origin` stands in until the first snapshot. */
  constructor(private readonly origin: () => Result) {}

  record(progress: Progress | undefined, snapshot: Result | undefined): void {
    this.progress = progress ?? this.progress;
    this.latest = snapshot ?? this.latest;
    // Only iterates compete, as they do in the worker. A snapshot without progress is the origin.
    if (progress && snapshot && !(this.best && flawOf(this.best) < flawOf(snapshot))) this.best = snapshot;
  }

  /** A copy, which the caller may change. */
  current(): Result {
    return structuredClone(this.latest ?? this.origin());
  }

  cancelled(): Result {
    const result = this.best ?? this.latest ?? this.origin();
    return {
      ...result,
      message: "The run was cancelled; this is the best point so far.",
      iterations: this.progress?.iteration ?? 0,
      seconds: (performance.now() - this.startedAt) / 1000,
    };
  }
}
