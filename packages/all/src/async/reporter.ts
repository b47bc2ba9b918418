import type { Progress, Result } from "@opt/core";
import type { Reply } from "./messages.js";

/** So many reports pass at any pace, so that a short run is seen whole. */
const FREE_REPORTS = 200;
/** Later ones are spaced, or their queue would keep the caller's thread from hearing an abort. */
const REPORT_INTERVAL_MS = 10;
/** The wait after a snapshot, over its cost. Snapshots then take at most 1/20 of a run. */
const SNAPSHOT_PATIENCE = 19;

/** Passes a run's progress to the caller's thread, with snapshots of the point in case the worker is terminated. */
export class Reporter {
  private reports = 0;
  private nextReport = 0;
  private nextSnapshot = 0;
  private withheld: Progress | undefined;

  constructor(
    private readonly send: (reply: Reply) => void,
    private readonly now: () => number = () => performance.now(),
  ) {}

  report(progress: Progress, current: () => Result): void {
    const start = this.now();
    if (++this.reports > FREE_REPORTS && start < this.nextReport) {
      this.withheld = progress;
      return;
    }
    this.withheld = undefined;
    this.nextReport = start + REPORT_INTERVAL_MS;
    const snapshot = start >= this.nextSnapshot ? current() : undefined;
    this.send({ progress, snapshot });
    const end = this.now();
    if (snapshot) this.nextSnapshot = end + SNAPSHOT_PATIENCE * (end - start);
  }

  /** The last report of a run is always sent. */
  flush(): void {
    if (this.withheld) this.send({ progress: this.withheld });
  }
}
