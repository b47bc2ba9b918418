// A = L·Lᵀ in place, for a contiguous row-major matrix.
import { addressDensely, factorPanel } from "../factor/panel";
import { F64 } from "../shared/arrays";
import { MAX_PANEL_WIDTH } from "../shared/factor";
import { packScaledRows, subtractPacked } from "../shared/tiles";
import { multiplyEach } from "../shared/vectors";
import { clear, finite } from "./numbers";
import { SymmetricScratch } from "./scratch";

/** Left-looking LDLᵀ. False at the first panel with a pivot that is not positive. */
function factorByPanels(scratch: SymmetricScratch, n: i32, A: F64): bool {
  const pivots = scratch.pivots;
  const blocks = scratch.product.blocks;
  pivots.substitutions = 0;
  for (let first = 0; first < n; first += MAX_PANEL_WIDTH) {
    const width = min(MAX_PANEL_WIDTH, n - first);
    const rows = A.from(first * n);
    const panel = rows.from(first);
    if (first > 0) addressDensely(blocks, n, n - first, width);
    for (let k = 0; k < first; k += MAX_PANEL_WIDTH) {
      packScaledRows(blocks.packed, rows.from(k), n, width, MAX_PANEL_WIDTH, pivots.values.from(k));
      subtractPacked(panel, blocks, rows.from(k), n, n - first, width, MAX_PANEL_WIDTH, true);
    }
    factorPanel(panel, n, n - first, width, pivots, first, blocks);
    if (pivots.substitutions > 0) return false;
  }
  return true;
}

/** Reads the lower triangle and leaves L, with zeros above. Returns 0 unless every pivot is positive and finite. */
export function choleskyInPlace(scratch: SymmetricScratch, n: i32, A: F64): bool {
  if (!factorByPanels(scratch, n, A)) return false;
  const roots = scratch.pivots.values;
  for (let i = 0; i < n; i++) {
    if (!finite(roots[i])) return false;
    const row = A.from(i * n);
    roots[i] = sqrt(roots[i]);
    multiplyEach(i, row, roots, row);
    row[i] = roots[i];
    clear(n - i - 1, row.from(i + 1));
  }
  return true;
}
