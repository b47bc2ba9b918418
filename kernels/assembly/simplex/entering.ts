// The dual ratio test. It passes a boxed variable's breakpoint, and flips that variable, for as long as the dual
// objective still rises. Breakpoints that Harris's tolerance cannot tell apart form a group, and offer its largest
// pivot.
import { NONE } from "../shared/arrays";
import { LOOSE, Tableau } from "./tableau";

const GROUPS_AT_A_TIME = 32;

/**
 * The reduced cost that a candidate has to lose. Its pivot is signed so that a loose variable needs no case of its own.
 */
function slackOf(t: Tableau, k: i32): f64 {
  const slack = t.reducedCost[t.candidate[k]];
  return t.candidatePivot[k] > 0 ? slack : -slack;
}

function swapCandidates(t: Tableau, a: i32, b: i32): void {
  const variable = t.candidate[a];
  const pivot = t.candidatePivot[a];
  t.candidate[a] = t.candidate[b];
  t.candidatePivot[a] = t.candidatePivot[b];
  t.candidate[b] = variable;
  t.candidatePivot[b] = pivot;
}

/** Lists the variables whose reduced costs a step of this sign drives towards the wrong side. Returns their number. */
export function listCandidates(t: Tableau, sign: f64, leastPivot: f64): i32 {
  const index = t.row.index;
  const values = t.row.values;
  const states = t.state;
  const candidate = t.candidate;
  const pivots = t.candidatePivot;
  let count = 0;
  for (let k = 0, end = t.row.count; k < end; k++) {
    const j = index[k];
    const state = states[j];
    const pivot = sign * values[j];
    candidate[count] = j;
    pivots[count] = pivot;
    const rises = i32(pivot > leastPivot) & i32(<u32>(state - 1) <= <u32>(LOOSE - 1));
    const falls = i32(pivot < -leastPivot) & (i32(state < 0) | i32(state === LOOSE));
    count += rises | falls;
  }
  return count;
}

/** The longest step that leaves none of these candidates wrong by more than the tolerance. */
export function harrisStep(t: Tableau, from: i32, to: i32): f64 {
  const tolerance = t.dials.dualTolerance;
  let step: f64 = Infinity;
  for (let k = from; k < to; k++) {
    const room = slackOf(t, k) + tolerance;
    if (room < step * abs(t.candidatePivot[k])) step = room / abs(t.candidatePivot[k]);
  }
  return max(step, 0);
}

/** Moves the candidates whose breakpoints lie within the step to the front of their range. Returns where those end. */
export function gatherWithin(t: Tableau, from: i32, to: i32, step: f64): i32 {
  let end = from;
  for (let k = from; k < to; k++) if (slackOf(t, k) <= step * abs(t.candidatePivot[k])) swapCandidates(t, end++, k);
  return end;
}

/** By how much flipping these candidates would lessen the row's violation. */
function relief(t: Tableau, from: i32, to: i32): f64 {
  let sum: f64 = 0;
  for (let k = from; k < to; k++) sum += abs(t.candidatePivot[k]) * (t.upper[t.candidate[k]] - t.lower[t.candidate[k]]);
  return sum;
}

export function largestPivot(t: Tableau, from: i32, to: i32): i32 {
  let best = from;
  for (let k = from + 1; k < to; k++) if (abs(t.candidatePivot[k]) > abs(t.candidatePivot[best])) best = k;
  return best;
}

/**
 * Among many breakpoints, passing one group at a time would take quadratic time. This bisects the step, moves to the
 * front those that the slope can pay for, and returns where they end. It leaves at least one.
 */
function passInBulk(t: Tableau, from: i32, to: i32, slope: f64): i32 {
  let low: f64 = 0;
  let high: f64 = 0;
  for (let k = from; k < to; k++) high = max(high, slackOf(t, k) / abs(t.candidatePivot[k]));
  for (let halvings = 0; halvings < 50 && to - from > GROUPS_AT_A_TIME; halvings++) {
    const middle = 0.5 * (low + high);
    const end = gatherWithin(t, from, to, middle);
    const rest = slope - relief(t, from, end);
    if (rest > 0 && end < to) {
      from = end;
      slope = rest;
      low = middle;
    } else {
      to = end;
      high = middle;
    }
  }
  return from;
}

/** Returns the entering variable for a row that lies `excess` above its bounds (or below, if negative), or NONE. */
export function chooseColumn(t: Tableau, excess: f64): i32 {
  const count = listCandidates(t, excess > 0 ? 1 : -1, t.lu.updates === 0 ? 1e-9 : 1e-7);
  if (count === 0) return NONE;
  // A coarse search first, so that the groups are formed among few.
  let step = harrisStep(t, 0, count);
  let near = 0;
  for (let slope = abs(excess), reach = step * (1 + 1e-12); near < count && slope > 0; reach = 10 * reach + 1e-9) {
    const end = gatherWithin(t, near, count, reach);
    slope -= relief(t, near, end);
    near = end;
    if (!(reach < Infinity)) break;
  }
  if (near === 0) return NONE;

  let entering = NONE;
  let largest: f64 = 0;
  for (let from = 0, groups = 1, slope = abs(excess); from < near && slope > 0; step = harrisStep(t, from, near)) {
    const end = max(from + 1, gatherWithin(t, from, near, step));
    const best = largestPivot(t, from, end);
    const size = abs(t.candidatePivot[best]);
    // A longer step is not worth a much smaller pivot.
    if (size >= min(1, 0.1 * largest)) {
      entering = t.candidate[best];
      t.flips = from;
    }
    largest = max(largest, size);
    slope -= relief(t, from, end);
    from = end;
    if (groups++ === GROUPS_AT_A_TIME && slope > 0 && near - from > 8 * GROUPS_AT_A_TIME) {
      from = passInBulk(t, end, near, slope);
      slope -= relief(t, end, from);
    }
  }
  return entering;
}
