// Nesterov-Todd scaling of half-lines: F = √(ζ/σ), so that λ = Fσ = F⁻¹ζ = √(σζ).
import { F64 } from "../shared/arrays";

/** Returns whether every σ and ζ is positive. */
export function scaleOrthant(n: i32, slack: F64, multiplier: F64, factor: F64, lambda: F64): bool {
  for (let i = 0; i < n; i++) {
    if (!(slack[i] > 0 && multiplier[i] > 0)) return false;
    factor[i] = sqrt(multiplier[i] / slack[i]);
    lambda[i] = factor[i] * slack[i];
  }
  return true;
}

/** out ← (target − p∘q)/λ − λ. */
export function aimOrthant(n: i32, lambda: F64, target: f64, p: F64, q: F64, out: F64): void {
  for (let i = 0; i < n; i++) out[i] = (target - p[i] * q[i]) / lambda[i] - lambda[i];
}

/** The longest α with λ + αd ≥ 0. */
export function stepInOrthant(n: i32, lambda: F64, d: F64): f64 {
  let fastest: f64 = 0;
  for (let i = 0; i < n; i++) if (-d[i] > fastest * lambda[i]) fastest = -d[i] / lambda[i];
  return 1 / fastest;
}
