// Householder QR with column pivoting: A·P = H₀⋯Hᵣ₋₁·R. Each column of A is stored contiguously.
import { F64, I32 } from "../shared/arrays";
import { addProduct, subtractProduct, total } from "../shared/simd";
import { axpy, dot, maxNorm } from "../shared/vectors";
import { assign, clear, scale, TINY_SQUARE, unitOf } from "./numbers";
import { makeReflector, REFLECTOR_BLOCK, reflectRows, reflectRowsByBlock } from "./reflectors";
import { ProductScratch } from "./scratch";

@unmanaged
export class Qr {
  rows: i32;
  columns: i32;
  /** Column j holds R's entries above the diagonal and then, if j < rank, the reflector of Hⱼ. */
  entries: F64;
  diagonal: F64;
  /** The squared norm of what is left of each column. */
  remaining: F64;
  permutation: I32;
}

/** Divides x by a power of two near its largest entry, and returns that. */
export function normaliseVector(n: i32, x: F64): f64 {
  const unit = unitOf(maxNorm(n, x));
  scale(n, 1 / unit, x);
  return unit;
}

/** x ← x − αv, and returns ‖x‖². Summing afresh costs little in the same pass, and cannot cancel as downdating does. */
function subtractAndMeasure(n: i32, alpha: f64, v: F64, x: F64): f64 {
  const a = f64x2.splat(alpha);
  let even = f64x2.splat(0);
  let odd = even;
  let i = 0;
  for (; i + 4 <= n; i += 4) {
    const first = subtractProduct(x.pair(i), a, v.pair(i));
    const second = subtractProduct(x.pair(i + 2), a, v.pair(i + 2));
    x.setPair(i, first);
    x.setPair(i + 2, second);
    even = addProduct(even, first, first);
    odd = addProduct(odd, second, second);
  }
  let sum = total(f64x2.add(even, odd));
  for (; i < n; i++) {
    x[i] -= alpha * v[i];
    sum += x[i] * x[i];
  }
  return sum;
}

function swapColumns(qr: Qr, j: i32, k: i32): void {
  const x = qr.entries.from(j * qr.rows);
  const y = qr.entries.from(k * qr.rows);
  for (let i = 0, rows = qr.rows; i < rows; i++) {
    const entry = x[i];
    x[i] = y[i];
    y[i] = entry;
  }
  const index = qr.permutation[j];
  qr.permutation[j] = qr.permutation[k];
  qr.permutation[k] = index;
}

/** Scales the entries to about 1, and returns the unit in which R will be. */
export function startQr(qr: Qr): f64 {
  const unit = normaliseVector(qr.rows * qr.columns, qr.entries);
  for (let j = 0; j < qr.columns; j++) {
    const column = qr.entries.from(j * qr.rows);
    qr.remaining[j] = dot(qr.rows, column, column);
    qr.permutation[j] = j;
  }
  return unit;
}

/** Eliminates the longest remaining column as the k-th. Returns 0 instead if it is within tolerance·|R₀₀| of zero. */
export function stepQr(qr: Qr, k: i32, tolerance: f64): bool {
  const remaining = qr.remaining;
  let longest = k;
  for (let j = k + 1; j < qr.columns; j++) if (remaining[j] > remaining[longest]) longest = j;
  if (remaining[longest] < TINY_SQUARE) return false;
  if (k > 0 && sqrt(remaining[longest]) <= tolerance * abs(qr.diagonal[0])) return false;
  swapColumns(qr, k, longest);
  const length = qr.rows - k;
  const v = qr.entries.from(k * qr.rows + k);
  qr.diagonal[k] = makeReflector(v, v.from(1), length - 1);
  for (let j = k + 1; j < qr.columns; j++) {
    const x = qr.entries.from(j * qr.rows + k);
    const alpha = dot(length, v, x);
    x[0] -= alpha * v[0];
    remaining[j] = subtractAndMeasure(length - 1, alpha, v.from(1), x.from(1));
  }
  return true;
}

function reflect(qr: Qr, k: i32, x: F64): void {
  reflectRows(x.from(k), 0, 1, qr.rows - k, qr.entries.from(k * qr.rows + k));
}

/** The first `rank` entries of x become the coefficients of the leading columns that fit x best. */
export function solveQr(qr: Qr, rank: i32, x: F64): void {
  for (let k = 0; k < rank; k++) reflect(qr, k, x);
  for (let k = rank - 1; k >= 0; k--) {
    x[k] /= qr.diagonal[k];
    axpy(k, -x[k], qr.entries.from(k * qr.rows), x);
  }
}

/** x ← its orthogonal projection onto the span of the leading columns. */
export function projectQr(qr: Qr, rank: i32, x: F64): void {
  for (let k = 0; k < rank; k++) reflect(qr, k, x);
  clear(qr.rows - rank, x.from(rank));
  for (let k = rank - 1; k >= 0; k--) reflect(qr, k, x);
}

/** The rows of X, zero on entry, become columns [from, to) of Q. `panel` has room for a block of reflectors. */
export function columnsOfQ(qr: Qr, rank: i32, from: i32, to: i32, X: F64, panel: F64, scratch: ProductScratch): void {
  const m = qr.rows;
  for (let i = from; i < to; i++) X[(i - from) * m + i] = 1;
  for (let end = rank; end > 0; end -= REFLECTOR_BLOCK) {
    const first = max(0, end - REFLECTOR_BLOCK);
    const length = m - first;
    for (let k = first; k < end; k++) {
      const v = panel.from((end - 1 - k) * length);
      clear(k - first, v);
      assign(m - k, qr.entries.from(k * m + k), v.from(k - first));
    }
    // Columns before `first` are still those of the identity, which these reflectors leave alone.
    const start = max(from, first);
    reflectRowsByBlock(scratch, X.from((start - from) * m + first), m, to - start, length, panel, length, end - first);
  }
}
