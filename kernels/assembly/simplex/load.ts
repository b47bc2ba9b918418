// Scaling by powers of two, which changes no digit of the answer.
import { F64 } from "../shared/arrays";
import { Csc } from "../shared/sparse";
import { isBound, Tableau } from "./tableau";

const PASSES = 3;
/** Costs and bounds are brought up if their typical size is below 1, but down only if it is above 2 to this power. */
const ROOMY: f64 = 6;

/** log₂|x|, to within 0.09. */
function roughLog(x: f64): f64 {
  return <f64>(<i32>(reinterpret<u64>(abs(x)) >> 32)) / 1048576.0 - 1023;
}

function powerOfTwo(exponent: f64): f64 {
  return reinterpret<f64>((<i64>nearest(max<f64>(-300, min<f64>(300, exponent))) + 1023) << 52);
}

/** Gives each line of M the exponent that makes the mean logarithm of its scaled entries zero. */
export function balance(M: Csc, other: F64, own: F64): void {
  const index = M.rowIndex;
  const values = M.values;
  for (let j = 0, k = 0; j < M.columns; j++) {
    const length = M.columnStart[j + 1] - k;
    let sum: f64 = 0;
    for (const end = k + length; k < end; k++) sum += roughLog(values[k]) + other[index[k]];
    own[j] = length > 0 ? -sum / <f64>length : 0;
  }
}

export function transposeInto(A: Csc, byRows: Csc): void {
  const start = byRows.columnStart;
  const count = A.columnStart[A.columns];
  for (let k = 0; k < count; k++) start[A.rowIndex[k]] = start[A.rowIndex[k]] + 1;
  for (let i = 0; i < A.rows; i++) start[i + 1] = start[i + 1] + start[i];
  for (let j = A.columns - 1, k = count - 1; j >= 0; j--) {
    for (const first = A.columnStart[j]; k >= first; k--) {
      const at = start[A.rowIndex[k]] - 1;
      start[A.rowIndex[k]] = at;
      byRows.rowIndex[at] = j;
      byRows.values[at] = A.values[k];
    }
  }
}

export function multiplyEntries(M: Csc, other: F64, own: F64): void {
  for (let j = 0, k = 0; j < M.columns; j++) {
    for (const end = M.columnStart[j + 1]; k < end; k++) M.values[k] *= own[j] * other[M.rowIndex[k]];
  }
}

/** The power of two by which to divide these numbers, of which each pair counts by its smaller nonzero. */
function typicalUnit(a: F64, b: F64, count: i32): f64 {
  let sum: f64 = 0;
  let votes = 0;
  for (let j = 0; j < count; j++) {
    const size = a[j] === 0 || b[j] === 0 ? abs(a[j] + b[j]) : min(abs(a[j]), abs(b[j]));
    if (size === 0 || !isBound(size)) continue;
    sum += roughLog(size);
    votes++;
  }
  const mean = votes > 0 ? sum / <f64>votes : NaN;
  return mean < 0 ? powerOfTwo(mean) : mean > ROOMY ? powerOfTwo(mean - ROOMY) : votes > 0 ? 1 : 0;
}

/**
 * Scales the tableau's matrix, and the given costs and bounds, in place. The bounds come with those of the rows' values
 * where the logicals' belong. Afterwards a variable of the problem is `unit` times the tableau's, a logical's unit is
 * negative, and the problem's objective is the returned number times the tableau's.
 */
export function loadScaled(t: Tableau, cost: F64, lower: F64, upper: F64, unit: F64): f64 {
  const n = t.columns;
  const all = n + t.rows;
  const ofRows = unit.from(n);
  transposeInto(t.A, t.byRows);
  for (let pass = 0; pass < PASSES; pass++) {
    balance(t.byRows, unit, ofRows);
    balance(t.A, ofRows, unit);
  }
  for (let j = 0; j < all; j++) unit[j] = powerOfTwo(unit[j]);
  multiplyEntries(t.A, ofRows, unit);
  multiplyEntries(t.byRows, unit, ofRows);
  for (let j = 0; j < all; j++) {
    if (j >= n) unit[j] = -1 / unit[j];
    const least = (j < n ? lower[j] : upper[j]) / unit[j];
    upper[j] = (j < n ? upper[j] : lower[j]) / unit[j];
    lower[j] = least;
    cost[j] *= unit[j];
  }
  const boundUnit = typicalUnit(lower.from(n), upper.from(n), t.rows) || typicalUnit(lower, upper, n) || 1;
  const costUnit = typicalUnit(cost, cost, n) || 1;
  for (let j = 0; j < all; j++) {
    lower[j] /= boundUnit;
    upper[j] /= boundUnit;
    cost[j] /= costUnit;
    unit[j] *= boundUnit;
    t.variableWeight[j] = 1;
  }
  return boundUnit * costUnit;
}
