// LDLᵀ of a dense row-major matrix, in place in its lower triangle. The upper triangle is scratch.
import { F64 } from "../shared/arrays";
import { Blocks, MAX_PANEL_WIDTH, Pivots } from "../shared/factor";
import { packScaledRows, subtractPacked } from "../shared/tiles";
import { axpy, dot, multiplyEach } from "../shared/vectors";
import { addressDensely, factorPanel } from "./panel";

/** Updates and factorises the panel that starts at column `first`. Returns the first column of the next. */
export function factorDensePanel(n: i32, A: F64, pivots: Pivots, blocks: Blocks, first: i32): i32 {
  const width = min(MAX_PANEL_WIDTH, n - first);
  const rows = A.from(first * n);
  const panel = rows.from(first);
  addressDensely(blocks, n, n - first, width);
  for (let k = 0; k < first; k += MAX_PANEL_WIDTH) {
    packScaledRows(blocks.packed, rows.from(k), n, width, MAX_PANEL_WIDTH, pivots.values.from(k));
    subtractPacked(panel, blocks, rows.from(k), n, n - first, width, MAX_PANEL_WIDTH, true);
  }
  factorPanel(panel, n, n - first, width, pivots, first, blocks);
  return first + width;
}

/** x ← L⁻¹x for a unit lower triangle. */
export function solveUnitLower(n: i32, L: F64, stride: i32, x: F64): void {
  for (let i = 1; i < n; i++) x[i] -= dot(i, L.from(i * stride), x);
}

/** x ← L⁻ᵀx for a unit lower triangle. */
export function solveUnitLowerTransposed(n: i32, L: F64, stride: i32, x: F64): void {
  for (let i = n - 1; i > 0; i--) axpy(i, -x[i], L.from(i * stride), x);
}

/** x ← (LDLᵀ)⁻¹x. */
export function solveDense(n: i32, L: F64, pivots: Pivots, x: F64): void {
  solveUnitLower(n, L, n, x);
  multiplyEach(n, pivots.inverses, x, x);
  solveUnitLowerTransposed(n, L, n, x);
}
