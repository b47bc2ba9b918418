// LDLᵀ of a dense matrix, in place in its lower triangle.
import { F64 } from "../shared/arrays";
import { Blocks, Pivots } from "../shared/factor";
import { packScaledRows, subtractPacked } from "../shared/tiles";
import { axpy, dot, multiplyEach } from "../shared/vectors";
import { addressDensely, factorPanel } from "./panel";

/**
 * A lower triangle as one panel of `width` columns after another. Each is row-major with that stride, and runs from its
 * diagonal block down. With the width equal to the order, that is an ordinary square matrix.
 */
@unmanaged
export class LowerPanels {
  order: i32;
  width: i32;
  entries: F64;
}

/** Row i of the panel that starts at column `first`. */
export function panelRow(A: LowerPanels, first: i32, i: i32): F64 {
  const before = first * A.order - (first * (first - A.width)) / 2;
  return A.entries.from(before + (i - first) * A.width);
}

/** Updates and factorises the panel that starts at column `first`. Its floors become `share` of its diagonal. */
export function factorDensePanel(A: LowerPanels, pivots: Pivots, blocks: Blocks, first: i32, share: f64): void {
  const stride = A.width;
  const rows = A.order - first;
  const width = min(stride, rows);
  const panel = panelRow(A, first, first);
  for (let j = 0; j < width; j++) pivots.floor[first + j] = share * abs(panel[j * stride + j]);
  addressDensely(blocks, stride, rows, width);
  for (let k = 0; k < first; k += stride) {
    const source = panelRow(A, k, first);
    packScaledRows(blocks.packed, source, stride, width, stride, pivots.values.from(k));
    subtractPacked(panel, blocks, source, stride, rows, width, stride, true);
  }
  factorPanel(panel, stride, rows, width, pivots, first, blocks);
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
export function solveDense(L: LowerPanels, pivots: Pivots, x: F64): void {
  const n = L.order;
  const width = L.width;
  let first = 0;
  for (; first < n; first += width) {
    for (let i = first + 1; i < n; i++) x[i] -= dot(min(width, i - first), panelRow(L, first, i), x.from(first));
  }
  multiplyEach(n, pivots.inverses, x, x);
  for (first -= width; first >= 0; first -= width) {
    for (let i = n - 1; i > first; i--) axpy(min(width, i - first), -x[i], panelRow(L, first, i), x.from(first));
  }
}
