// A right-looking supernodal LDLᵀ whose pivots are those of Gill and Murray, "Newton-type methods for unconstrained and
// linearly constrained optimization". Each needs its whole column first, which rules out the usual strips of four.
import { F64 } from "../shared/arrays";
import { Factor, locateRows } from "../shared/factor";
import { dot, multiplyEach } from "../shared/vectors";

/** Subtracts a finished panel's product with itself from the panels that its rows belong to. */
function updateAncestors(factor: Factor, panel: i32, width: i32, L: F64, D: F64, scaled: F64): void {
  const rows = factor.rows.from(factor.rowStart[panel]);
  const below = factor.rowStart[panel + 1] - factor.rowStart[panel];
  for (let from = 0, to = 0; from < below; from = to) {
    const target = factor.panelOf[rows[from]];
    const block = locateRows(factor, target).from(-factor.firstColumn[target]);
    for (; to < below && factor.panelOf[rows[to]] === target; to++) {
      multiplyEach(width, D, L.from(to * width), scaled.from((to - from) * width));
    }
    for (let i = from; i < below; i++) {
      const row = block.from(factor.rowPlace[rows[i]]);
      for (let j = from, end = min(i + 1, to); j < end; j++) {
        row[rows[j]] -= dot(width, L.from(i * width), scaled.from((j - from) * width));
      }
    }
  }
}

/**
 * Factorises one panel, after all those before it. Pivot j is max(|cⱼⱼ|, θⱼ²/β², δ), where θⱼ is the largest entry
 * below it; if that is at most floor[j], it and its column become zero. `scaled` has room for the widest panel's
 * square.
 */
export function factorModifiedPanel(factor: Factor, panel: i32, betaSquared: f64, delta: f64, scaled: F64): void {
  const first = factor.firstColumn[panel];
  const width = factor.firstColumn[panel + 1] - first;
  const height = width + factor.rowStart[panel + 1] - factor.rowStart[panel];
  const block = factor.values.from(factor.valueStart[panel]);
  const D = factor.pivots.values.from(first);
  for (let j = 0; j < width; j++) {
    multiplyEach(j, D, block.from(j * width), scaled);
    let theta: f64 = 0;
    for (let i = j; i < height; i++) {
      const row = block.from(i * width);
      row[j] -= dot(j, row, scaled);
      if (i > j) theta = max(theta, abs(row[j]));
    }
    const pivot = max(max(abs(block[j * width + j]), (theta * theta) / betaSquared), delta);
    const isKept = pivot > factor.pivots.floor[first + j];
    const inverse = isKept ? 1 / pivot : 0;
    D[j] = isKept ? pivot : 0;
    factor.pivots.inverses[first + j] = inverse;
    for (let i = j + 1; i < height; i++) block[i * width + j] *= inverse;
  }
  updateAncestors(factor, panel, width, block.from(width * width), D, scaled);
}
