// An estimate of the smallest eigenvalue by the Lanczos method, with full reorthogonalisation.
import { F64 } from "../shared/arrays";
import { addProduct, total } from "../shared/simd";
import { axpy, dot } from "../shared/vectors";
import { smallestOfTridiagonal } from "./bisection";
import { EPSILON, scale } from "./numbers";
import { SymmetricScratch } from "./scratch";

const STEPS_PER_CHECK: i32 = 4;
const MIN_STEPS: i32 = 12;

/** p ← A·v, from the lower triangle, two rows at a time. */
export function multiplySymmetric(n: i32, A: F64, v: F64, p: F64): void {
  let i = 0;
  for (; i + 2 <= n; i += 2) {
    const upper = A.from(i * n);
    const lower = upper.from(n);
    const v0 = v.twice(i);
    const v1 = v.twice(i + 1);
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    for (let j = 0; j < i; j += 2) {
      const a0 = upper.pair(j);
      const a1 = lower.pair(j);
      const vj = v.pair(j);
      sum0 = addProduct(sum0, a0, vj);
      sum1 = addProduct(sum1, a1, vj);
      p.setPair(j, addProduct(addProduct(p.pair(j), a0, v0), a1, v1));
    }
    p[i] = total(sum0) + upper[i] * v[i] + lower[i] * v[i + 1];
    p[i + 1] = total(sum1) + lower[i] * v[i] + lower[i + 1] * v[i + 1];
  }
  if (i === n) return;
  axpy(i, v[i], A.from(i * n), p);
  p[i] = dot(n, A.from(i * n), v);
}

/** A fixed unit vector of random signs and sizes. No entry is small, since eigenvectors are often sparse. */
function fillStart(n: i32, v: F64): void {
  let state: u32 = 1;
  for (let i = 0; i < n; i++) {
    state = state * 1664525 + 1013904223;
    const uniform = <f64>(<i32>state) / 2147483648;
    v[i] = uniform + copysign<f64>(1, uniform);
  }
  scale(n, 1 / sqrt(dot(n, v, v)), v);
}

/**
 * The size of the last entry of the lowest unit eigenvector of the k × k tridiagonal matrix, by one inverse iteration
 * with a shift just below its eigenvalue. With the off-diagonal taken negative, every term is positive.
 */
function lastOfLowestVector(scratch: SymmetricScratch, k: i32, shift: f64): f64 {
  const d = scratch.diagonal;
  const e = scratch.offDiagonal;
  const pivots = scratch.first;
  const x = scratch.second;
  pivots[0] = d[0] - shift;
  x[0] = 1;
  for (let i = 1; i < k; i++) {
    const multiplier = e[i - 1] / pivots[i - 1];
    pivots[i] = d[i] - shift - multiplier * e[i - 1];
    x[i] = 1 + multiplier * x[i - 1];
  }
  x[k - 1] /= pivots[k - 1];
  for (let i = k - 2; i >= 0; i--) x[i] = (x[i] + e[i] * x[i + 1]) / pivots[i];
  return abs(x[k - 1]) / sqrt(dot(k, x, x));
}

/**
 * The lowest Ritz value less a margin of at most tolerance·max(unit, |value|); or NaN if that takes so many steps that
 * a reduction is cheaper. The entries of A must not be far above 1, and are left as they are.
 *
 * A small residual shows only that some eigenvalue is near. One that is lower by δ, with the usual share 1/√n of the
 * start, adds δ/√n or more to the residual. So the margin is a multiple of √n residuals.
 */
export function smallestByLanczos(scratch: SymmetricScratch, n: i32, A: F64, tolerance: f64, unit: f64): f64 {
  const d = scratch.diagonal;
  const e = scratch.offDiagonal;
  const Q = scratch.basis;
  let norm: f64 = 1;
  fillStart(n, Q);
  for (let k = 1; 3 * k <= n; k++) {
    const q = Q.from((k - 1) * n);
    const next = q.from(n);
    multiplySymmetric(n, A, q, next);
    d[k - 1] = dot(n, q, next);
    axpy(n, -d[k - 1], q, next);
    if (k > 1) axpy(n, -e[k - 2], q.from(-n), next);
    for (let j = 0; j < k; j++) axpy(n, -dot(n, Q.from(j * n), next), Q.from(j * n), next);
    e[k - 1] = sqrt(dot(n, next, next));
    norm = max(norm, max(abs(d[k - 1]), e[k - 1]));

    const invariant = e[k - 1] <= 16 * EPSILON * norm;
    if (invariant || (k >= MIN_STEPS && k % STEPS_PER_CHECK === 0)) {
      const value = smallestOfTridiagonal(k, d, e, 0, unit) - 8 * EPSILON * norm;
      const margin = 2 * sqrt(<f64>n) * e[k - 1] * lastOfLowestVector(scratch, k, value);
      if (margin <= tolerance * max(unit, abs(value))) return value - margin;
      if (invariant) break;
    }
    scale(n, 1 / e[k - 1], next);
  }
  return NaN;
}
