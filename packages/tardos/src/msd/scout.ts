// The same two phases and Dantzig's rule in doubles. Only the basis is taken from here, and exact pivots go on from it.
import type { Program } from "../subspace/program.js";
import type { Indices } from "../subspace/vector.js";

const ZERO = 1e-9;
/** Degenerate pivots may cycle here, which costs at most this many pivots for each coordinate. */
const PATIENCE = 20;

/** Pivots on (r, q). The last entry of a row is its value. */
function pivot(rows: Float64Array[], r: number, q: number): void {
  const lead = rows[r];
  const divisor = lead[q];
  lead[q] = 1;
  const filled: number[] = [];
  for (let k = 0; k < lead.length; k++) {
    lead[k] /= divisor;
    if (lead[k] !== 0) filled.push(k);
  }
  for (const row of rows) {
    const factor = row[q];
    if (row === lead || factor === 0) continue;
    row[q] = 0;
    for (let t = 0; t < filled.length; t++) row[filled[t]] -= factor * lead[filled[t]];
  }
}

/** The row that blocks first. Of rows that tie, it is the one with the largest pivot. */
function blockingRow(rows: Float64Array[], signs: number[], q: number): number | undefined {
  let [best, shortest, largest] = [-1, Infinity, 0];
  for (const [i, sign] of signs.entries()) {
    const rate = sign * rows[i][q];
    if (!(rate > ZERO)) continue;
    const step = Math.max(0, sign * rows[i][rows[i].length - 1]) / rate;
    if (step < shortest || (step === shortest && rate > largest)) [best, shortest, largest] = [i, step, rate];
  }
  return best < 0 ? undefined : best;
}

/** The basis at which the simplex method in doubles ends, from the present one. W is left as it is. */
export function scoutBasis({ W, d, c }: Program, free: Indices, onPivot: () => void): Set<number> {
  const [basic, nonbasic] = [[...W.tableau.basic], [...W.tableau.nonbasic]];
  const [x, s] = [W.basicPoint(d), W.reducedCost(c)].map((v) => v.toFloats(v.exponent));
  const rows = W.toFloats().map((row, i) => Float64Array.from([...row, x[basic[i]]]));
  // The side of zero on which each row stays: 0 if it is free, and −1 for an artificial variable.
  const signs = basic.map((j): number => (free.has(j) ? 0 : x[j] < 0 ? -1 : 1));
  const costs = Float64Array.from([...nonbasic.map((j) => s[j]), 0]);
  const violation = costs.map((_, k) => rows.reduce((sum, row, i) => (signs[i] < 0 ? sum + row[k] : sum), 0));
  rows.push(costs, violation);
  for (let left = PATIENCE * W.ground.size; left > 0; left--) {
    const prices = signs.includes(-1) ? violation : costs;
    let q = 0;
    for (let k = 1; k < nonbasic.length; k++) if (prices[k] < prices[q]) q = k;
    if (!(q < nonbasic.length && prices[q] < -ZERO)) {
      // Artificial variables that are left at zero give way to their own coordinates.
      if (prices === costs || violation[nonbasic.length] < -ZERO) break;
      for (const [i, sign] of signs.entries()) signs[i] = Math.abs(sign);
      continue;
    }
    const r = blockingRow(rows, signs, q);
    if (r === undefined) break;
    onPivot();
    pivot(rows, r, q);
    if (signs[r] < 0) violation[q] += 1;
    signs[r] = 1;
    [basic[r], nonbasic[q]] = [nonbasic[q], basic[r]];
  }
  return new Set(basic);
}
