import { F64 } from "../shared/arrays";
import { combine, dot } from "../shared/vectors";

/** The rotation between a rotated second-order cone and a plain one, which is its own inverse. */
export function rotate(v: F64): void {
  const first = v[0];
  v[0] = 0.5 * Math.SQRT2 * (first + v[1]);
  v[1] = 0.5 * Math.SQRT2 * (first - v[1]);
}

/** Projects v = (t, u) onto d·‖u‖ ≤ t. */
export function ontoRoundCone(size: i32, d: f64, v: F64): void {
  const t = v[0];
  const u = v.from(1);
  const length = sqrt(dot(size - 1, u, u));
  if (d * length <= t) return;
  const radius = max(0, (length + d * t) / (1 + d * d));
  v[0] = d * radius;
  combine(size - 1, radius > 0 ? radius / length : 0, u, 0, u, u);
}

/**
 * Projects v = (t, u) onto ‖d∘u‖ ≤ t, given the squares of d from entry 1 on. The result is (‖d∘w‖, w) with
 * w = u/(1 + λd²), where (1 − λ)·‖d∘w‖ = t. Since 1/‖d∘w‖ is concave and nearly linear in λ, Newton's method on
 * t/‖d∘w‖ + λ − 1 converges from either side. It starts at `guess`, and the root is returned.
 */
export function ontoEllipticCone(size: i32, squares: F64, v: F64, guess: f64): f64 {
  const t = v[0];
  let inner: f64 = 0;
  let polar: f64 = 0;
  for (let i = 1; i < size; i++) {
    inner += v[i] * v[i] * squares[i];
    polar += (v[i] * v[i]) / squares[i];
  }
  if (t >= 0 && inner <= t * t) return guess;
  if (t <= 0 && polar <= t * t) {
    for (let i = 0; i < size; i++) v[i] = 0;
    return guess;
  }
  let lower: f64 = t > 0 ? 0 : 1;
  let upper: f64 = t < 0 ? Infinity : 1;
  let lambda = guess > lower && guess < upper ? guess : lower;
  for (let steps = 0; steps < 100; steps++) {
    let squared: f64 = 0;
    let decay: f64 = 0;
    for (let i = 1; i < size; i++) {
      const shrink = 1 / (1 + lambda * squares[i]);
      const term = squares[i] * v[i] * v[i] * shrink * shrink;
      squared += term;
      decay += term * squares[i] * shrink;
    }
    const ratio = t / sqrt(squared);
    const value = ratio + lambda - 1;
    if (value < 0) lower = lambda;
    else upper = lambda;
    const newton = lambda - value / (1 + (ratio * decay) / squared);
    const inside = newton >= lower && newton <= upper;
    const next = inside ? newton : upper < Infinity ? 0.5 * (lower + upper) : 4 * lower;
    // The error after a Newton step is about the square of that step.
    const settled = abs(next - lambda) <= (inside ? 1e-8 : 1e-15) * next;
    lambda = next;
    if (settled) break;
  }
  let squared: f64 = 0;
  for (let i = 1; i < size; i++) {
    v[i] /= 1 + lambda * squares[i];
    squared += squares[i] * v[i] * v[i];
  }
  v[0] = sqrt(squared);
  return lambda;
}

/** v ← (2ggᵀ − det g·diag(1, −I))·v, the quadratic representation of g, with det g = g₀² − ‖g₁‖². */
export function applyQuadratic(size: i32, g: F64, v: F64): void {
  const determinant = 2 * g[0] * g[0] - dot(size, g, g);
  const along = 2 * dot(size, g, v);
  v[0] = -v[0];
  combine(size, along, g, determinant, v, v);
}
