// The steps that the dual method, the primal method and crossover share.
import { clearVector, SparseVector, scatter } from "../lu/records";
import { solveBackward, solveForward } from "../lu/solve";
import { replaceColumn } from "../lu/update";
import { BASIC, FIXED, rest, Tableau } from "./tableau";

/** v += factor·(column j of [A I]). */
export function addColumn(t: Tableau, j: i32, factor: f64, v: SparseVector): void {
  const A = t.A;
  if (j < t.columns) {
    scatter(v, factor, A.rowIndex, A.values, A.columnStart[j], A.columnStart[j + 1]);
    return;
  }
  const i = j - t.columns;
  if (v.values[i] === 0) v.index[v.count++] = i;
  v.values[i] = v.values[i] === -factor ? 1e-300 : v.values[i] + factor;
}

export function computeColumn(t: Tableau, j: i32): void {
  clearVector(t.column, t.rows);
  addColumn(t, j, 1, t.column);
  solveForward(t.lu, t.column, true);
}

export function computeRho(t: Tableau, p: i32): void {
  clearVector(t.rho, t.rows);
  addColumn(t, t.columns + p, 1, t.rho);
  solveBackward(t.lu, t.rho, true);
}

function priceByColumns(t: Tableau): void {
  const start = t.A.columnStart;
  const index = t.A.rowIndex;
  const entries = t.A.values;
  const rho = t.rho.values;
  const state = t.state;
  const listed = t.row.index;
  const values = t.row.values;
  let count = 0;
  for (let j = 0, columns = t.columns; j < columns; j++) {
    if (state[j] === BASIC || state[j] === FIXED) continue;
    let sum: f64 = 0;
    for (let k = start[j], end = start[j + 1]; k < end; k++) sum += entries[k] * rho[index[k]];
    values[j] = sum;
    listed[count] = j;
    count += i32(sum !== 0);
  }
  t.row.count = count;
}

/** For a row that will be fairly full, it is cheaper to list its nonzeros afterwards. */
function priceByRowsUnlisted(t: Tableau): void {
  const start = t.byRows.columnStart;
  const index = t.byRows.rowIndex;
  const entries = t.byRows.values;
  const rho = t.rho;
  const listed = t.row.index;
  const values = t.row.values;
  for (let q = 0; q < rho.count; q++) {
    const i = rho.index[q];
    const factor = rho.values[i];
    for (let k = start[i], end = start[i + 1]; k < end; k++) values[index[k]] += factor * entries[k];
  }
  let count = 0;
  for (let j = 0, columns = t.columns; j < columns; j++) {
    listed[count] = j;
    count += i32(values[j] !== 0);
  }
  t.row.count = count;
}

/** row ← ρᵀ[A I]. Its entries for basic and fixed variables mean nothing, so neither do their reduced costs. */
export function computeRow(t: Tableau): void {
  const byRows = t.byRows;
  const start = byRows.columnStart;
  const rho = t.rho;
  const row = t.row;
  clearVector(row, t.columns + t.rows);
  let work = 0;
  for (let q = 0; q < rho.count; q++) work += start[rho.index[q] + 1] - start[rho.index[q]] + 4;
  t.dials.effort += <f64>min(work, start[t.rows]);
  if (work > start[t.rows] + 2 * t.columns) priceByColumns(t);
  else if (work > t.columns) priceByRowsUnlisted(t);
  else {
    for (let q = 0; q < rho.count; q++) {
      const i = rho.index[q];
      scatter(row, rho.values[i], byRows.rowIndex, byRows.values, start[i], start[i + 1]);
    }
  }
  let count = row.count;
  for (let q = 0; q < rho.count; q++) {
    const i = rho.index[q];
    row.index[count++] = t.columns + i;
    row.values[t.columns + i] = rho.values[i];
  }
  row.count = count;
}

/** Takes a dual step along the row, whose own basic variable gets the reduced cost −step. */
export function moveDuals(t: Tableau, p: i32, step: f64): void {
  const index = t.row.index;
  const values = t.row.values;
  const reducedCost = t.reducedCost;
  if (step !== 0) for (let k = 0, count = t.row.count; k < count; k++) reducedCost[index[k]] -= step * values[index[k]];
  reducedCost[t.basic[p]] = -step;
}

/** Whether the row and the column agree on their pivot. After updates, a disagreement calls for fresh factors. */
export function isPivotSound(t: Tableau, p: i32, q: i32): bool {
  const ofColumn = t.column.values[p];
  if (abs(ofColumn - t.row.values[q]) <= 1e-7 * abs(ofColumn) && ofColumn !== 0) return true;
  t.dials.mishaps++;
  return t.lu.updates === 0 && ofColumn * t.row.values[q] > 0;
}

/** Puts q in the place of row p's variable, which goes to its bound `side`. Returns whether the factors may go on. */
export function exchange(t: Tableau, p: i32, q: i32, side: i32, enteringValue: f64): bool {
  const lu = t.lu;
  rest(t, t.basic[p], side);
  t.basic[p] = q;
  t.state[q] = BASIC;
  t.reducedCost[q] = 0;
  t.basicValue[p] = enteringValue;
  t.basicLower[p] = t.lower[q];
  t.basicUpper[p] = t.upper[q];
  t.dials.iterations++;
  if (!replaceColumn(lu, p, t.column.values[p])) return false;
  // Fresh factors are due when the updates have cost as much as those will.
  const density = <f64>(t.column.count + t.rho.count) / <f64>t.rows;
  lu.updateWork += <f64>(2 * lu.etas.used + 10 * lu.updates) + density * <f64>lu.upper.used * <f64>lu.updates * 0.01;
  t.dials.effort += <f64>(2 * lu.etas.used + 3 * t.row.count + 8 * (t.column.count + t.rho.count) + 300);
  t.dials.effort += 2 * density * <f64>(lu.upper.used + lu.lower.used);
  return lu.updateWork < lu.factorWork + <f64>(4 * t.A.columnStart[t.columns] + 20 * t.columns + 4000);
}
