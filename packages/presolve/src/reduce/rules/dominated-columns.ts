import { Bounds } from "../bounds.js";
import { ROUNDING } from "../tolerances.js";
import type { Workspace } from "../workspace.js";
import { fixDominatedColumn } from "./fixed-column.js";

/** The signs that the rows' own bounds allow their duals. */
function dualSigns({ rowBounds }: Workspace): Bounds {
  const lower = rowBounds.upper.map((bound) => (bound === Infinity ? 0 : -Infinity));
  const upper = rowBounds.lower.map((bound) => (bound === -Infinity ? 0 : Infinity));
  return new Bounds(lower, upper);
}

/** The greatest (`side` 1) or least (−1) value of zⱼ = cⱼ − aⱼᵀy within the bounds on y, without rounding noise. */
function extremeReducedCost(work: Workspace, duals: Bounds, j: number, side: number): number {
  const { start, end, index, value } = work.columns;
  let sum = work.cost[j];
  let terms = Math.abs(sum);
  for (let q = start[j]; q < end[j]; q++) {
    const term = value[q] * duals.end(index[q], -side * value[q]);
    if (!Number.isFinite(term)) return -term;
    sum -= term;
    terms += Math.abs(term);
  }
  return Math.abs(sum) <= ROUNDING * terms ? 0 : sum;
}

/**
 * A column with one entry and an infinite bound has a reduced cost of known sign, which bounds the dual of its row.
 * Any other column whose reduced cost keeps one sign within those bounds is fixed. The columns that gave the bounds
 * stay, so that the duals of the reduced problem obey them.
 */
export function removeDominatedColumns(work: Workspace): void {
  const { columns, bounds, cost, nonlinear, columnGone } = work;
  const duals = dualSigns(work);
  const source = new Int32Array(2 * duals.lower.length).fill(-1);
  let found = false;
  for (let j = 0; j < cost.length; j++) {
    if (columns.length(j) !== 1 || nonlinear[j]) continue;
    const i = columns.index[columns.start[j]];
    const a = columns.value[columns.start[j]];
    for (let side = -1; side <= 1; side += 2) {
      const dualSide = a > 0 ? side : -side;
      if (!bounds.isOpen(j, side) || dualSide * (cost[j] / a) >= dualSide * duals.end(i, dualSide)) continue;
      duals.set(i, dualSide, cost[j] / a, 0);
      source[2 * i + (dualSide > 0 ? 1 : 0)] = j;
      found = true;
    }
  }
  if (!found) return;

  const isSource = new Uint8Array(cost.length);
  for (const j of source) if (j >= 0) isSource[j] = 1;
  for (let j = 0; j < cost.length; j++) {
    if (columnGone[j] || nonlinear[j] || isSource[j]) continue;
    if (!bounds.isOpen(j, -1) && extremeReducedCost(work, duals, j, -1) >= 0) fixDominatedColumn(work, j, -1);
    else if (!bounds.isOpen(j, 1) && extremeReducedCost(work, duals, j, 1) <= 0) fixDominatedColumn(work, j, 1);
  }
}
