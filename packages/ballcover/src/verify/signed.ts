// The optimality conditions of  min z : ‖x − pᵢ‖ + rᵢ ≤ z,  from the caller's data, by code that no method uses.
// If the ball touches each of the support, and Σπᵢ(pᵢ − x) = 0 with π ≥ 0, then any move of the centre takes it no
// nearer to some pᵢ of the support, so no smaller ball will do.
import { InputError } from "@opt/linalg";
import { describe, isRecord, requireFinite, toFiniteVector } from "@opt/linalg/internal";
import { type SignedBalls, toIndices } from "../input.js";
import type { BallVerification } from "../types.js";

/** A check allows this many times the tolerance. */
export const ALLOWANCE = 100;

export interface Claim {
  center: Float64Array;
  radius: number;
  support: readonly number[];
  weights: Float64Array;
}

export function requireResult(result: unknown): Record<string, unknown> {
  if (!isRecord(result)) throw new InputError("result", `must be an object, got ${describe(result)}`);
  return result;
}

/** Checks the shape of a result. A wrong shape throws, whereas wrong numbers are failures. */
export function toClaim(result: unknown, { count, dimension }: SignedBalls): Claim {
  const { center, radius, support, weights } = requireResult(result);
  const indices = toIndices(support, "result.support", count);
  return {
    center: toFiniteVector(center, "result.center", dimension),
    radius: requireFinite(radius, "result.radius"),
    support: indices,
    weights: toFiniteVector(weights, "result.weights", indices.length),
  };
}

/** The Euclidean norm, without overflow or underflow. */
export function lengthOf(vector: Float64Array): number {
  const largest = vector.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);
  return largest && largest * Math.sqrt(vector.reduce((total, entry) => total + (entry / largest) ** 2, 0));
}

export function distanceTo(center: Float64Array, coordinates: Float64Array, index: number): number {
  const n = center.length;
  const at = index * n;
  // Two sums, since each addition must wait for the one before it.
  let even = 0;
  let odd = n % 2 === 1 ? (coordinates[at + n - 1] - center[n - 1]) ** 2 : 0;
  for (let j = 0; j + 1 < n; j += 2) {
    const first = coordinates[at + j] - center[j];
    const second = coordinates[at + j + 1] - center[j + 1];
    even += first * first;
    odd += second * second;
  }
  const squares = even + odd;
  return squares > 1e-280 && squares < 1e280 ? Math.sqrt(squares) : carefulDistance(center, coordinates, at);
}

function carefulDistance(center: Float64Array, coordinates: Float64Array, at: number): number {
  return lengthOf(center.map((value, j) => coordinates[at + j] - value));
}

/** How far rounding the centre to doubles can have moved it. */
export function roundingOf(center: Float64Array): number {
  return Number.EPSILON * lengthOf(center) + center.length * Number.MIN_VALUE;
}

/** The share of `scale` by which `error` exceeds `rounding`. */
export function beyond(error: number, rounding: number, scale: number): number {
  return error <= rounding ? 0 : (error - rounding) / scale;
}

function worstViolation({ count, coordinates, radii }: SignedBalls, claim: Claim, rounding: number): [number, number] {
  const { center, radius } = claim;
  let worst = 0;
  let culprit = -1;
  for (let i = 0; i < count; i++) {
    const length = distanceTo(center, coordinates, i);
    const excess = length + ((radii ? radii[i] : 0) - radius);
    if (excess <= rounding) continue;
    const violation = beyond(excess, rounding, length + Math.abs(radius));
    if (!(violation <= worst)) [worst, culprit] = [Number.isNaN(violation) ? Infinity : violation, i];
  }
  return [worst, culprit];
}

export function checkSigned(balls: SignedBalls, claim: Claim, tolerance: number): BallVerification {
  const { dimension, coordinates, radii } = balls;
  const { center, radius, support, weights } = claim;
  const rounding = roundingOf(center);
  const failures: string[] = [];
  const judge = (residual: number, complaint: string): number => {
    if (!(residual <= ALLOWANCE * tolerance))
      failures.push(`${complaint} (relative error ${residual.toExponential(1)})`);
    return residual;
  };

  const [primal, culprit] = worstViolation(balls, claim, rounding);
  judge(primal, `the constraint of point ${culprit} is violated`);

  const imbalance = new Float64Array(dimension);
  let [total, spread, negative, gap] = [0, 0, 0, 0];
  support.forEach((i, k) => {
    const length = distanceTo(center, coordinates, i);
    const slack = radius - (radii ? radii[i] : 0) - length;
    const looseness = beyond(slack, 2 * rounding, length + Math.abs(radius));
    gap = Math.max(gap, judge(looseness, `point ${i} is in the support, but its constraint is slack`));
    for (let j = 0; j < dimension; j++) imbalance[j] += weights[k] * (coordinates[i * dimension + j] - center[j]);
    total += weights[k];
    spread += Math.abs(weights[k]) * length;
    negative = Math.max(negative, -weights[k]);
  });
  // No allowance here: a tiny weight on a distant point can balance a large one nearby.
  if (negative > 0) failures.push(`a weight is negative (${-negative})`);
  const dual = Math.max(
    negative,
    judge(Math.abs(total - 1), "the weights do not add up to 1"),
    judge(beyond(lengthOf(imbalance), rounding, spread), "the weights do not average the support to the centre"),
  );
  return { ok: failures.length === 0, failures, residuals: { primal, dual, gap } };
}
