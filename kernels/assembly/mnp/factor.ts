// A_J = Q·R for a set of columns that changes one at a time. The first `rank` members are independent, and give R's
// triangle; the others lie in their span. Q is optional: without it R is the Cholesky factor of the Gram matrix.
import { assign, clear, scale } from "../dense/numbers";
import { rotate } from "../dense/ql";
import { F64, I32 } from "../shared/arrays";
import { Csc } from "../shared/sparse";
import { axpy, dot } from "../shared/vectors";
import { addColumn, columnDot, columnDotFour } from "./columns";
import { substituteForwards } from "./triangular";

@unmanaged
export class UpdatedQr {
  A: Csc;
  /** The distance between the columns of R, which exceeds any rank. */
  stride: i32;
  R: F64;
  Q: F64;
  /** The column of A in each slot. */
  members: I32;
  /** Room for four columns of A. */
  work: F64;
  cosines: F64;
  sines: F64;
}

/** Fills up to four slots from `first` with their columns' inner products with the members up to themselves. */
export function crossMembers(qr: UpdatedQr, first: i32, count: i32): void {
  const A = qr.A;
  const out = qr.R.from(first * qr.stride);
  clear(count * A.rows, qr.work);
  for (let t = 0; t < count; t++) addColumn(A, qr.members[first + t], 1, qr.work.from(t * A.rows));
  for (let k = 0; k < first + count; k++) {
    if (count === 4) columnDotFour(A, qr.members[k], qr.work, out.from(k), qr.stride);
    else for (let t = 0; t < count; t++) out[t * qr.stride + k] = columnDot(A, qr.members[k], qr.work.from(t * A.rows));
  }
}

/** Turns the inner products in a slot into a column of the Cholesky factor, and returns its pivot, or 0. */
export function extendCholesky(qr: UpdatedQr, slot: i32): f64 {
  const column = qr.R.from(slot * qr.stride);
  substituteForwards(slot, qr.R, qr.stride, column);
  column[slot] = sqrt(max(0, column[slot] - dot(slot, column, column)));
  return column[slot];
}

/**
 * Puts column j in a slot, as its coordinates in Q, and returns the length of the remainder, which is left in `work`.
 * Gram-Schmidt is repeated while it cancels much, and that keeps Q orthogonal to rounding.
 */
export function orthogonaliseColumn(qr: UpdatedQr, j: i32, slot: i32, rank: i32): f64 {
  const m = qr.A.rows;
  const v = qr.work;
  const column = qr.R.from(slot * qr.stride);
  qr.members[slot] = j;
  clear(qr.stride, column);
  clear(m, v);
  addColumn(qr.A, j, 1, v);
  let square = dot(m, v, v);
  for (let pass = 0; pass < 3; pass++) {
    for (let k = 0; k < rank; k++) {
      const q = qr.Q.from(k * m);
      const coordinate = dot(m, q, v);
      column[k] += coordinate;
      axpy(m, -coordinate, q, v);
    }
    const before = square;
    square = dot(m, v, v);
    if (square >= 0.25 * before || square < 1e-28) break;
  }
  return rank < m ? sqrt(square) : 0;
}

function swapSlots(qr: UpdatedQr, k: i32, l: i32, height: i32): void {
  const x = qr.R.from(k * qr.stride);
  const y = qr.R.from(l * qr.stride);
  for (let i = 0; i < height; i++) {
    const entry = x[i];
    x[i] = y[i];
    y[i] = entry;
  }
  const member = qr.members[k];
  qr.members[k] = qr.members[l];
  qr.members[l] = member;
}

/** Makes the column that was just orthogonalised the last of the independent ones. */
export function extendBasis(qr: UpdatedQr, slot: i32, rank: i32, remainder: f64): void {
  const m = qr.A.rows;
  swapSlots(qr, slot, rank, rank);
  qr.R[rank * qr.stride + rank] = remainder;
  scale(m, 1 / remainder, qr.work);
  assign(m, qr.work, qr.Q.from(rank * m));
}

/** Applies the rotations [from, to) to a column, each to its own row and the next. */
function rotateDown(qr: UpdatedQr, column: F64, from: i32, to: i32): void {
  const cosines = qr.cosines;
  const sines = qr.sines;
  let carried = column[from];
  for (let i = from; i < to; i++) {
    const below = column[i + 1];
    column[i] = cosines[i] * carried + sines[i] * below;
    carried = cosines[i] * below - sines[i] * carried;
  }
  column[to] = carried;
}

/**
 * Takes a slot out, restores the triangle by Givens rotations, and returns the new rank. The dependent member that
 * reaches furthest out of the smaller span takes the vacant place, unless it does so by less than `negligible`.
 */
export function removeMember(qr: UpdatedQr, slot: i32, rank: i32, count: i32, hasQ: bool, negligible: f64): i32 {
  const m = qr.A.rows;
  const stride = qr.stride;
  const last = rank - 1;
  for (let k = slot; k < count - 1; k++) {
    const column = qr.R.from(k * stride);
    qr.members[k] = qr.members[k + 1];
    assign(min(k + 2, rank), column.from(stride), column);
    if (slot > last) continue;
    rotateDown(qr, column, slot, min(k, last));
    if (k >= last) continue;
    const radius = sqrt(column[k] * column[k] + column[k + 1] * column[k + 1]);
    qr.cosines[k] = column[k] / radius;
    qr.sines[k] = column[k + 1] / radius;
    column[k] = radius;
    column[k + 1] = 0;
    if (hasQ) rotate(m, qr.cosines[k], -qr.sines[k], qr.Q.from(k * m), qr.Q.from((k + 1) * m));
  }
  if (slot > last) return rank;

  const row = qr.R.from(last);
  let best = last;
  for (let k = last + 1; k < count - 1; k++) if (abs(row[k * stride]) > abs(row[best * stride])) best = k;
  if (count > rank && abs(row[best * stride]) > negligible) {
    swapSlots(qr, best, last, rank);
    return rank;
  }
  for (let k = last; k < count - 1; k++) row[k * stride] = 0;
  return last;
}

/** out ← Qᵀv, which without Q is R⁻ᵀA_Jᵀv. */
export function coordinatesOf(qr: UpdatedQr, rank: i32, hasQ: bool, v: F64, out: F64): void {
  const m = qr.A.rows;
  for (let k = 0; k < rank; k++) out[k] = hasQ ? dot(m, qr.Q.from(k * m), v) : columnDot(qr.A, qr.members[k], v);
  if (!hasQ) substituteForwards(rank, qr.R, qr.stride, out);
}
