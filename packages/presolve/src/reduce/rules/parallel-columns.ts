import type { Answer, Reduction } from "../history.js";
import { proveNoOptimum } from "../proofs.js";
import { CLEAR, ROUNDING } from "../tolerances.js";
import type { Workspace } from "../workspace.js";
import { fixDominatedColumn } from "./fixed-column.js";
import { forParallelLines } from "./parallel-lines.js";

/** xₖ stood for xₖ + ratio·xⱼ. With zⱼ = ratio·zₖ every feasible split leaves the same gap, so xⱼ keeps near 0. */
class ParallelColumn implements Reduction {
  private readonly lower: number;
  private readonly upper: number;
  private readonly keptLower: number;
  private readonly keptUpper: number;

  constructor(
    { bounds }: Workspace,
    private readonly j: number,
    private readonly k: number,
    private readonly ratio: number,
  ) {
    this.lower = bounds.lower[j];
    this.upper = bounds.upper[j];
    this.keptLower = bounds.lower[k];
    this.keptUpper = bounds.upper[k];
  }

  undo(answer: Answer): void {
    const { j, k, ratio } = this;
    const { x, z } = answer;
    const total = x[k];
    x[j] = answer.within(0, this.lower, this.upper);
    const wanted = total - ratio * x[j];
    x[k] = answer.within(wanted, this.keptLower, this.keptUpper);
    if (x[k] !== wanted) x[j] = answer.within((total - x[k]) / ratio, this.lower, this.upper);
    z[j] = ratio * z[k];
  }
}

function mergeColumns(work: Workspace, j: number, k: number, ratio: number): void {
  const { bounds } = work;
  work.record(new ParallelColumn(work, j, k, ratio));
  for (let side = -1; side <= 1; side += 2) {
    bounds.move(k, side, ratio * bounds.end(j, side * ratio), Math.abs(ratio) * bounds.terms(j, side * ratio));
  }
  if (bounds.lower[k] > bounds.upper[k]) bounds.collapse(k, -1);
  work.removeColumn(j);
  work.touchBounds(k);
}

/** Column j = ratio·column k, so a step in xⱼ and −ratio times it in xₖ leave every row as it is. */
function compareColumns(work: Workspace, j: number, k: number, ratio: number): void {
  const { bounds, cost, costTerms } = work;
  if (work.nonlinear[j] || work.nonlinear[k]) return;
  const slope = cost[j] - ratio * cost[k];
  const terms = costTerms[j] + Math.abs(ratio) * costTerms[k];
  if (Math.abs(slope) <= ROUNDING * terms) {
    mergeColumns(work, j, k, ratio);
    return;
  }
  const side = slope > 0 ? -1 : 1;
  const otherSide = ratio > 0 ? -side : side;
  const jIsOpen = bounds.isOpen(j, side);
  const kIsOpen = bounds.isOpen(k, otherSide);
  if (kIsOpen && !bounds.isRemote(j, side)) fixDominatedColumn(work, j, side);
  else if (jIsOpen && !bounds.isRemote(k, otherSide)) fixDominatedColumn(work, k, otherSide);
  else if (jIsOpen && kIsOpen && Math.abs(slope) > CLEAR * terms) {
    proveNoOptimum(work, [
      [j, side],
      [k, -side * ratio],
    ]);
  }
}

/** Merges parallel columns whose costs are in the same ratio. Otherwise, fixes one that the other can replace. */
export function mergeParallelColumns(work: Workspace): void {
  forParallelLines(work.columns, work.rowGone.length, (column, earlier, ratio) => {
    if (Math.abs(ratio) <= 1) compareColumns(work, column, earlier, ratio);
    else compareColumns(work, earlier, column, 1 / ratio);
  });
}
