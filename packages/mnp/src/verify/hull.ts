import { InputError, type Vector } from "@opt/linalg";
import { describe, isRecord, requireFinite, requireList, requireNumber, toFiniteVector } from "@opt/linalg/internal";
import { type Offsets, toOffsets } from "../hull/points.js";
import { toleranceOf } from "../run.js";
import type { HullCertificate, HullOptions, MnpVerification } from "../types.js";
import { ALLOWANCE, excess, lengthOf, ROUNDING } from "./measures.js";

/** The optimality conditions, on checked data: y is in the hull, and ⟨y, q − y⟩ ≥ 0 for each offset q. */
export function checkNearestPoint(
  { count, dimension, target, values }: Offsets,
  { point, support, weights, distance }: HullCertificate,
  tolerance: number,
): MnpVerification {
  const allowed = ALLOWANCE * tolerance;
  const failures: string[] = [];
  const offset = (j: number): Float64Array => values.subarray(j * dimension, (j + 1) * dimension);
  const y = new Float64Array(dimension);
  let total = 0;
  let magnitude = 0;
  let negative = 0;
  for (let k = 0; k < support.length; k++) {
    const q = offset(support[k]);
    for (let i = 0; i < dimension; i++) y[i] += weights[k] * q[i];
    total += weights[k];
    magnitude += Math.abs(weights[k]) * lengthOf(q);
    negative = Math.max(negative, -weights[k]);
  }
  // A negative weight gets no allowance, since on a far point it could move y anywhere.
  const unbalanced = excess(Math.abs(total - 1), ROUNDING, 1);
  if (negative > 0) failures.push("A weight is negative.");
  if (unbalanced > allowed) failures.push(`The weights add up to ${total}, not 1.`);
  const rounding = ROUNDING * magnitude;
  const gap = lengthOf(y.map((value, i) => point[i] - target[i] - value));
  const misplaced = excess(gap, rounding + ROUNDING * lengthOf(target), magnitude);
  if (misplaced > allowed) failures.push("The weights do not average the support to the point.");
  const length = lengthOf(y);
  if (distance !== undefined && excess(Math.abs(distance - length), rounding, length) > allowed) {
    failures.push(`distance is ${distance}, but the point is at ${length}.`);
  }

  let dual = 0;
  let nearer = -1;
  const direction = y.map((value) => value / length);
  for (let j = 0; length > rounding && j < count; j++) {
    let depth = length;
    for (let i = 0; i < dimension; i++) depth -= direction[i] * values[j * dimension + i];
    if (depth <= 0) continue;
    const violation = excess(depth, rounding * (1 + lengthOf(offset(j)) / length), length);
    if (violation <= dual) continue;
    dual = violation;
    nearer = j;
  }
  if (dual > allowed) failures.push(`Moving towards points[${nearer}] would shorten the distance.`);
  return {
    ok: failures.length === 0,
    failures,
    residuals: { primal: Math.max(negative, unbalanced, misplaced), dual },
  };
}

/** Checks, from the data alone, that a point is the one of the convex hull that is nearest to `options.target`. */
export function verifyNearestPoint(
  points: readonly Vector[],
  result: HullCertificate,
  options: HullOptions = {},
): MnpVerification {
  const offsets = toOffsets(points, options);
  if (!isRecord(result)) throw new InputError("result", `must be an object, got ${describe(result)}`);
  const isIndex = (j: number): boolean => Number.isInteger(j) && j >= 0 && j < offsets.count;
  const support = Array.from(requireList(result.support, "result.support"), (j, k) =>
    requireNumber(j, `result.support[${k}]`, `the index of a point, from 0 to ${offsets.count - 1}`, isIndex),
  );
  const claim = {
    support,
    point: toFiniteVector(result.point, "result.point", offsets.dimension),
    weights: toFiniteVector(result.weights, "result.weights", support.length),
    distance: result.distance === undefined ? undefined : requireFinite(result.distance, "result.distance"),
  };
  return checkNearestPoint(offsets, claim, toleranceOf(options));
}
