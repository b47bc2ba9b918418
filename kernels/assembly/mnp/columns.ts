// Products with the columns of a matrix. A column with an entry for every row is contiguous, and has no row indices.
import { scale, unitOf } from "../dense/numbers";
import { F64 } from "../shared/arrays";
import { addProduct, total } from "../shared/simd";
import { Csc } from "../shared/sparse";
import { axpy, dot, maxNorm } from "../shared/vectors";

/** aⱼᵀv. */
export function columnDot(A: Csc, j: i32, v: F64): f64 {
  const start = A.columnStart[j];
  const end = A.columnStart[j + 1];
  const values = A.values;
  if (end - start === A.rows) return dot(A.rows, values.from(start), v);
  const rowIndex = A.rowIndex;
  let sum: f64 = 0;
  for (let k = start; k < end; k++) sum += values[k] * v[rowIndex[k]];
  return sum;
}

/** v ← v + α·aⱼ. */
export function addColumn(A: Csc, j: i32, alpha: f64, v: F64): void {
  const start = A.columnStart[j];
  const end = A.columnStart[j + 1];
  const values = A.values;
  const rowIndex = A.rowIndex;
  if (end - start === A.rows) axpy(A.rows, alpha, values.from(start), v);
  else for (let k = start; k < end; k++) v[rowIndex[k]] += alpha * values[k];
}

/** out[t·stride] ← aⱼᵀvₜ for four vectors that lie one after another. They share one pass over the column. */
export function columnDotFour(A: Csc, j: i32, v0: F64, out: F64, stride: i32): void {
  const m = A.rows;
  if (A.columnStart[j + 1] - A.columnStart[j] < m) {
    for (let t = 0; t < 4; t++) out[t * stride] = columnDot(A, j, v0.from(t * m));
    return;
  }
  const a = A.values.from(A.columnStart[j]);
  const v1 = v0.from(m);
  const v2 = v1.from(m);
  const v3 = v2.from(m);
  let sum0 = f64x2.splat(0);
  let sum1 = sum0;
  let sum2 = sum0;
  let sum3 = sum0;
  let i = 0;
  for (; i + 2 <= m; i += 2) {
    const pair = a.pair(i);
    sum0 = addProduct(sum0, pair, v0.pair(i));
    sum1 = addProduct(sum1, pair, v1.pair(i));
    sum2 = addProduct(sum2, pair, v2.pair(i));
    sum3 = addProduct(sum3, pair, v3.pair(i));
  }
  const last = i < m ? a[i] : 0;
  out[0] = total(sum0) + last * v0[m - 1];
  out[stride] = total(sum1) + last * v1[m - 1];
  out[2 * stride] = total(sum2) + last * v2[m - 1];
  out[3 * stride] = total(sum3) + last * v3[m - 1];
}

/** v ← v + αAx, at the cost of the nonzeros of x. */
export function addColumns(A: Csc, alpha: f64, x: F64, v: F64): void {
  for (let j = 0; j < A.columns; j++) if (x[j] !== 0) addColumn(A, j, alpha * x[j], v);
}

/** out ← Aᵀv. */
export function columnDots(A: Csc, v: F64, out: F64): void {
  for (let j = 0; j < A.columns; j++) out[j] = columnDot(A, j, v);
}

/** Σᵢ|aᵢⱼvᵢ|. */
export function absoluteColumnDot(A: Csc, j: i32, v: F64): f64 {
  const start = A.columnStart[j];
  const length = A.columnStart[j + 1] - start;
  const a = A.values.from(start);
  let sum: f64 = 0;
  if (length === A.rows) for (let i = 0; i < length; i++) sum += abs(a[i] * v[i]);
  else for (let k = 0; k < length; k++) sum += abs(a[k] * v[A.rowIndex[start + k]]);
  return sum;
}

/** ‖aⱼ‖, without overflow or underflow on the way. */
export function columnNorm(A: Csc, j: i32): f64 {
  const length = A.columnStart[j + 1] - A.columnStart[j];
  const a = A.values.from(A.columnStart[j]);
  const square = dot(length, a, a);
  if (square > 1e-200 && square < 1e200) return sqrt(square);
  const unit = unitOf(maxNorm(length, a));
  let sum: f64 = 0;
  for (let k = 0; k < length; k++) sum += (a[k] / unit) * (a[k] / unit);
  return unit * sqrt(sum);
}

/** aⱼ ← α·aⱼ. */
export function scaleColumn(A: Csc, j: i32, alpha: f64): void {
  scale(A.columnStart[j + 1] - A.columnStart[j], alpha, A.values.from(A.columnStart[j]));
}
