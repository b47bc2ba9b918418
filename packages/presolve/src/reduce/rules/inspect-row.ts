import { proveInfeasible } from "../proofs.js";
import { NEGLIGIBLE, ROUNDING } from "../tolerances.js";
import type { Workspace } from "../workspace.js";
import { removeDoubletonEquation } from "./doubleton-equation.js";
import { removeForcingRow } from "./forcing-row.js";
import { removeSingletonRow } from "./singleton-row.js";

/** Whether the row can lie strictly inside its bound on this side. If not, it is forcing, infeasible or marginal. */
function hasRoom(work: Workspace, i: number, side: number): boolean {
  const { rowBounds } = work;
  const back = work.activities.extreme(-side);
  const violation = side * (back.value(i) - rowBounds.end(i, side));
  const terms = back.terms(i) + rowBounds.terms(i, side);
  if (violation < -ROUNDING * terms) return true;
  if (violation <= NEGLIGIBLE * terms) removeForcingRow(work, i, side);
  else proveInfeasible(work, [[i, -side]]);
  return false;
}

/** Whether the bounds of x keep the row within its bound on this side. */
function isRedundant({ rowBounds, activities }: Workspace, i: number, side: number): boolean {
  if (rowBounds.isOpen(i, side)) return true;
  const reach = activities.extreme(side);
  return side * (reach.value(i) - rowBounds.end(i, side)) <= ROUNDING * (reach.terms(i) + rowBounds.terms(i, side));
}

/** Applies the reductions that need only this row and the bounds of its columns. Empty and free rows are redundant. */
export function inspectRow(work: Workspace, i: number): void {
  const { rowBounds } = work;
  work.activities.measure(i);
  const lowerIsRedundant = isRedundant(work, i, -1);
  const upperIsRedundant = isRedundant(work, i, 1);
  if (lowerIsRedundant && upperIsRedundant) {
    work.removeRow(i);
    return;
  }
  if (!(lowerIsRedundant || hasRoom(work, i, -1)) || !(upperIsRedundant || hasRoom(work, i, 1))) return;

  const length = work.rows.length(i);
  if (length === 1) removeSingletonRow(work, i);
  else if (rowBounds.isPoint(i)) {
    if (length === 2) removeDoubletonEquation(work, i);
  } else if (lowerIsRedundant || upperIsRedundant) {
    const side = upperIsRedundant ? 1 : -1;
    if (rowBounds.isOpen(i, side)) return;
    rowBounds.set(i, side, side * Infinity, 0);
    work.touchColumnsOf(i);
  }
}
