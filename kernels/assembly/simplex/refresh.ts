// What is worked out anew from the factors, and the changes of costs and bounds between phases.
import { clearVector, SparseVector } from "../lu/records";
import { solveBackward, solveForward } from "../lu/solve";
import { F64, I32 } from "../shared/arrays";
import { addTransposeProduct } from "../shared/sparse";
import { AT_LOWER, AT_UPPER, BASIC, dualViolation, FIXED, isBound, jitter, LOOSE, rest, Tableau } from "./tableau";

export function listNonzeros(v: SparseVector, size: i32): void {
  let count = 0;
  for (let i = 0; i < size; i++) {
    v.index[count] = i;
    count += i32(v.values[i] !== 0);
  }
  v.count = count;
}

/** Lists the basic variables, however many there are, and returns their number. */
export function listBasic(t: Tableau, list: I32): i32 {
  let count = 0;
  for (let j = 0, end = t.columns + t.rows; j < end; j++) {
    list[count] = j;
    count += i32(t.state[j] === BASIC);
  }
  return count;
}

export function saveWeights(t: Tableau): void {
  for (let i = 0; i < t.rows; i++) t.variableWeight[t.basic[i]] = t.weight[i];
}

/**
 * After a factorisation of the `chosen`: whichever it left out stays loose at its value, or goes to its nearer bound.
 */
export function adoptBasis(t: Tableau, chosen: I32, count: i32, staysLoose: bool): void {
  for (let k = 0; k < count; k++) t.state[chosen[k]] = LOOSE;
  for (let i = 0; i < t.rows; i++) {
    t.state[t.basic[i]] = BASIC;
    t.weight[i] = t.variableWeight[t.basic[i]];
  }
  for (let k = 0; k < count; k++) {
    const j = chosen[k];
    if (t.state[j] === BASIC || (staysLoose && t.value[j] > t.lower[j] && t.value[j] < t.upper[j])) continue;
    rest(t, j, t.value[j] - t.lower[j] > t.upper[j] - t.value[j] ? AT_UPPER : AT_LOWER);
  }
}

/** Puts each nonbasic variable at a working bound: on its old side, or on the one that its reduced cost asks for. */
export function restNonbasic(t: Tableau, byCost: bool): void {
  for (let j = 0, end = t.columns + t.rows; j < end; j++) {
    if (t.state[j] !== BASIC) rest(t, j, byCost ? (t.reducedCost[j] < 0 ? AT_UPPER : AT_LOWER) : t.state[j]);
  }
}

/** Returns the largest violation of a bound. */
export function computePrimal(t: Tableau): f64 {
  const A = t.A;
  const v = t.spare;
  const sums = v.values;
  for (let i = 0; i < t.rows; i++) sums[i] = t.state[t.columns + i] === BASIC ? 0 : -t.value[t.columns + i];
  for (let j = 0; j < t.columns; j++) {
    const value = t.value[j];
    if (t.state[j] === BASIC || value === 0) continue;
    for (let k = A.columnStart[j], end = A.columnStart[j + 1]; k < end; k++) sums[A.rowIndex[k]] -= value * A.values[k];
  }
  listNonzeros(v, t.rows);
  solveForward(t.lu, v, false);
  let worst: f64 = 0;
  for (let i = 0; i < t.rows; i++) {
    const j = t.basic[i];
    t.basicValue[i] = t.value[j] = sums[i];
    t.basicLower[i] = t.lower[j];
    t.basicUpper[i] = t.upper[j];
    worst = max(worst, max(t.lower[j] - sums[i], sums[i] - t.upper[j]));
  }
  clearVector(v, t.rows);
  return worst;
}

export function computeDual(t: Tableau): void {
  const y = t.spare;
  for (let i = 0; i < t.rows; i++) y.values[i] = t.cost[t.basic[i]];
  listNonzeros(y, t.rows);
  solveBackward(t.lu, y, false);
  addTransposeProduct(t.cost, -1, t.A, y.values, t.reducedCost);
  for (let i = 0; i < t.rows; i++) t.reducedCost[t.columns + i] = t.cost[t.columns + i] - y.values[i];
  for (let i = 0; i < t.rows; i++) t.reducedCost[t.basic[i]] = 0;
  clearVector(y, t.rows);
}

/** Counts the reduced costs of the wrong sign, with or without those that a flip to the other bound would mend. */
export function countDualViolations(t: Tableau, withBoxed: bool): i32 {
  const tolerance = t.dials.dualTolerance;
  let count = 0;
  for (let j = 0, end = t.columns + t.rows; j < end; j++) {
    if (dualViolation(t.state[j], t.reducedCost[j]) > tolerance)
      count += i32(withBoxed || !isBound(t.upper[j] - t.lower[j]));
  }
  return count;
}

/** Makes the basis dual feasible: a boxed variable flips, and any other has its cost shifted. */
export function mendDuals(t: Tableau): void {
  const tolerance = t.dials.dualTolerance;
  for (let j = 0, end = t.columns + t.rows; j < end; j++) {
    const state = t.state[j];
    if (!(dualViolation(state, t.reducedCost[j]) > tolerance)) continue;
    if (isBound(t.upper[j] - t.lower[j])) rest(t, j, t.reducedCost[j] < 0 ? AT_UPPER : AT_LOWER);
    else {
      const wanted = state === LOOSE ? 0 : <f64>state * jitter(j) * 10 * tolerance;
      t.cost[j] += wanted - t.reducedCost[j];
      t.reducedCost[j] = wanted;
      t.dials.costsShifted = 1;
    }
  }
}

/** Makes the basis primal feasible, by moving the bounds that it violates. */
export function mendPrimal(t: Tableau): void {
  const tolerance = t.dials.primalTolerance;
  for (let i = 0; i < t.rows; i++) {
    const j = t.basic[i];
    const value = t.basicValue[i];
    if (value < t.lower[j] - tolerance) t.basicLower[i] = t.lower[j] = value - tolerance * jitter(j);
    else if (value > t.upper[j] + tolerance) t.basicUpper[i] = t.upper[j] = value + tolerance * jitter(j);
    else continue;
    t.dials.boundsShifted = 1;
  }
}

/** Breaks the ties among reduced costs. Each cost moves the way that keeps its variable at its bound. */
export function perturbCosts(t: Tableau, size: f64): void {
  for (let j = 0, end = t.columns + t.rows; j < end; j++) {
    const hasLower = isBound(t.lower[j]);
    if (t.state[j] === FIXED || t.lower[j] === t.upper[j] || !(hasLower || isBound(t.upper[j]))) continue;
    const sign: f64 = t.state[j] === AT_UPPER || !hasLower ? -1 : 1;
    t.cost[j] += sign * size * jitter(j) * (j < t.columns ? 1 + abs(t.cost[j]) : 1e-5);
  }
  t.dials.costsShifted = 1;
}

/**
 * The bounds of the dual's first phase. Every variable is boxed, so any basis is dual feasible, and the optimal value
 * is minus the least weighted sum of the true problem's dual violations.
 */
export function boxForPhaseOne(t: Tableau, lower: F64, upper: F64): void {
  for (let j = 0, end = t.columns + t.rows; j < end; j++) {
    const reach: f64 = isBound(lower[j]) || isBound(upper[j]) ? 1 : 1000;
    t.lower[j] = isBound(lower[j]) ? 0 : -reach;
    t.upper[j] = isBound(upper[j]) ? 0 : reach;
  }
}
