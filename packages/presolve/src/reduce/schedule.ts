import { aggregate } from "./rules/aggregator.js";
import { removeDependentRows } from "./rules/dependent-rows.js";
import { removeDominatedColumns } from "./rules/dominated-columns.js";
import { removeImpliedRows } from "./rules/implied-rows.js";
import { inspectColumn } from "./rules/inspect-column.js";
import { inspectRow } from "./rules/inspect-row.js";
import { mergeParallelColumns } from "./rules/parallel-columns.js";
import { mergeParallelRows } from "./rules/parallel-rows.js";
import type { Workspace } from "./workspace.js";

/** The budget of work, in visits to each entry, row and column. Real models need a small part of it. */
const MOST_VISITS = 100;

/** A sweep runs again once the rows and columns have shrunk by this share, or by more if it found nothing. */
const SHARE_AFTER_SUCCESS = 0.02;
const SHARE_AFTER_FAILURE = 0.15;

const SWEEPS = [mergeParallelRows, mergeParallelColumns, removeDominatedColumns, removeImpliedRows, aggregate];

function inspectShortRows(work: Workspace, budget: number): void {
  while (work.shortRows.size > 0 && !work.verdict && work.matrix.effort <= budget) {
    const i = work.shortRows.pop();
    if (!work.rowGone[i]) inspectRow(work, i);
  }
}

/** Inspects each row and column that has changed. Returns whether there were any. */
function inspectChanges(work: Workspace, budget: number): boolean {
  const { changedRows, changedColumns } = work;
  work.announceBounds();
  if (work.shortRows.size + changedRows.size + changedColumns.size === 0) return false;
  inspectShortRows(work, budget);
  work.announceBounds();
  for (let left = changedRows.size; left > 0 && !work.verdict; left--) {
    const i = changedRows.pop();
    if (!work.rowGone[i]) inspectRow(work, i);
  }
  inspectShortRows(work, budget);
  work.activities.beginPass();
  for (let left = changedColumns.size; left > 0 && !work.verdict && work.matrix.effort <= budget; left--) {
    const j = changedColumns.pop();
    if (!work.columnGone[j]) inspectColumn(work, j);
  }
  return true;
}

/** Cheap local rules run until nothing changes, after each of the sweeps over the whole matrix. */
export function applyReductions(work: Workspace, outOfTime: () => boolean): void {
  const budget = MOST_VISITS * (work.original.A.values.length + work.size);
  const mayGoOn = (): boolean => !work.verdict && work.size > 0 && work.matrix.effort <= budget && !outOfTime();
  const settle = (): void => {
    let busy = true;
    while (busy && mayGoOn()) busy = inspectChanges(work, budget);
  };

  settle();
  const dueBelow = SWEEPS.map(() => Infinity);
  while (dueBelow.some((size) => work.size < size)) {
    for (const [k, sweep] of SWEEPS.entries()) {
      if (!mayGoOn()) return;
      const before = work.size;
      if (before >= dueBelow[k]) continue;
      sweep(work);
      work.matrix.effort += work.rowGone.length + work.columnGone.length;
      dueBelow[k] = before * (1 - (work.size < before ? SHARE_AFTER_SUCCESS : SHARE_AFTER_FAILURE));
      settle();
    }
  }
  if (!mayGoOn()) return;
  removeDependentRows(work);
  settle();
}
