import { proveNoOptimum } from "../proofs.js";
import { CLEAR } from "../tolerances.js";
import type { Workspace } from "../workspace.js";
import { removeAbsorbingColumn } from "./absorbing-column.js";
import { substituteIfImpliedFree } from "./aggregator.js";
import { NO_BLOCKER, soleBlocker } from "./blockers.js";
import { fixDominatedColumn, fixForcedColumn, fixIdleColumn } from "./fixed-column.js";
import { isSlack, removeSlackColumns } from "./slack-columns.js";
import { makeTight } from "./tight-row.js";

/** Dual fixing: if moving xⱼ to this side costs nothing, it goes on until a bound or a row stops it. */
function push(work: Workspace, j: number, side: number): void {
  const { bounds, columns } = work;
  const gain = -side * work.cost[j];
  if (gain < 0) return;
  const blocker = soleBlocker(work, j, side);
  if (!bounds.isOpen(j, side)) {
    if (blocker === NO_BLOCKER && (columns.length(j) === 0 || !bounds.isRemote(j, side)))
      fixDominatedColumn(work, j, side);
  } else if (blocker === NO_BLOCKER) {
    if (gain === 0) removeAbsorbingColumn(work, j, side);
    else if (gain > CLEAR * work.costTerms[j]) proveNoOptimum(work, [[j, side]]);
  } else if (blocker >= 0 && gain > 0 && !work.rowBounds.isPoint(columns.index[blocker])) {
    makeTight(work, columns.index[blocker], side * Math.sign(columns.value[blocker]));
  }
}

/** Applies the reductions that need only this column and the bounds of its rows. */
export function inspectColumn(work: Workspace, j: number): void {
  const { columns } = work;
  work.matrix.effort += columns.length(j);
  if (work.bounds.isPoint(j)) fixForcedColumn(work, j, -1);
  else if (work.nonlinear[j]) return;
  else if (columns.length(j) === 0 && work.cost[j] === 0) fixIdleColumn(work, j);
  else if (isSlack(work, j)) removeSlackColumns(work, columns.index[columns.start[j]]);
  else {
    push(work, j, -1);
    if (!work.columnGone[j]) push(work, j, 1);
    if (columns.length(j) === 1) substituteIfImpliedFree(work, j);
  }
}
