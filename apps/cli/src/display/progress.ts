import type { BallProgress, MnpProgress, Progress } from "@opt/all";
import { formatResidual, formatSeconds } from "./figures.js";

const ERASE_LINE = "\r\x1b[K";

/** One line that is redrawn in place. It is shown only on a terminal. */
export class StatusLine {
  private live: boolean;

  constructor(private readonly stream: NodeJS.WriteStream) {
    this.live = stream.isTTY === true && process.env.TERM !== "dumb";
  }

  show(text: string): void {
    // A line that wrapped could not be erased.
    if (this.live) this.stream.write(ERASE_LINE + text.slice(0, (this.stream.columns || 80) - 1));
  }

  close(): void {
    this.show("");
    this.live = false;
  }
}

function describeSearch({ method, iteration, seconds, objective, dualObjective, gap }: Progress): string {
  return [
    `${method} ${iteration}`,
    formatSeconds(seconds),
    Number.isNaN(objective) ? "no solution yet" : `best ${objective.toPrecision(7)}`,
    ...(Number.isFinite(dualObjective) ? [`bound ${dualObjective.toPrecision(7)}`] : []),
    ...(Number.isFinite(gap) ? [`gap ${(100 * gap).toFixed(2)}%`] : []),
  ].join("  ");
}

export function describeProgress(progress: Progress): string {
  if (progress.method === "branch-and-cut") return describeSearch(progress);
  const { method, iteration, seconds, objective, primalResidual, dualResidual, gap } = progress;
  return [
    `${method} ${iteration}`,
    formatSeconds(seconds),
    Number.isNaN(objective) ? "seeking a proof" : `obj ${objective.toExponential(5)}`,
    `primal ${formatResidual(primalResidual)}`,
    `dual ${formatResidual(dualResidual)}`,
    `gap ${formatResidual(gap)}`,
  ].join("  ");
}

export function describeBallProgress({ method, iteration, seconds, radius }: BallProgress): string {
  return `${method} ${iteration}  ${formatSeconds(seconds)}  radius ${radius.toExponential(8)}`;
}

export function describeFitProgress({ method, iteration, seconds, residualNorm }: MnpProgress): string {
  return `${method} ${iteration}  ${formatSeconds(seconds)}  residual ${residualNorm.toExponential(8)}`;
}
