// The primal simplex method from a feasible basis, with Harris's ratio test and Devex weights.
import { NONE } from "../shared/arrays";
import { computeColumn, computeRho, computeRow, exchange, isPivotSound, moveDuals } from "./pivot";
import { AT_LOWER, AT_UPPER, dualViolation, FINISHED, jitter, PAUSED, RAY, rest, STALE, Tableau } from "./tableau";

/** Weights this large have drifted from the edge lengths that they stand for, so a new reference frame begins. */
const STALE_WEIGHT: f64 = 1e6;

export function resetReference(t: Tableau): void {
  for (let j = 0, end = t.columns + t.rows; j < end; j++) t.variableWeight[j] = 1;
}

function chooseEntering(t: Tableau): i32 {
  const tolerance = t.dials.dualTolerance;
  const state = t.state;
  const reducedCost = t.reducedCost;
  const weight = t.variableWeight;
  let best = NONE;
  let merit: f64 = 0;
  for (let j = 0, end = t.columns + t.rows; j < end; j++) {
    const violation = dualViolation(state[j], reducedCost[j]);
    if (violation <= tolerance || violation * violation <= merit * weight[j]) continue;
    merit = (violation * violation) / weight[j];
    best = j;
  }
  return best;
}

/** How far row i's variable is from the bound that it approaches when it falls at this rate. */
export function roomOf(t: Tableau, i: i32, rate: f64): f64 {
  return rate > 0 ? t.basicValue[i] - t.basicLower[i] : t.basicUpper[i] - t.basicValue[i];
}

/** The row with the largest pivot among those that block a move along the column within the tolerance, or NONE. */
export function chooseBlocking(t: Tableau, direction: f64, reach: f64, leastPivot: f64): i32 {
  const column = t.column;
  const tolerance = t.dials.primalTolerance;
  let step = reach;
  for (let k = 0; k < column.count; k++) {
    const rate = direction * column.values[column.index[k]];
    const room = roomOf(t, column.index[k], rate) + tolerance;
    if (abs(rate) > leastPivot && room < step * abs(rate)) step = max(room, 0) / abs(rate);
  }
  if (step === reach) return NONE;
  let best = NONE;
  let largest = leastPivot;
  for (let k = 0; k < column.count; k++) {
    const rate = direction * column.values[column.index[k]];
    if (abs(rate) <= largest || roomOf(t, column.index[k], rate) > step * abs(rate)) continue;
    largest = abs(rate);
    best = column.index[k];
  }
  return best;
}

export function moveAlongColumn(t: Tableau, travel: f64): void {
  const column = t.column;
  for (let k = 0; k < column.count; k++) t.basicValue[column.index[k]] -= travel * column.values[column.index[k]];
}

function updateReference(t: Tableau, p: i32, q: i32): void {
  const row = t.row;
  const weight = t.variableWeight;
  if (weight[q] > STALE_WEIGHT) resetReference(t);
  const own = weight[q] / (row.values[q] * row.values[q]);
  for (let k = 0; k < row.count; k++) {
    const j = row.index[k];
    const implied = own * row.values[j] * row.values[j];
    if (implied > weight[j]) weight[j] = implied;
  }
  weight[t.basic[p]] = max(1, own);
}

export function primalPivot(t: Tableau): i32 {
  const q = chooseEntering(t);
  if (q === NONE) return FINISHED;
  const direction: f64 = t.reducedCost[q] < 0 ? 1 : -1;
  const reach = direction > 0 ? t.upper[q] - t.value[q] : t.value[q] - t.lower[q];
  computeColumn(t, q);
  const p = chooseBlocking(t, direction, reach, t.lu.updates === 0 ? 1e-9 : 1e-7);
  t.dials.culprit = <f64>q;
  t.dials.direction = direction;
  if (p === NONE) {
    if (reach === Infinity) return t.lu.updates > 0 ? STALE : RAY;
    moveAlongColumn(t, direction * reach);
    rest(t, q, direction > 0 ? AT_UPPER : AT_LOWER);
    t.dials.iterations++;
    return PAUSED;
  }
  computeRho(t, p);
  computeRow(t);
  if (!isPivotSound(t, p, q)) return t.lu.updates > 0 ? STALE : RAY;

  const rate = direction * t.column.values[p];
  const leaving = t.basic[p];
  let room = roomOf(t, p, rate);
  if (room <= 0 && t.lower[leaving] < t.upper[leaving]) {
    // The blocking bound gives way a little, so that the objective falls at every pivot and no basis comes back.
    room = 0.1 * t.dials.primalTolerance * jitter(leaving) * min(1, abs(rate));
    if (rate > 0) t.lower[leaving] = t.basicValue[p] - room;
    else t.upper[leaving] = t.basicValue[p] + room;
    t.dials.boundsShifted = 1;
  } else if (room < 0) {
    t.lower[leaving] = t.upper[leaving] = t.basicValue[p];
    t.dials.boundsShifted = 1;
    room = 0;
  }
  const travel = (direction * room) / abs(rate);
  moveAlongColumn(t, travel);
  moveDuals(t, p, t.reducedCost[q] / t.row.values[q]);
  updateReference(t, p, q);
  return exchange(t, p, q, rate > 0 ? AT_LOWER : AT_UPPER, t.value[q] + travel) ? PAUSED : STALE;
}

export function iteratePrimal(t: Tableau, pivots: i32): i32 {
  let outcome = PAUSED;
  for (; pivots > 0 && outcome === PAUSED; pivots--) outcome = primalPivot(t);
  return outcome;
}
