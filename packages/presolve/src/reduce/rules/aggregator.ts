import type { Workspace } from "../workspace.js";
import { soleBlocker } from "./blockers.js";
import { substitute } from "./substitution.js";
import { makeTight } from "./tight-row.js";

/** The least size of a pivot beside the largest entry of its row, or else of its column. */
const PIVOT_THRESHOLD = 1e-2;

/** The most entries that a substitution may add to the matrix, net of those that it removes. */
const MOST_FILL = 16;

/** Beyond this many updates, a substitution is not worth examining. */
const MOST_UPDATES = 400;

/** The place of the only inequality that stops xⱼ from moving to a side at no cost. It may be taken as tight. */
function tightPlace(work: Workspace, j: number, side: number): number {
  if (side * work.cost[j] > 0) return -1;
  const q = soleBlocker(work, j, side);
  return q >= 0 && !work.rowBounds.isRemote(work.columns.index[q], side * Math.sign(work.columns.value[q])) ? q : -1;
}

function addsTooMuchFill({ rows, columns, matrix }: Workspace, i: number, j: number): boolean {
  let excess = (rows.length(i) - 1) * (columns.length(j) - 1) - (rows.length(i) + columns.length(j) - 1) - MOST_FILL;
  // An update of an entry that exists adds nothing.
  for (let q = columns.start[j]; q < columns.end[j] && excess > 0; q++) {
    if (columns.index[q] === i) continue;
    for (let p = rows.start[i]; p < rows.end[i]; p++) {
      if (rows.index[p] !== j && matrix.find(columns.index[q], rows.index[p]) >= 0) excess--;
    }
  }
  return excess > 0;
}

function isSoundPivot({ rows, columns }: Workspace, j: number, q: number): boolean {
  const allowed = Math.abs(columns.value[q]) / PIVOT_THRESHOLD;
  return columns.largest(j) <= allowed || rows.largest(columns.index[q]) <= allowed;
}

/** The place in column j of the shortest equation, or row at one of the two places, with a sound pivot; or −1. */
function choosePivot(work: Workspace, j: number, below: number, above: number): number {
  const { rows, columns, rowBounds } = work;
  let best = -1;
  let shortest = MOST_UPDATES / (columns.length(j) - 1) + 2;
  for (let q = columns.start[j], end = columns.end[j]; q < end; q++) {
    const i = columns.index[q];
    if (rows.length(i) >= shortest || !(rowBounds.isPoint(i) || q === below || q === above)) continue;
    if (!isSoundPivot(work, j, q)) continue;
    best = q;
    shortest = rows.length(i);
  }
  return best;
}

/** Eliminates xⱼ by its shortest equation, if its rows imply its bounds and the step is stable and sparse. */
export function substituteIfImpliedFree(work: Workspace, j: number): void {
  const { columns, activities } = work;
  if (columns.length(j) === 0 || columns.length(j) > MOST_UPDATES) return;
  work.announceBounds();
  if (!activities.isImplied(j, -1) || !activities.isImplied(j, 1)) return;
  const below = tightPlace(work, j, -1);
  const q = choosePivot(work, j, below, tightPlace(work, j, 1));
  if (q < 0 || addsTooMuchFill(work, columns.index[q], j)) return;
  const i = columns.index[q];
  const pivot = columns.value[q];
  if (!work.rowBounds.isPoint(i)) makeTight(work, i, (q === below ? -1 : 1) * Math.sign(pivot));
  substitute(work, i, j, pivot);
}

export function aggregate(work: Workspace): void {
  work.activities.beginPass();
  for (let j = 0; j < work.columnGone.length; j++) {
    if (!work.columnGone[j] && !work.nonlinear[j]) substituteIfImpliedFree(work, j);
  }
}
