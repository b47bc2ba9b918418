import { Bounds } from "../bounds.js";
import { ImpliedBounds } from "../implied-bounds.js";
import type { Workspace } from "../workspace.js";
import { fixDominatedColumn } from "./fixed-column.js";

/** The signs that the rows' own bounds allow their duals. */
function dualSigns({ rowBounds, rowGone }: Workspace): Bounds {
  const signs = new Bounds(rowGone.length);
  for (let i = 0; i < rowGone.length; i++) {
    if (!rowBounds.isOpen(i, 1)) signs.lower[i] = -Infinity;
    if (!rowBounds.isOpen(i, -1)) signs.upper[i] = Infinity;
  }
  return signs;
}

/** The dual constraints: a linear column without an upper bound has aⱼᵀy ≤ cⱼ, and one without a lower has ≥. */
function dualRanges({ bounds, cost, nonlinear }: Workspace): Bounds {
  const ranges = new Bounds(cost.length);
  for (let j = 0; j < cost.length; j++) {
    for (let side = -1; side <= 1; side += 2) {
      ranges.set(j, side, bounds.isOpen(j, side) && !nonlinear[j] ? cost[j] : side * Infinity, Math.abs(cost[j]));
    }
  }
  return ranges;
}

/** Fixes the columns whose reduced cost keeps one sign within the bounds that other columns imply for y. */
export function removeDominatedColumns(work: Workspace): void {
  const { bounds, cost, nonlinear, columnGone } = work;
  const implied = new ImpliedBounds(work.columns, dualRanges(work), dualSigns(work), columnGone);
  if (!implied.found) return;
  for (let j = 0; j < cost.length; j++) {
    if (columnGone[j] || nonlinear[j]) continue;
    if (!bounds.isRemote(j, -1) && implied.keepsWithin(j, 1, cost[j])) fixDominatedColumn(work, j, -1);
    else if (!bounds.isRemote(j, 1) && implied.keepsWithin(j, -1, cost[j])) fixDominatedColumn(work, j, 1);
  }
}
