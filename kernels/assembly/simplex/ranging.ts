// How far one cost or bound can move before an optimal basis stops being so.
import { computeColumn, computeRho, computeRow } from "./pivot";
import { roomOf } from "./primal";
import { AT_LOWER, AT_UPPER, BASIC, FIXED, Tableau } from "./tableau";

/** A smaller entry of the tableau is what rounding left of a zero. */
const NOISE: f64 = 1e-11;

/** Something with this much room uses it up at this rate as the number rises, or gains room if the rate is negative. */
function limit(t: Tableau, room: f64, rate: f64): void {
  if (rate > NOISE) t.dials.rise = min(t.dials.rise, max(room, 0) / rate);
  else if (rate < -NOISE) t.dials.fall = min(t.dials.fall, max(room, 0) / -rate);
}

/** For the cost of row p's variable. A rise of δ takes δ times that row from the reduced costs. */
export function rangeCost(t: Tableau, p: i32): void {
  t.dials.fall = t.dials.rise = Infinity;
  computeRho(t, p);
  computeRow(t);
  for (let k = 0; k < t.row.count; k++) {
    const j = t.row.index[k];
    const state = t.state[j];
    if (state === BASIC || state === FIXED) continue;
    if (state !== AT_UPPER) limit(t, t.reducedCost[j], t.row.values[j]);
    if (state !== AT_LOWER) limit(t, -t.reducedCost[j], -t.row.values[j]);
  }
}

/** For the bound at which variable j is held. A rise of δ takes δ times its column from the basic values. */
export function rangeBound(t: Tableau, j: i32): void {
  t.dials.fall = t.dials.rise = Infinity;
  computeColumn(t, j);
  for (let k = 0; k < t.column.count; k++) {
    const i = t.column.index[k];
    limit(t, roomOf(t, i, 1), t.column.values[i]);
    limit(t, roomOf(t, i, -1), -t.column.values[i]);
  }
}
