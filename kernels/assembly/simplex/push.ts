// Megiddo's two phases, from a complementary pair to an optimal basis. Each push makes one variable conform to the
// basis without leaving the optimal face, or else exchanges it for the variable that blocks the way.
import { NONE } from "../shared/arrays";
import { gatherWithin, harrisStep, largestPivot, listCandidates } from "./entering";
import { computeColumn, computeRho, computeRow, exchange, isPivotSound, moveDuals } from "./pivot";
import { chooseBlocking, moveAlongColumn, roomOf } from "./primal";
import { AT_LOWER, AT_UPPER, isBound, LOOSE, PAUSED, rest, STALE, Tableau } from "./tableau";

/** A push may overrun a bound a little sooner than take a smaller pivot. The clean-up mends that. */
const LEAST_PIVOT: f64 = 1e-5;

/** Brings the reduced cost of row p's variable, which is at a bound, to zero. */
export function pushDual(t: Tableau, p: i32): i32 {
  const j = t.basic[p];
  const reducedCost = t.reducedCost[j];
  if (abs(reducedCost) <= t.dials.dualTolerance) return PAUSED;
  const sign: f64 = reducedCost > 0 ? 1 : -1;
  computeRho(t, p);
  computeRow(t);
  const count = listCandidates(t, sign, LEAST_PIVOT);
  const limit = harrisStep(t, 0, count);
  if (limit >= abs(reducedCost)) {
    moveDuals(t, p, reducedCost);
    t.reducedCost[j] = 0;
    return PAUSED;
  }
  const q = t.candidate[largestPivot(t, 0, max(1, gatherWithin(t, 0, count, limit)))];
  computeColumn(t, q);
  if (!isPivotSound(t, p, q)) return t.lu.updates > 0 ? STALE : PAUSED;
  const step = sign * max(0, (sign * t.reducedCost[q]) / t.row.values[q]);
  moveDuals(t, p, step);
  t.reducedCost[j] = reducedCost - step;
  return exchange(t, p, q, sign > 0 ? AT_LOWER : AT_UPPER, t.value[q]) ? PAUSED : STALE;
}

/**
 * The pushes keep the start's own values. To solve for them would magnify its small residual by a passing basis's
 * condition.
 */
export function loadBasicValues(t: Tableau): void {
  for (let i = 0; i < t.rows; i++) {
    const j = t.basic[i];
    t.basicValue[i] = t.value[j];
    t.basicLower[i] = t.lower[j];
    t.basicUpper[i] = t.upper[j];
  }
}

export function storeBasicValues(t: Tableau): void {
  for (let i = 0; i < t.rows; i++) t.value[t.basic[i]] = t.basicValue[i];
}

function nearerSide(t: Tableau, j: i32): f64 {
  return t.value[j] - t.lower[j] <= t.upper[j] - t.value[j] && isBound(t.lower[j]) ? -1 : 1;
}

/** Moves a loose variable to its nearer bound. A free one goes whichever way is blocked, or to zero if neither is. */
export function pushPrimal(t: Tableau, j: i32): i32 {
  if (t.state[j] !== LOOSE) return PAUSED;
  let direction = nearerSide(t, j);
  const reach = direction > 0 ? t.upper[j] - t.value[j] : t.value[j] - t.lower[j];
  computeColumn(t, j);
  let p = chooseBlocking(t, direction, reach, LEAST_PIVOT);
  if (p === NONE && reach === Infinity) {
    direction = -direction;
    p = chooseBlocking(t, direction, reach, LEAST_PIVOT);
  }
  if (p === NONE) {
    const before = t.value[j];
    rest(t, j, direction > 0 ? AT_UPPER : AT_LOWER);
    moveAlongColumn(t, t.value[j] - before);
    return PAUSED;
  }
  const rate = direction * t.column.values[p];
  const travel = (direction * max(0, roomOf(t, p, rate))) / abs(rate);
  moveAlongColumn(t, travel);
  computeRho(t, p);
  return exchange(t, p, j, rate > 0 ? AT_LOWER : AT_UPPER, t.value[j] + travel) ? PAUSED : STALE;
}
