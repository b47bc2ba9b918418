// Projections onto exponential and power cones whose axes are stretched unequally. Each is a search for the root of a
// rising function, which starts at the root of the last call, and returns the new one.
import { F64 } from "../shared/arrays";
import { exponential, logarithm } from "./elementary";

/** Beyond this a boundary is flat to far below rounding, and within it exp(2ρ) does not overflow. */
const FLAT: f64 = 300;
/** A Newton step this short leaves an error of about its square. */
const SETTLED: f64 = 1e-8;
const MOST_STEPS = 200;

function put(v: F64, x: f64, y: f64, z: f64): void {
  v[0] = x;
  v[1] = y;
  v[2] = z;
}

function ontoRay(v: F64, x: f64, y: f64, z: f64): void {
  const length = max(0, v[0] * x + v[1] * y + v[2] * z) / (x * x + y * y + z * z);
  put(v, length * x, length * y, length * z);
}

/** Newton's step if it stays in the bracket and gains fast enough, or else a bisection that favours small roots. */
function nextGuess(at: f64, step: f64, earlierStep: f64, lower: f64, upper: f64): f64 {
  if (at - step >= lower && at - step <= upper && abs(step) <= 0.5 * earlierStep) return at - step;
  const middle = 0.5 * (lower / (4 + abs(lower)) + upper / (4 + abs(upper)));
  return (4 * middle) / (1 - abs(middle));
}

/**
 * Projects v onto the cone of all v with d∘v in the exponential cone, or onto its polar. The boundary has the rays
 * p = (ρ, 1, e^ρ)/d with the normals n = d∘(1, 1 − ρ, −e^−ρ). As in Friberg, "Projection onto the exponential cone: a
 * univariate root-finding problem", two entries of v = a·p + b·n fix a and b, and the third is an equation in ρ between
 * the zeros of a and b. Unequal stretches can make their determinant negative, which swaps those two zeros.
 */
export function ontoExponential(d: F64, polar: bool, v: F64, guess: f64): f64 {
  const x = d[0] * v[0];
  const y = d[1] * v[1];
  const z = d[2] * v[2];
  const first = d[0] * d[0];
  const second = d[1] * d[1];
  const third = d[2] * d[2];
  const zeroOfA = 1 - (first * y) / (second * x);
  const zeroOfB = x / y;
  const inCone = y > 0 && z > 0 && zeroOfB <= logarithm(z / y);
  const inPolar = x > 0 && z < 0 && -zeroOfA <= logarithm((-z * first) / (x * third));
  if (inCone || inPolar) {
    if (inCone === polar) put(v, 0, 0, 0);
    return guess;
  }
  let lower = x > 0 ? (y > 0 ? min(zeroOfA, zeroOfB) : zeroOfA) : -Infinity;
  let upper = y > 0 ? (x > 0 ? max(zeroOfA, zeroOfB) : zeroOfB) : Infinity;
  if (x <= 0 && (y <= 0 || upper <= -FLAT)) {
    if (polar) put(v, 0, min(v[1], 0), min(v[2], 0));
    else put(v, v[0], max(v[1], 0), max(v[2], 0));
    return guess;
  }
  if (lower >= FLAT) {
    if (polar) put(v, v[0], v[1], min(v[2], 0));
    else put(v, 0, 0, max(v[2], 0));
    return guess;
  }
  lower = max(lower, -FLAT);
  upper = min(upper, FLAT);
  let rho = min(max(guess, lower), upper);
  for (let steps = 0, last = Infinity, beforeLast = Infinity; steps < MOST_STEPS; steps++) {
    // The equation and the weights a and b, all times the determinant.
    const determinant = first + second * rho * (rho - 1);
    const a = first * y + second * (rho - 1) * x;
    const b = third * (x - rho * y);
    const growth = exponential(rho);
    const value = a * growth - b / growth - z * determinant;
    const slope = (a + second * x) * growth + (b + third * y) / growth - z * second * (2 * rho - 1);
    if (value < 0) lower = rho;
    else upper = rho;
    const next = nextGuess(rho, value / slope, beforeLast, lower, upper);
    const isNewton = next === rho - value / slope;
    beforeLast = last;
    last = abs(next - rho);
    rho = next;
    if (last <= (isNewton ? SETTLED : 1e-14)) break;
  }
  // a and b cancel badly, whereas a projection onto the ray hardly feels an error in ρ.
  if (polar) ontoRay(v, d[0], d[1] * (1 - rho), -d[2] * exponential(-rho));
  else ontoRay(v, rho / d[0], 1 / d[1], exponential(rho) / d[2]);
  return rho;
}

/** The positive root of t·(t − x) = c, without cancellation. */
function positiveRoot(x: f64, c: f64): f64 {
  const larger = 0.5 * (abs(x) + sqrt(x * x + 4 * c));
  return x >= 0 ? larger : c / larger;
}

function weightedMean(x: f64, y: f64, alpha: f64): f64 {
  return x > 0 && y > 0 ? exponential(alpha * logarithm(x) + (1 - alpha) * logarithm(y)) : 0;
}

/**
 * Projects v onto x^α·y^β ≥ κ·|z|, where β = 1 − α. If r of |z| stays and m goes, the result is (p, q, ±r) with
 * p·(p − x) = αrm and q·(q − y) = βrm. The unknown is log(r/m), since either share may be tiny.
 */
export function ontoPower(alpha: f64, kappa: f64, v: F64, guess: f64): f64 {
  const x = v[0];
  const y = v[1];
  const beta = 1 - alpha;
  const height = abs(v[2]);
  const room = weightedMean(x, y, alpha) / kappa;
  const polarRoom = kappa * weightedMean(-x / alpha, -y / beta, alpha);
  if (height <= max(max(room, polarRoom), 1e-40 * (abs(x) + abs(y)) + 1e-100)) {
    put(v, max(x, 0), max(y, 0), copysign(min(height, room), v[2]));
    return guess;
  }
  let lower = -FLAT;
  let upper = FLAT;
  let logRatio = guess;
  for (let steps = 0, last = Infinity, beforeLast = Infinity, settled = false; steps < MOST_STEPS; steps++) {
    const ratio = exponential(logRatio);
    const m = height / (1 + ratio);
    const r = m * ratio;
    const p = positiveRoot(x, alpha * r * m);
    const q = positiveRoot(y, beta * r * m);
    put(v, p, q, copysign(r, v[2]));
    if (settled) break;
    const value = alpha * logarithm((kappa * r) / p) + beta * logarithm((kappa * r) / q);
    const alongX = (alpha * (((alpha * r * m) / p) * r + p * m)) / (2 * p - x);
    const alongY = (beta * (((beta * r * m) / q) * r + q * m)) / (2 * q - y);
    const step = (value * height) / (alongX + alongY);
    if (value < 0) lower = logRatio;
    else upper = logRatio;
    const next = nextGuess(logRatio, step, beforeLast, lower, upper);
    beforeLast = last;
    last = abs(next - logRatio);
    settled = last <= (next === logRatio - step ? SETTLED : 1e-13);
    logRatio = next;
  }
  return logRatio;
}
