// Nesterov-Todd scaling of second-order cones x₀ ≥ ‖x₁‖, laid end to end. With det x = x₀² − ‖x₁‖² and J = diag(1, −I),
// the scaling is F = η·[w₀ w₁ᵀ; w₁ I + w₁w₁ᵀ/(1 + w₀)], where det w = 1, so that F² = η²(2wwᵀ − J).
import { F64, I32 } from "../shared/arrays";
import { dot } from "../shared/vectors";

@unmanaged
export class SecondOrderCones {
  count: i32;
  /** Where each cone starts, and where the last ends. */
  start: I32;
  w: F64;
  eta: F64;
  /** √det λ. */
  radius: F64;
}

function tailDot(n: i32, x: F64, y: F64): f64 {
  return n === 3 ? x[1] * y[1] + x[2] * y[2] : dot(n - 1, x.from(1), y.from(1));
}

/** √det x, or 0 if x is not inside. The factored form cancels less than the difference of squares. */
function radiusOf(n: i32, x: F64): f64 {
  const tail = sqrt(tailDot(n, x, x));
  return x[0] > tail ? sqrt((x[0] - tail) * (x[0] + tail)) : 0;
}

/** Finds F and λ = Fσ = F⁻¹ζ. Returns whether every σ and ζ is inside its cone. */
export function scaleSecondOrder(cones: SecondOrderCones, slack: F64, multiplier: F64, lambda: F64): bool {
  for (let k = 0; k < cones.count; k++) {
    const first = cones.start[k];
    const n = cones.start[k + 1] - first;
    const s = slack.from(first);
    const z = multiplier.from(first);
    const w = cones.w.from(first);
    const l = lambda.from(first);
    const sRadius = radiusOf(n, s);
    const zRadius = radiusOf(n, z);
    if (!(sRadius > 0 && zRadius > 0)) return false;
    // Everything below is in terms of σ and ζ scaled to unit determinant.
    const sUnit = 1 / sRadius;
    const zUnit = 1 / zRadius;
    const s0 = s[0] * sUnit;
    const z0 = z[0] * zUnit;
    const gamma = sqrt(0.5 + 0.5 * max(1, s0 * z0 + tailDot(n, s, z) * sUnit * zUnit));
    const radius = sqrt(sRadius * zRadius);
    const share = radius / (s0 + z0 + 2 * gamma);
    for (let i = 1; i < n; i++) {
      w[i] = (z[i] * zUnit - s[i] * sUnit) / (2 * gamma);
      l[i] = share * ((gamma + s0) * z[i] * zUnit + (gamma + z0) * s[i] * sUnit);
    }
    w[0] = sqrt(1 + tailDot(n, w, w));
    l[0] = radius * gamma;
    cones.eta[k] = sqrt(zRadius * sUnit);
    cones.radius[k] = radius;
  }
  return true;
}

/** out ← F·v. `out` may be v. */
export function applySecondOrder(cones: SecondOrderCones, v: F64, out: F64): void {
  for (let k = 0; k < cones.count; k++) {
    const first = cones.start[k];
    const n = cones.start[k + 1] - first;
    const w = cones.w.from(first);
    const x = v.from(first);
    const y = out.from(first);
    const eta = cones.eta[k];
    const along = tailDot(n, w, x);
    const weight = x[0] + along / (1 + w[0]);
    y[0] = eta * (w[0] * x[0] + along);
    for (let i = 1; i < n; i++) y[i] = eta * (x[i] + weight * w[i]);
  }
}

/** Writes each F in full, one after another. */
export function writeSecondOrderFactors(cones: SecondOrderCones, out: F64): void {
  for (let k = 0, used = 0; k < cones.count; k++) {
    const n = cones.start[k + 1] - cones.start[k];
    const w = cones.w.from(cones.start[k]);
    const eta = cones.eta[k];
    for (let j = 0; j < n; j++) out[used++] = eta * w[j];
    for (let i = 1; i < n; i++) {
      const weight = (eta * w[i]) / (1 + w[0]);
      out[used++] = eta * w[i];
      for (let j = 1; j < n; j++) out[used++] = weight * w[j] + (i === j ? eta : 0);
    }
  }
}

/** out ← r − λ, where λ∘r = target·e − p∘q in the Jordan product x∘y = (xᵀy, x₀y₁ + y₀x₁). */
export function aimSecondOrder(cones: SecondOrderCones, lambda: F64, target: f64, ps: F64, qs: F64, outs: F64): void {
  for (let k = 0; k < cones.count; k++) {
    const first = cones.start[k];
    const n = cones.start[k + 1] - first;
    const l = lambda.from(first);
    const p = ps.from(first);
    const q = qs.from(first);
    const out = outs.from(first);
    const head = target - p[0] * q[0] - tailDot(n, p, q);
    for (let i = 1; i < n; i++) out[i] = -p[0] * q[i] - q[0] * p[i];
    const r0 = (l[0] * head - tailDot(n, l, out)) / (cones.radius[k] * cones.radius[k]);
    for (let i = 1; i < n; i++) out[i] = (out[i] - r0 * l[i]) / l[0] - l[i];
    out[0] = r0 - l[0];
  }
}

/** The longest α with λ + αd inside: the boost that takes λ to e takes d to some ρ, and then 1/α = ‖ρ₁‖ − ρ₀. */
export function stepInSecondOrder(cones: SecondOrderCones, lambda: F64, direction: F64): f64 {
  let fastest: f64 = 0;
  for (let k = 0; k < cones.count; k++) {
    const first = cones.start[k];
    const n = cones.start[k + 1] - first;
    const l = lambda.from(first);
    const d = direction.from(first);
    const radius = cones.radius[k];
    const head = (l[0] * d[0] - tailDot(n, l, d)) / radius;
    const weight = (head + d[0]) / (l[0] + radius);
    let squares: f64 = 0;
    for (let i = 1; i < n; i++) squares += (d[i] - weight * l[i]) * (d[i] - weight * l[i]);
    fastest = max(fastest, (sqrt(squares) - head) / radius);
  }
  return 1 / fastest;
}
