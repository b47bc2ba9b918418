// Symmetric matrices as vectors: the lower triangle row by row, times √2 off the diagonal, so that xᵀy = tr XY.
import { F64 } from "../shared/arrays";
import { combine } from "../shared/vectors";

const ROOT_HALF: f64 = 0.5 * Math.SQRT2;

/** Copies the lower triangle into the upper, in bands of rows that share cache lines. */
export function mirrorLower(n: i32, X: F64): void {
  for (let first = 0; first < n; first += 8) {
    const end = min(n, first + 8);
    for (let j = 0; j < end; j++) {
      for (let i = max(first, j + 1); i < end; i++) X[j * n + i] = X[i * n + j];
    }
  }
}

export function unpackSymmetric(n: i32, x: F64, X: F64): void {
  for (let i = 0, first = 0; i < n; first += ++i) {
    combine(i, ROOT_HALF, x.from(first), 0, x.from(first), X.from(i * n));
    X[i * n + i] = x[first + i];
  }
  mirrorLower(n, X);
}

/** Reads the lower triangle alone. */
export function packSymmetric(n: i32, X: F64, x: F64): void {
  for (let i = 0, first = 0; i < n; first += ++i) {
    combine(i, Math.SQRT2, X.from(i * n), 0, X.from(i * n), x.from(first));
    x[first + i] = X[i * n + i];
  }
}

/**
 * Turns the eigenvalues λ² into λ, also as the diagonal of `lambda`, and divides row k of V by √λₖ.
 * Returns whether all are positive.
 */
export function takeRoots(n: i32, values: F64, V: F64, lambda: F64): bool {
  for (let k = 0, diagonal = 0; k < n; diagonal += ++k + 1) {
    if (!(values[k] > 0)) return false;
    lambda[diagonal] = values[k] = sqrt(values[k]);
    combine(n, 1 / sqrt(values[k]), V.from(k * n), 0, V.from(k * n), V.from(k * n));
  }
  return true;
}

/** out ← R − Λ, where (ΛR + RΛ)/2 = target·I − (P + Pᵀ)/2. */
export function aimSemidefinite(n: i32, values: F64, target: f64, P: F64, out: F64): void {
  for (let i = 0, k = 0; i < n; i++) {
    for (let j = 0; j < i; j++) out[k++] = (-Math.SQRT2 * (P[i * n + j] + P[j * n + i])) / (values[i] + values[j]);
    out[k++] = (target - P[i * n + i]) / values[i] - values[i];
  }
}

/** The lower triangle of Λ^(−½)·D·Λ^(−½), whose least eigenvalue bounds the step from Λ along D. */
export function unpackRelative(n: i32, values: F64, d: F64, X: F64, roots: F64): void {
  for (let i = 0, k = 0; i < n; i++) {
    roots[i] = 1 / sqrt(values[i]);
    const row = X.from(i * n);
    const weight = ROOT_HALF * roots[i];
    for (let j = 0; j < i; j++) row[j] = weight * roots[j] * d[k++];
    row[i] = d[k++] / values[i];
  }
}
