import { InputError } from "@opt/linalg";
import { isRecord, requireKnownKeys, requireList, toFiniteVector } from "@opt/linalg/internal";
import { dot, norm } from "../geometry/vectors.js";
import { magnitudeOf, type SignedBalls, toPoints } from "../input.js";
import { type Solution, solveSigned, summarise } from "../methods/solve.js";
import { Run, SOLVER_KEYS, toleranceOf } from "../run.js";
import type { BallRunSummary, BallSolverOptions, BallVerification, PointList, PointOptions } from "../types.js";
import { checkInfimum } from "../verify/infimum.js";
import { requireResult, toClaim } from "../verify/signed.js";

export interface SecondOrderInfimumOptions extends Omit<BallSolverOptions, "start"> {
  /** A hint, such as an earlier result. The dual methods resume from `support`, and `primal` from `x`. */
  start?: { support?: ArrayLike<number>; x?: ArrayLike<number> };
}

export interface SecondOrderInfimumResult extends BallRunSummary {
  /** (x₀, x̄). */
  x: Float64Array;
  /** yᵢ for each of `support`: they lie in the cone, add up to (1, 0, …, 0), and give Σ⟨pᵢ, yᵢ⟩ = x₀. */
  duals: Float64Array[];
}

/** The point (p₀, p̄) is the ball of radius −p₀ around p̄. */
function asBalls(points: PointList, options: PointOptions): SignedBalls {
  requireKnownKeys(options, "options", SOLVER_KEYS);
  const { count, dimension: width, coordinates: given } = toPoints(points, options.dimension);
  if (width < 2) throw new InputError("points", "must have at least two coordinates each: a height, then a position");
  const dimension = width - 1;
  const coordinates = new Float64Array(count * dimension);
  const radii = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    radii[i] = -given[i * width];
    for (let j = 0; j < dimension; j++) coordinates[i * dimension + j] = given[i * width + 1 + j];
  }
  return { count, dimension, coordinates, radii, magnitude: magnitudeOf(coordinates, () => "points") };
}

function withCenter(options: SecondOrderInfimumOptions, dimension: number): BallSolverOptions {
  const { start } = options;
  if (!isRecord(start) || start.x === undefined) return options;
  const center = toFiniteVector(start.x, "options.start.x", dimension + 1).subarray(1);
  return { ...options, start: { support: start.support, center } };
}

/** yᵢ = πᵢ(σᵢ, x̄ − p̄ᵢ) / Σπⱼσⱼ with σᵢ = ‖x̄ − p̄ᵢ‖. If x is itself one of the points, y = (1, 0, …, 0). */
function recoverDuals({ offsets, weights }: Solution): Float64Array[] {
  const lengths = offsets.map(norm);
  const total = dot(weights, lengths);
  return offsets.map((offset, k) =>
    total > 0
      ? Float64Array.from([lengths[k], ...offset], (entry) => (weights[k] * entry) / total)
      : Float64Array.from([weights[k], ...offset]),
  );
}

/** The highest x below all the points in the order of the second-order cone: max x₀ with ‖p̄ᵢ − x̄‖ ≤ pᵢ₀ − x₀. */
export function secondOrderInfimum(
  points: PointList,
  options: SecondOrderInfimumOptions = {},
): SecondOrderInfimumResult {
  const startedAt = performance.now();
  const balls = asBalls(points, options);
  const run = new Run(withCenter(options, balls.dimension), balls, startedAt);
  const solution = solveSigned(balls, run);
  const duals = recoverDuals(solution);
  const x = Float64Array.from([0 - solution.radius, ...solution.center]);
  return { x, duals, ...summarise(solution, checkInfimum(balls, solution, duals, run.tolerance), run) };
}

export function verifySecondOrderInfimum(
  points: PointList,
  result: {
    x: ArrayLike<number>;
    support: ArrayLike<number>;
    weights: ArrayLike<number>;
    duals: readonly ArrayLike<number>[];
  },
  options: PointOptions = {},
): BallVerification {
  const balls = asBalls(points, options);
  const width = balls.dimension + 1;
  const x = toFiniteVector(requireResult(result).x, "result.x", width);
  const claim = toClaim({ ...result, center: x.subarray(1), radius: -x[0] }, balls);
  const duals = Array.from(requireList(result.duals, "result.duals", claim.support.length), (y, k) =>
    toFiniteVector(y, `result.duals[${k}]`, width),
  );
  return checkInfimum(balls, claim, duals, toleranceOf(options));
}
