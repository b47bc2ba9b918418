import type { Workspace } from "../workspace.js";
import { soleBlocker } from "./blockers.js";
import { substitute } from "./substitution.js";
import { makeTight } from "./tight-row.js";

/** The least size of a pivot beside the largest entry of its row, or else of its column. */
const PIVOT_THRESHOLD = 1e-2;

/** The most entries that a substitution may add to the matrix, net of those that it removes. */
const MOST_FILL = 3;

/** Beyond this many updates, a substitution is not worth examining. */
const MOST_UPDATES = 200;

/** The place of the only inequality that stops xⱼ from moving to a side at no cost. It may be taken as tight. */
function tightPlace(work: Workspace, j: number, side: number): number {
  return side * work.cost[j] <= 0 ? soleBlocker(work, j, side) : -1;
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

/** Eliminates xⱼ by its shortest equation, if its rows imply its bounds and the step is stable and sparse. */
export function substituteIfImpliedFree(work: Workspace, j: number): void {
  const { rows, columns, rowBounds, activities } = work;
  const { start, end, index, value } = columns;
  const others = columns.length(j) - 1;
  const below = tightPlace(work, j, -1);
  const above = tightPlace(work, j, 1);
  const leastPivot = PIVOT_THRESHOLD * columns.largest(j);
  let best = -1;
  let shortest = others === 0 ? Infinity : MOST_UPDATES / others + 2;
  for (let q = start[j]; q < end[j]; q++) {
    const i = index[q];
    if (rows.length(i) >= shortest || !(rowBounds.isPoint(i) || q === below || q === above)) continue;
    if (Math.abs(value[q]) < leastPivot && Math.abs(value[q]) < PIVOT_THRESHOLD * rows.largest(i)) continue;
    best = q;
    shortest = rows.length(i);
  }
  if (best < 0) return;

  const i = index[best];
  work.announceBounds();
  if (!activities.isImplied(j, -1) || !activities.isImplied(j, 1) || addsTooMuchFill(work, i, j)) return;
  if (!rowBounds.isPoint(i)) makeTight(work, i, (best === below ? -1 : 1) * Math.sign(value[best]));
  substitute(work, i, j, value[best]);
}

export function aggregate(work: Workspace): void {
  work.activities.beginPass();
  for (let j = 0; j < work.columnGone.length; j++) {
    if (!work.columnGone[j] && !work.nonlinear[j]) substituteIfImpliedFree(work, j);
  }
}
