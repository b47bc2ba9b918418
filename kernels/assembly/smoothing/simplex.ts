// Oracles on the unit simplex for the loss ⟨g, ·⟩. An infinite gₖ bars coordinate k, and at least one is finite.
// Every array has room for an even number of entries, and g may be overwritten.

import { exponential } from "../pdhg/elementary";
import { F64, I32 } from "../shared/arrays";
import { high, low, subtractProduct, total } from "../shared/simd";

/** min gₖ. If n is odd, the spare entry is barred. */
export function least(n: i32, g: F64): f64 {
  if (n & 1) g[n] = Infinity;
  let pair = g.pair(0);
  for (let k = 2; k < n; k += 2) pair = f64x2.pmin(pair, g.pair(k));
  return min(low(pair), high(pair));
}

/**
 * out ← the projection of point − step·g, which is max(a − θ, 0) for a = point − step·(g − min g). Returns θ.
 * Newton's method on the convex Σ max(aₖ − θ, 0) = 1 needs no sort. It is left of the root after one step, and then
 * sheds entries until it is exact. A guess from a similar call saves most of the passes.
 */
export function projectStep(n: i32, g: F64, step: f64, point: F64, guess: f64, out: F64): f64 {
  const floor = f64x2.splat(least(n, g));
  const zero = f64x2.splat(0);
  for (let k = 0; k < n; k += 2) {
    g.setPair(k, subtractProduct(point.pair(k), f64x2.splat(step), f64x2.sub(g.pair(k), floor)));
  }
  let theta = guess;
  for (let pass = 0, before: i64 = -1; ; pass++) {
    let sum = zero;
    let counts = zero;
    for (let k = 0; k < n; k += 2) {
      const excess = f64x2.pmax(zero, f64x2.sub(g.pair(k), f64x2.splat(theta)));
      sum = f64x2.add(sum, excess);
      counts = i64x2.sub(counts, f64x2.gt(excess, zero));
    }
    const count = i64x2.extract_lane(counts, 0) + i64x2.extract_lane(counts, 1);
    // Some aₖ is at least 0, so the root is at least −1.
    theta = count ? max<f64>(-1, theta + (total(sum) - 1) / <f64>count) : -1;
    if (pass > 1 ? count >= before : count === before) break;
    before = count;
  }
  for (let k = 0; k < n; k += 2) out.setPair(k, f64x2.pmax(zero, f64x2.sub(g.pair(k), f64x2.splat(theta))));
  return theta;
}

/** outₖ ∝ exp(−step·gₖ). Terms that a sum of doubles could not feel are set to 0. */
export function softmax(n: i32, g: F64, step: f64, out: F64): void {
  const floor = least(n, g);
  let sum: f64 = 0;
  for (let k = 0; k < n; k++) {
    const power = step * (floor - g[k]);
    out[k] = power > -50 ? exponential(power) : 0;
    sum += out[k];
  }
  for (let k = 0; k < n; k++) out[k] /= sum;
}

/**
 * point ← argmin ⟨g, ·⟩ + ‖· − point‖₁²/(2·step). Mass moves to the least gₖ, from the largest first, as long as
 * gₖ − min g exceeds 4·moved/step. The last gₖ to give is found by selection, in linear time on average.
 */
export function drain(n: i32, g: F64, step: f64, point: F64, undecided: I32): void {
  const floor = least(n, g);
  let count = 0;
  let sink = 0;
  for (let k = n - 1; k >= 0; k--) {
    if (g[k] === floor) sink = k;
    else if (point[k] > 0) undecided[count++] = k;
  }
  let moved: f64 = 0;
  while (count > 0) {
    const pivot = g[undecided[count >> 1]];
    let above: f64 = 0;
    let tied: f64 = 0;
    for (let p = 0; p < count; p++) {
      const k = undecided[p];
      if (g[k] > pivot) above += point[k];
      if (g[k] === pivot) tied += point[k];
    }
    const room = 0.25 * step * (pivot - floor) - moved - above;
    let kept = 0;
    for (let p = 0; p < count; p++) {
      const k = undecided[p];
      if (room > 0 && g[k] >= pivot) {
        const given = g[k] > pivot ? point[k] : point[k] * min<f64>(1, room / tied);
        point[k] -= given;
        moved += given;
      } else if (room > 0 ? room > tied : g[k] > pivot) undecided[kept++] = k;
    }
    count = kept;
  }
  point[sink] += moved;
}
