import type { Answer, Reduction } from "../history.js";
import type { Workspace } from "../workspace.js";

/** An inequality became an equation. The balance of some column keeps its dual to the old sign, but for error. */
class TightRow implements Reduction {
  constructor(
    private readonly i: number,
    private readonly side: number,
  ) {}

  undo({ y }: Answer): void {
    if (this.side * y[this.i] > 0) y[this.i] = 0;
  }
}

/** Turns a row into an equation at its bound on this side, where some optimum is known to lie. */
export function makeTight(work: Workspace, i: number, side: number): void {
  work.record(new TightRow(i, side));
  work.rowBounds.collapse(i, side);
  work.touchRow(i);
  work.touchColumnsOf(i);
}
