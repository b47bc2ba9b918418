// One PDHG step, and the loop that every method shares.
import { F64 } from "../shared/arrays";
import { addProduct, subtractProduct, total } from "../shared/simd";
import { axpy } from "../shared/vectors";
import { project } from "./cones";
import { exponential, logarithm } from "./elementary";
import { dualsOf, isSet, pullOf, refreshPull, refreshRowValues, rowValuesOf, Saddle } from "./saddle";

function clamp(value: v128, lower: v128, upper: v128): v128 {
  return f64x2.pmin(upper, f64x2.pmax(lower, value));
}

/** to.x ← the projection of x − τ·(c − pull). With Q, each entry's step is damped, which makes it a proximal step. */
export function stepPrimal(saddle: Saddle, from: F64, tau: f64, to: F64): void {
  const pull = pullOf(saddle, from);
  const c = saddle.c;
  const lower = saddle.lower;
  const upper = saddle.upper;
  const damping = saddle.damping;
  const taus = f64x2.splat(tau);
  for (let j = 0, end = saddle.paddedColumns; j < end; j += 2) {
    const steps = isSet(damping) ? f64x2.div(taus, addProduct(f64x2.splat(1), taus, damping.pair(j))) : taus;
    const moved = addProduct(from.pair(j), steps, f64x2.sub(pull.pair(j), c.pair(j)));
    to.setPair(j, clamp(moved, lower.pair(j), upper.pair(j)));
  }
  project(saddle.primalCones, to);
}

/** to.y ← the proximal step of p from y − σ·(2·ahead − Kx). A range's dual is what lies beyond its bounds. */
export function stepDual(saddle: Saddle, from: F64, ahead: F64, sigma: f64, to: F64): void {
  const y = dualsOf(saddle, from);
  const rowValues = rowValuesOf(saddle, from);
  const out = dualsOf(saddle, to);
  const lower = saddle.rowLower;
  const upper = saddle.rowUpper;
  const sigmas = f64x2.splat(sigma);
  for (let i = 0, end = saddle.paddedRows; i < end; i += 2) {
    const extrapolated = f64x2.sub(f64x2.add(ahead.pair(i), ahead.pair(i)), rowValues.pair(i));
    const atLower = addProduct(y.pair(i), sigmas, f64x2.sub(lower.pair(i), extrapolated));
    const atUpper = addProduct(y.pair(i), sigmas, f64x2.sub(upper.pair(i), extrapolated));
    out.setPair(i, clamp(f64x2.splat(0), atLower, atUpper));
  }
  project(saddle.dualCones, out);
}

/** (a − b)ᵀ(u − v), over an even length. */
export function dotOfDifferences(length: i32, a: F64, b: F64, u: F64, v: F64): f64 {
  let sum = f64x2.splat(0);
  for (let i = 0; i < length; i += 2) {
    sum = addProduct(sum, f64x2.sub(a.pair(i), b.pair(i)), f64x2.sub(u.pair(i), v.pair(i)));
  }
  return total(sum);
}

/** The state of the loop. JavaScript reads and writes it between calls, so all its numbers are of one type. */
@unmanaged
export class Pace {
  /** η and ω: the steps are τ = η/ω and σ = ηω. */
  size: f64;
  weight: f64;
  /** The η of the last step, where a line search has already chosen the next. */
  lastSize: f64;
  /** Halpern's β. Below zero, there is no anchor: each step starts where the last ended. */
  reflection: f64;
  /** Steps since the anchor was set, and trials in all, the rejected ones too. */
  sinceRestart: f64;
  trials: f64;
  /** Σ η over the points in `sum`. */
  mass: f64;
}

@unmanaged
export class Orbit {
  pace: Pace;
  adaptive: bool;
  /** The last step led from `current` to `image`. Only the image is sure to lie in the domain. */
  current: F64;
  image: F64;
  anchor: F64;
  /** Σ η·image since the restart, or null. */
  sum: F64;
}

/** current ← (k·((1 + β)·image − β·current) + anchor)/(k + 1), after k steps. */
function halpern(length: i32, orbit: Orbit): void {
  const pace = orbit.pace;
  const current = orbit.current;
  const image = orbit.image;
  const anchor = orbit.anchor;
  const betas = f64x2.splat(pace.reflection);
  const pulls = f64x2.splat(1 / (pace.sinceRestart + 1));
  for (let i = 0; i < length; i += 2) {
    const reflected = addProduct(image.pair(i), betas, f64x2.sub(image.pair(i), current.pair(i)));
    current.setPair(i, subtractProduct(reflected, pulls, f64x2.sub(reflected, anchor.pair(i))));
  }
}

/** The line search: whether η < ‖Δz‖²_ω/(2·|ΔyᵀKΔx|). Either way it chooses the next η. */
function isStepSafe(saddle: Saddle, orbit: Orbit): bool {
  const pace = orbit.pace;
  const from = orbit.current;
  const to = orbit.image;
  const yFrom = dualsOf(saddle, from);
  const yTo = dualsOf(saddle, to);
  const primal = dotOfDifferences(saddle.paddedColumns, to, from, to, from);
  const dual = dotOfDifferences(saddle.paddedRows, yTo, yFrom, yTo, yFrom);
  const coupling = abs(
    dotOfDifferences(saddle.paddedRows, yTo, yFrom, rowValuesOf(saddle, to), rowValuesOf(saddle, from)),
  );
  const limit = coupling > 0 ? (pace.weight * primal + dual / pace.weight) / (2 * coupling) : Infinity;
  const age = logarithm(pace.trials + 1);
  const size = pace.size;
  pace.size = min(min((1 - exponential(-0.3 * age)) * limit, (1 + exponential(-0.6 * age)) * size), 1e10);
  return size < limit;
}

const MOST_TRIALS = 60;

/** Takes that many steps. Each costs one product with K and one with Kᵀ, and a rejected trial one with K. */
export function advance(saddle: Saddle, orbit: Orbit, steps: i32): void {
  const pace = orbit.pace;
  const current = orbit.current;
  const image = orbit.image;
  const length = 2 * (saddle.paddedColumns + saddle.paddedRows);
  for (let step = 0; step < steps; step++) {
    if (pace.reflection < 0) current.copy(image, length);
    else halpern(length, orbit);
    for (let trial = 0; trial < MOST_TRIALS; trial++) {
      pace.trials++;
      pace.lastSize = pace.size;
      stepPrimal(saddle, current, pace.size / pace.weight, image);
      refreshRowValues(saddle, image);
      stepDual(saddle, current, rowValuesOf(saddle, image), pace.size * pace.weight, image);
      if (!orbit.adaptive || isStepSafe(saddle, orbit)) break;
    }
    refreshPull(saddle, image);
    pace.sinceRestart++;
    pace.mass += pace.lastSize;
    if (isSet(orbit.sum)) axpy(length, pace.lastSize, image, orbit.sum);
  }
}
