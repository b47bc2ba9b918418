import type { Answer, Reduction } from "../history.js";
import { proveInfeasible } from "../proofs.js";
import { NEGLIGIBLE, ROUNDING } from "../tolerances.js";
import type { Workspace } from "../workspace.js";
import { forParallelLines } from "./parallel-lines.js";

/** Row `gone` = ratio·row `kept` handed over its bounds. It takes the dual if the sign selects one of them. */
class ParallelRow implements Reduction {
  constructor(
    private readonly gone: number,
    private readonly kept: number,
    private readonly ratio: number,
    private readonly gaveLower: boolean,
    private readonly gaveUpper: boolean,
  ) {}

  undo({ y }: Answer): void {
    if (!(y[this.kept] > 0 ? this.gaveLower : this.gaveUpper)) return;
    y[this.gone] = y[this.kept] / this.ratio;
    y[this.kept] = 0;
  }
}

function mergeRows(work: Workspace, gone: number, kept: number, ratio: number): void {
  const { rowBounds } = work;
  const offered = (side: number): number => rowBounds.end(gone, side * ratio) / ratio;
  const offeredTerms = (side: number): number => rowBounds.terms(gone, side * ratio) / Math.abs(ratio);
  const overlap = (side: number): number => side * (offered(side) - rowBounds.end(kept, -side));
  const overlapTerms = (side: number): number => offeredTerms(side) + rowBounds.terms(kept, -side);

  for (let side = -1; side <= 1; side += 2) {
    if (overlap(side) >= -NEGLIGIBLE * overlapTerms(side)) continue;
    proveInfeasible(work, [
      [kept, side],
      [gone, -side / ratio],
    ]);
    return;
  }

  const giveBound = (side: number): boolean => {
    if (!(side * offered(side) < side * rowBounds.end(kept, side))) return false;
    if (overlap(side) <= ROUNDING * overlapTerms(side)) rowBounds.collapse(kept, -side);
    else rowBounds.set(kept, side, offered(side), offeredTerms(side));
    return true;
  };
  work.record(new ParallelRow(gone, kept, ratio, giveBound(-1), giveBound(1)));
  work.removeRow(gone);
  work.touchRow(kept);
}

export function mergeParallelRows(work: Workspace): void {
  forParallelLines(work.rows, work.columnGone.length, (row, earlier, ratio) => {
    // The row in smaller units goes, since it magnifies no error of the one that stays.
    if (Math.abs(ratio) <= 1) mergeRows(work, row, earlier, ratio);
    else mergeRows(work, earlier, row, 1 / ratio);
  });
}
