import type { CanonicalProblem } from "@opt/core";
import { INFINITE_BOUND } from "@opt/core/internal";
import type { Transform } from "../transform.js";
import { extract } from "./extract.js";
import { aggregate } from "./rules/aggregator.js";
import { removeDependentRows } from "./rules/dependent-rows.js";
import { removeDominatedColumns } from "./rules/dominated-columns.js";
import { removeImpliedRows } from "./rules/implied-rows.js";
import { inspectColumn } from "./rules/inspect-column.js";
import { inspectRow } from "./rules/inspect-row.js";
import { mergeParallelColumns } from "./rules/parallel-columns.js";
import { mergeParallelRows } from "./rules/parallel-rows.js";
import { toTransform } from "./undo.js";
import { type Verdict, Workspace } from "./workspace.js";

/** A smaller problem with the same sense and optimal objective, or a proof that the original has no optimum. */
export type Presolved = ({ status: "reduced" } & Transform) | Verdict;

/** The budget of work, in visits to each entry, row and column. Real models need a small part of it. */
const MOST_VISITS = 100;

/** The sweeps over the whole matrix are repeated while a round of them removes this share of rows and columns. */
const WORTHWHILE_SHARE = 0.02;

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

function applyReductions(work: Workspace, outOfTime: () => boolean): void {
  const budget = MOST_VISITS * (work.original.A.values.length + work.size);
  const mayGoOn = (): boolean => !work.verdict && work.size > 0 && work.matrix.effort <= budget && !outOfTime();
  const settle = (): void => {
    let busy = true;
    while (busy && mayGoOn()) busy = inspectChanges(work, budget);
  };

  settle();
  let before: number;
  do {
    before = work.size;
    for (const sweep of SWEEPS) {
      if (!mayGoOn()) return;
      sweep(work);
      settle();
    }
  } while (work.size < (1 - WORTHWHILE_SHARE) * before);
  if (!mayGoOn()) return;
  removeDependentRows(work);
  settle();
}

/** Extreme data can lead to numbers that a problem may not hold. */
function isRepresentable({ A, c, offset, h, lower, upper, rowLower, rowUpper }: CanonicalProblem): boolean {
  const staysBelow = (numbers: Float64Array, limit: number, open: number): boolean => {
    for (let k = 0; k < numbers.length; k++) if (!(Math.abs(numbers[k]) < limit) && numbers[k] !== open) return false;
    return true;
  };
  return (
    Number.isFinite(offset) &&
    [A.values, c, ...(h ? [h] : [])].every((numbers) => staysBelow(numbers, Infinity, 0)) &&
    [lower, rowLower].every((bounds) => staysBelow(bounds, INFINITE_BOUND, -Infinity)) &&
    [upper, rowUpper].every((bounds) => staysBelow(bounds, INFINITE_BOUND, Infinity))
  );
}

/**
 * Reduces a problem without integers or crossed bounds. Once `outOfTime` returns true, it returns what it has.
 * The transform refers to `problem`, which must not change while it is in use.
 */
export function reduce(problem: CanonicalProblem, outOfTime: () => boolean = () => false): Presolved {
  let work = new Workspace(problem);
  applyReductions(work, outOfTime);
  if (work.verdict) return work.verdict;
  let remainder = extract(work);
  if (!isRepresentable(remainder.problem)) {
    work = new Workspace(problem);
    remainder = extract(work);
  }
  return { status: "reduced", ...toTransform(problem, work.history, remainder) };
}
