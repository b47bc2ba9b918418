// Moving whole rows into and out of a lower triangle that is stored in panels.
import { LowerPanels, panelRow } from "../factor/dense";
import { F64 } from "../shared/arrays";
import { maxNorm } from "../shared/vectors";

/** What the rows read so far have shown. */
@unmanaged
export class Symmetry {
  /** The square roots of the diagonal's magnitudes, beside which mirror images must agree. */
  roots: F64;
  hasLower: i32;
  hasUpper: i32;
  /** i·order + j for the first entry that differs from its mirror image, or 0. */
  mismatch: i32;
}

/** Compares the part of row i before the diagonal with its stored mirror image, and replaces that where not zero. */
function foldRow(A: LowerPanels, symmetry: Symmetry, i: i32, row: F64): void {
  const roots = symmetry.roots;
  roots[i] = sqrt(abs(row[i]));
  const noise = 1e-14 * maxNorm(A.order, row); // For entries that have cancelled.
  let hasLower = false;
  let hasUpper = false;
  for (let first = 0; first < i; first += A.width) {
    const stored = panelRow(A, first, i).from(-first);
    for (let j = first, end = min(i, first + A.width); j < end; j++) {
      const below = row[j];
      const above = stored[j];
      if (below !== 0) hasLower = true;
      if (above !== 0) hasUpper = true;
      if (below === above) continue;
      if (below !== 0) stored[j] = below;
      if (symmetry.mismatch === 0 && abs(below - above) > 1e-10 * max(roots[i] * roots[j], abs(below)) + noise) {
        symmetry.mismatch = i * A.order + j;
      }
    }
  }
  if (hasLower) symmetry.hasLower = 1;
  if (hasUpper) symmetry.hasUpper = 1;
}

/**
 * Takes in `count` whole rows, from row `top`, of a matrix that is given whole or by either triangle. Rows must come in
 * order, and those of one call lie in one panel. Their upper parts are stored as columns, a cache line at a time.
 */
export function absorbRows(A: LowerPanels, symmetry: Symmetry, top: i32, count: i32, rows: F64): void {
  const n = A.order;
  const first = top - (top % A.width);
  let target = panelRow(A, first, top).from(top - first);
  for (let j = top; j < n; j++, target = target.from(A.width)) {
    for (let k = 0, end = min(count, j - top + 1); k < end; k++) target[k] = rows[k * n + j];
  }
  for (let k = 0; k < count; k++) foldRow(A, symmetry, top + k, rows.from(k * n));
}

/** The mismatch, or 0 if there is none or only one triangle was given. */
export function placeOfAsymmetry(symmetry: Symmetry): i32 {
  return symmetry.hasLower && symmetry.hasUpper ? symmetry.mismatch : 0;
}

/** out[j] ← the entry (i, j), for j < i. */
export function copyLowerRow(A: LowerPanels, i: i32, out: F64): void {
  for (let first = 0; first < i; first += A.width) out.from(first).copy(panelRow(A, first, i), min(A.width, i - first));
}
