import { F64 } from "../shared/arrays";

export const EPSILON: f64 = f64.EPSILON;

/** Beside entries of about 1, a sum of squares below this counts as zero: underflow may have spoiled it. */
export const TINY_SQUARE: f64 = 1e-290;

export function finite(x: f64): bool {
  return abs(x) < Infinity;
}

/** The power of two at or below a magnitude, by which division is exact. It is normal, and NaN stays NaN. */
export function unitOf(magnitude: f64): f64 {
  if (!finite(magnitude)) return NaN;
  return reinterpret<f64>(reinterpret<u64>(max(magnitude, f64.MIN_NORMAL_VALUE)) & 0x7ff0000000000000);
}

/** x ← αx. */
export function scale(n: i32, alpha: f64, x: F64): void {
  const a = f64x2.splat(alpha);
  let i = 0;
  for (; i + 2 <= n; i += 2) x.setPair(i, f64x2.mul(a, x.pair(i)));
  if (i < n) x[i] *= alpha;
}

/** x ← 0. Filling memory calls out of WebAssembly, which costs more than a short loop. */
export function clear(n: i32, x: F64): void {
  if (n > 64) x.clear(n);
  else for (let i = 0; i < n; i++) x[i] = 0;
}

/** y ← x, for arrays that do not overlap. */
export function assign(n: i32, x: F64, y: F64): void {
  let i = 0;
  for (; i + 2 <= n; i += 2) y.setPair(i, x.pair(i));
  if (i < n) y[i] = x[i];
}
