// The dual simplex method, with Forrest and Goldfarb's steepest edge.
import { clearVector } from "../lu/records";
import { solveForward } from "../lu/solve";
import { NONE } from "../shared/arrays";
import { chooseColumn } from "./entering";
import { chooseRow, moveBasics, noteRow } from "./leaving";
import { addColumn, computeColumn, computeRho, computeRow, exchange, isPivotSound, moveDuals } from "./pivot";
import { AT_LOWER, AT_UPPER, FINISHED, PAUSED, RAY, rest, STALE, Tableau } from "./tableau";

const LEAST_WEIGHT: f64 = 1e-4;

/**
 * The best row, with ρ. Its weight is known exactly once ρ is, and if it was far too small the choice is made again.
 */
function chooseLeaving(t: Tableau): i32 {
  const rho = t.rho;
  let p = chooseRow(t);
  for (; p !== NONE; p = chooseRow(t)) {
    computeRho(t, p);
    let exact: f64 = 0;
    for (let k = 0; k < rho.count; k++) exact += rho.values[rho.index[k]] * rho.values[rho.index[k]];
    const assumed = t.weight[p];
    t.weight[p] = exact;
    if (!(assumed < 0.25 * exact)) break;
  }
  return p;
}

function flipBounds(t: Tableau): void {
  const change = t.spare;
  for (let k = 0; k < t.flips; k++) {
    const j = t.candidate[k];
    const before = t.value[j];
    rest(t, j, t.candidatePivot[k] > 0 ? AT_UPPER : AT_LOWER);
    addColumn(t, j, t.value[j] - before, change);
  }
  solveForward(t.lu, change, false);
  moveBasics(t, change, 1);
  clearVector(change, t.rows);
}

/** Row i of the next inverse is ρᵢ − (αᵢ/αₚ)·ρₚ, whose length needs only τ = B⁻¹ρₚ. */
export function updateWeights(t: Tableau, p: i32): void {
  const rho = t.rho;
  const tau = t.spare;
  const column = t.column;
  const weight = t.weight;
  for (let k = 0; k < rho.count; k++) {
    const i = rho.index[k];
    tau.index[k] = i;
    tau.values[i] = rho.values[i];
  }
  tau.count = rho.count;
  solveForward(t.lu, tau, false);
  const inverse = 1 / column.values[p];
  const own = weight[p];
  for (let k = 0, count = column.count; k < count; k++) {
    const i = column.index[k];
    const ratio = column.values[i] * inverse;
    const next = weight[i] + ratio * (ratio * own - 2 * tau.values[i]);
    weight[i] = next > LEAST_WEIGHT ? next : LEAST_WEIGHT;
  }
  weight[p] = max(LEAST_WEIGHT, own * inverse * inverse);
  clearVector(tau, t.rows);
}

function excessOf(t: Tableau, p: i32, side: i32): f64 {
  return t.basicValue[p] - (side === AT_UPPER ? t.basicUpper[p] : t.basicLower[p]);
}

export function dualPivot(t: Tableau): i32 {
  const p = chooseLeaving(t);
  if (p === NONE) return FINISHED;
  const side = t.basicValue[p] > t.basicUpper[p] ? AT_UPPER : AT_LOWER;
  computeRow(t);
  const q = chooseColumn(t, excessOf(t, p, side));
  t.dials.culprit = <f64>p;
  t.dials.direction = <f64>side;
  if (q === NONE) return t.lu.updates > 0 ? STALE : RAY;
  computeColumn(t, q);
  if (!isPivotSound(t, p, q)) return t.lu.updates > 0 ? STALE : RAY;

  let step = t.reducedCost[q] / t.row.values[q];
  if (step * <f64>side > 0) {
    // The tolerance has let q's reduced cost go wrong. A shift of its cost keeps the step from going backwards.
    t.cost[q] -= t.reducedCost[q];
    t.dials.costsShifted = 1;
    step = 0;
  }
  moveDuals(t, p, step);
  updateWeights(t, p);
  if (t.flips > 0) flipBounds(t);
  const travel = excessOf(t, p, side) / t.column.values[p];
  moveBasics(t, t.column, travel);
  const isFresh = exchange(t, p, q, side, t.value[q] + travel);
  noteRow(t, p);
  return isFresh ? PAUSED : STALE;
}

/** Takes up to that many pivots from a dual feasible basis, whose shortlist is made. */
export function iterateDual(t: Tableau, pivots: i32): i32 {
  let outcome = PAUSED;
  for (; pivots > 0 && outcome === PAUSED; pivots--) outcome = dualPivot(t);
  return outcome;
}
