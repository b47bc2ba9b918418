// One step of iterative refinement, with the residual summed in twice the working precision. Unless the basis is badly
// conditioned, that gives the nearest doubles to the true vertex: 20 comes out as 20.
import { clearVector } from "../lu/records";
import { solveBackward, solveForward } from "../lu/solve";
import { F64 } from "../shared/arrays";
import { Csc } from "../shared/sparse";
import { listNonzeros } from "./refresh";
import { Tableau } from "./tableau";

/** The residual is magnified for the solve, which drops tiny numbers. */
const MAGNIFIED: f64 = 1125899906842624;
/** What is left of a number that the correction has all but cancelled is noise. */
const NOISE: f64 = 1e-7;

function highHalf(x: f64): f64 {
  const spread = 134217729 * x;
  return spread - (spread - x);
}

/** base − (line j of M)ᵀx, by Dekker's exact products and Knuth's exact sums. */
export function accurateRemainder(base: f64, M: Csc, j: i32, x: F64): f64 {
  let sum = base;
  let error: f64 = 0;
  for (let k = M.columnStart[j], end = M.columnStart[j + 1]; k < end; k++) {
    const b = x[M.rowIndex[k]];
    if (b === 0) continue;
    const a = -M.values[k];
    const product = a * b;
    const aHigh = highHalf(a);
    const bHigh = highHalf(b);
    const next = sum + product;
    const taken = next - sum;
    error += aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
    error += sum - (next - taken) + (product - taken);
    sum = next;
  }
  return sum + error;
}

function corrected(value: f64, magnified: f64): f64 {
  const sum = value + magnified / MAGNIFIED;
  return abs(sum) <= NOISE * abs(value) || (value === 0 && abs(sum) < 1e-20) ? 0 : sum;
}

/** Refines `value`, as `computePrimal` left it. */
export function refinePrimal(t: Tableau): void {
  const v = t.spare;
  for (let i = 0; i < t.rows; i++)
    v.values[i] = MAGNIFIED * accurateRemainder(-t.value[t.columns + i], t.byRows, i, t.value);
  listNonzeros(v, t.rows);
  solveForward(t.lu, v, false);
  for (let k = 0; k < v.count; k++) {
    const i = v.index[k];
    t.basicValue[i] = t.value[t.basic[i]] = corrected(t.basicValue[i], v.values[i]);
  }
  clearVector(v, t.rows);
}

/** Refines `reducedCost`, as `computeDual` left it under the true costs. A logical's is minus its row's dual. */
export function refineDual(t: Tableau): void {
  const n = t.columns;
  const v = t.spare;
  const y = t.candidatePivot;
  for (let i = 0; i < t.rows; i++) y[i] = -t.reducedCost[n + i];
  for (let i = 0; i < t.rows; i++) {
    if (t.basic[i] < n) v.values[i] = MAGNIFIED * accurateRemainder(t.cost[t.basic[i]], t.A, t.basic[i], y);
  }
  listNonzeros(v, t.rows);
  solveBackward(t.lu, v, false);
  for (let k = 0; k < v.count; k++) y[v.index[k]] = corrected(y[v.index[k]], v.values[v.index[k]]);
  clearVector(v, t.rows);
  const A = t.A;
  for (let j = 0, k = 0; j < n; j++) {
    let sum = t.cost[j];
    let terms = abs(sum);
    for (const end = A.columnStart[j + 1]; k < end; k++) {
      const term = A.values[k] * y[A.rowIndex[k]];
      sum -= term;
      terms += abs(term);
    }
    t.reducedCost[j] = abs(sum) > 1e-15 * terms ? sum : 0;
  }
  for (let i = 0; i < t.rows; i++) t.reducedCost[n + i] = -y[i];
  for (let i = 0; i < t.rows; i++) t.reducedCost[t.basic[i]] = 0;
}
