import { ImpliedBounds } from "../implied-bounds.js";
import type { Workspace } from "../workspace.js";

/** Removes the inequalities that hold within the bounds that other rows imply for x. */
export function removeImpliedRows(work: Workspace): void {
  const { rowBounds, rowGone } = work;
  const isInequality = (i: number): boolean => !rowGone[i] && !rowBounds.isPoint(i);
  if (!rowGone.some((_, i) => isInequality(i))) return;
  const implied = new ImpliedBounds(work.rows, rowBounds, work.bounds, rowGone);
  if (!implied.found) return;
  const holds = (i: number, side: number): boolean =>
    rowBounds.isOpen(i, side) || implied.keepsWithin(i, side, rowBounds.end(i, side));
  for (let i = 0; i < rowGone.length; i++) {
    if (isInequality(i) && holds(i, -1) && holds(i, 1)) work.removeRow(i);
  }
}
