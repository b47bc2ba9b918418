// The eigenvalues of diag(d) + ρ·zzᵀ, for increasing d, ρ > 0 and ‖z‖ ≤ 1 with no zero entry, are the roots of
// f(λ) = 1/ρ + Σ zⱼ²/(dⱼ − λ). One lies between each two poles, and one above the last.
import { F64 } from "../shared/arrays";
import { addProduct, high, low, total } from "../shared/simd";
import { dot, fill } from "../shared/vectors";
import { EPSILON, scale } from "./numbers";
import { Secular } from "./scratch";

/** Three or four are usual. This many would let bisection alone reach any offset that deflation leaves possible. */
const MAX_STEPS: i32 = 400;

/** dⱼ − λ for two poles, where λ = origin + offset. */
function distances(poles: v128, origin: f64, offset: f64): v128 {
  return f64x2.sub(f64x2.sub(poles, f64x2.splat(origin)), f64x2.splat(offset));
}

/** Σ zⱼ²/(dⱼ − λ) over j in [from, to) in the low lane, and its derivative in the high lane. */
function sumTerms(secular: Secular, from: i32, to: i32, origin: f64, offset: f64): v128 {
  const d = secular.poles;
  const z = secular.weights;
  let value = f64x2.splat(0);
  let slope = value;
  let j = from;
  for (; j + 2 <= to; j += 2) {
    const ratio = f64x2.div(z.pair(j), distances(d.pair(j), origin, offset));
    value = addProduct(value, ratio, z.pair(j));
    slope = addProduct(slope, ratio, ratio);
  }
  if (j === to) return f64x2(total(value), total(slope));
  const last = z[j] / (d[j] - origin - offset);
  return f64x2(total(value) + last * z[j], total(slope) + last * last);
}

/** The root of c − near/x + far/(gap − x) that lies between 0 and gap or, if `outside`, on the other side of 0. */
function rootOfModel(c: f64, near: f64, far: f64, gap: f64, outside: bool): f64 {
  const b = c * gap + near + far;
  const difference = c * gap - near + far;
  const radical = sqrt(difference * difference + 4 * near * far);
  const signed = outside ? -radical : radical;
  return b * signed > 0 ? (2 * near * gap) / (b + signed) : (b - signed) / (2 * c);
}

/**
 * Finds root i of k ≥ 2 by Li's "middle way": the terms on each side are modelled by the nearest pole of that side,
 * with the right value and slope. Bisection takes over when a step leaves the bracket.
 */
export function findRoot(secular: Secular, k: i32, rho: f64, i: i32): void {
  const d = secular.poles;
  const z = secular.weights;
  const outside = i === k - 1;
  const split = outside ? i : i + 1;
  const spacing = d[split] - d[split - 1];
  let fromRight = outside; // Whether the origin is pole `split`, or the one before it.
  let origin = d[i];
  let lower: f64 = 0;
  let upper = outside ? 2 * rho : spacing;
  let x = 0.5 * upper;
  for (let step = 0; step < MAX_STEPS; step++) {
    const left = sumTerms(secular, 0, split, origin, x);
    const right = sumTerms(secular, split, k, origin, x);
    const f = 1 / rho + low(left) + low(right);
    if (step === 0 && !outside && f < 0) {
      fromRight = true;
      origin = d[split];
      x = -x;
      upper = 0;
    }
    if (abs(f) <= 2 * EPSILON * (1 / rho + abs(low(left)) + abs(low(right)))) break;
    if (f < 0) lower = x;
    else upper = x;

    // The first model takes the two poles' own weights, since slopes from so far away mislead.
    const toLeft = d[split - 1] - origin - x;
    const toRight = d[split] - origin - x;
    const leftWeight = step === 0 ? z[split - 1] * z[split - 1] : high(left) * toLeft * toLeft;
    const rightWeight = step === 0 ? z[split] * z[split] : high(right) * toRight * toRight;
    const c = f - leftWeight / toLeft - rightWeight / toRight;
    const next = fromRight
      ? rootOfModel(c, rightWeight, leftWeight, -spacing, outside)
      : rootOfModel(c, leftWeight, rightWeight, spacing, false);
    if (min(abs(next - x), upper - lower) <= 2 * EPSILON * abs(x)) break;
    x = next > lower && next < upper ? next : 0.5 * (lower + upper);
  }
  secular.origins[i] = origin;
  secular.offsets[i] = x;
}

/** fitted[j] ← fitted[j]·(dⱼ − λᵢ)/(dⱼ − dᵢ) for j in [from, to). */
function multiplyFactors(secular: Secular, i: i32, from: i32, to: i32): void {
  const d = secular.poles;
  const fitted = secular.fitted;
  const origin = secular.origins[i];
  const offset = secular.offsets[i];
  const pole = d.twice(i);
  let j = from;
  for (; j + 2 <= to; j += 2) {
    const factor = f64x2.div(distances(d.pair(j), origin, offset), f64x2.sub(d.pair(j), pole));
    fitted.setPair(j, f64x2.mul(fitted.pair(j), factor));
  }
  if (j < to) fitted[j] *= (d[j] - origin - offset) / (d[j] - d[i]);
}

/**
 * Finds every root, and then the weights of which they are the exact roots, up to a common factor. Eigenvectors made
 * from those are orthogonal however close the roots lie (Gu and Eisenstat).
 */
export function solveSecular(secular: Secular, k: i32, rho: f64): void {
  const fitted = secular.fitted;
  fill(k, 1, fitted);
  if (k === 1) {
    secular.origins[0] = secular.poles[0];
    secular.offsets[0] = rho * secular.weights[0] * secular.weights[0];
    return;
  }
  for (let i = 0; i < k; i++) {
    findRoot(secular, k, rho, i);
    multiplyFactors(secular, i, 0, i);
    fitted[i] *= secular.origins[i] - secular.poles[i] + secular.offsets[i];
    multiplyFactors(secular, i, i + 1, k);
  }
  for (let j = 0; j < k; j++) fitted[j] = copysign(sqrt(abs(fitted[j])), secular.weights[j]);
}

/** out ← the unit vector along zⱼ/(dⱼ − λ), where λ = origin + offset. */
export function secularVector(k: i32, d: F64, z: F64, origin: f64, offset: f64, out: F64): void {
  let j = 0;
  for (; j + 2 <= k; j += 2) out.setPair(j, f64x2.div(z.pair(j), distances(d.pair(j), origin, offset)));
  if (j < k) out[j] = z[j] / (d[j] - origin - offset);
  scale(k, 1 / sqrt(dot(k, out, out)), out);
}
