// Householder reduction of a symmetric matrix to tridiagonal form, from the last row upwards, so that every
// reflector is contiguous. Step i needs p = A·v, and then makes A ← A − vwᵀ − wvᵀ with w = p − ½(vᵀp)·v.
// That update waits for the next step's product, so each step passes over the lower triangle only once.
import { F64 } from "../shared/arrays";
import { addProduct, subtractProduct, total } from "../shared/simd";
import { axpy, dot } from "../shared/vectors";
import { clear } from "./numbers";
import { makeReflector } from "./reflectors";
import { SymmetricScratch } from "./scratch";

/** Row i of A ← A − uwᵀ − wuᵀ. */
function updateRow(row: F64, i: i32, u: F64, w: F64): void {
  const ui = u[i];
  const wi = w[i];
  for (let j = 0; j <= i; j++) row[j] -= ui * w[j] + wi * u[j];
}

/** Updates rows i and i + 1, for even i. Adds their share of A·v to p[0, i), and sets p[i] and p[i + 1]. */
function sweepTwoRows(upper: F64, lower: F64, i: i32, u: F64, w: F64, v: F64, p: F64): void {
  const u0 = u.twice(i);
  const u1 = u.twice(i + 1);
  const w0 = w.twice(i);
  const w1 = w.twice(i + 1);
  const v0 = v.twice(i);
  const v1 = v.twice(i + 1);
  let sum0 = f64x2.splat(0);
  let sum1 = sum0;
  for (let j = 0; j < i; j += 2) {
    const uj = u.pair(j);
    const wj = w.pair(j);
    const a0 = subtractProduct(subtractProduct(upper.pair(j), u0, wj), w0, uj);
    upper.setPair(j, a0);
    const a1 = subtractProduct(subtractProduct(lower.pair(j), u1, wj), w1, uj);
    lower.setPair(j, a1);
    const vj = v.pair(j);
    sum0 = addProduct(sum0, a0, vj);
    sum1 = addProduct(sum1, a1, vj);
    p.setPair(j, addProduct(addProduct(p.pair(j), a0, v0), a1, v1));
  }
  upper[i] -= 2 * u[i] * w[i];
  lower[i] -= u[i + 1] * w[i] + w[i + 1] * u[i];
  lower[i + 1] -= 2 * u[i + 1] * w[i + 1];
  p[i] = total(sum0) + upper[i] * v[i] + lower[i] * v[i + 1];
  p[i + 1] = total(sum1) + lower[i] * v[i] + lower[i + 1] * v[i + 1];
}

/** A ← A − uwᵀ − wuᵀ and then p ← A·v, on the leading block of this order. */
export function updateAndMultiply(order: i32, A: F64, stride: i32, u: F64, w: F64, v: F64, p: F64): void {
  let i = 0;
  for (; i + 2 <= order; i += 2) sweepTwoRows(A.from(i * stride), A.from((i + 1) * stride), i, u, w, v, p);
  if (i === order) return;
  const row = A.from(i * stride);
  updateRow(row, i, u, w);
  axpy(i, v[i], row, p);
  p[i] = dot(order, row, v);
}

/**
 * Puts T = H₂⋯Hₙ₋₁·A·Hₙ₋₁⋯H₂ in the scratch, and the reflector of Hᵢ in the first i entries of row i.
 * Only the lower triangle is used, and its entries must not be far above 1.
 */
export function tridiagonalise(scratch: SymmetricScratch, n: i32, A: F64): void {
  let w = scratch.first;
  let p = scratch.second;
  let u = w;
  clear(n, w);
  for (let i = n - 1; i > 0; i--) {
    const v = A.from(i * n);
    updateRow(v, i, u, w);
    scratch.diagonal[i] = v[i];
    scratch.offDiagonal[i - 1] = makeReflector(v.from(i - 1), v, i - 1);
    updateAndMultiply(i, A, n, u, w, v, p);
    axpy(i, -0.5 * dot(i, v, p), v, p);
    const spare = w;
    u = v;
    w = p;
    p = spare;
  }
  scratch.diagonal[0] = A[0];
}
