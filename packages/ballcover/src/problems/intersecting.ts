// Two readings of one problem. With the radii negated, the optimum z is the radius of the smallest ball that meets all
// the balls if it is positive, and otherwise minus the radius of the largest ball that lies inside them all.
import { requireKnownKeys, requireNumber } from "@opt/linalg/internal";
import { type SignedBalls, toBalls, toIndices } from "../input.js";
import { solveSigned, summarise } from "../methods/solve.js";
import { Run, SOLVER_KEYS, toleranceOf } from "../run.js";
import type {
  BallCertificate,
  BallCheckOptions,
  BallOptions,
  BallResult,
  BallVerification,
  PointList,
} from "../types.js";
import {
  ALLOWANCE,
  type Claim,
  checkSigned,
  distanceTo,
  requireResult,
  roundingOf,
  toClaim,
} from "../verify/signed.js";

export interface IntersectingBallOptions extends BallOptions {
  /** The indices of balls that must be contained, and not merely met. Default: none. */
  enclose?: ArrayLike<number>;
}

export interface IntersectingBallResult extends BallResult {
  /** If the balls share a point, `radius` is 0 and `center` lies this deep inside each of them. Otherwise 0. */
  depth: number;
}

export interface EnclosedBallResult extends BallResult {
  /** If the balls share no point, `radius` is 0, and each radius would have to grow by this much. Otherwise 0. */
  gap: number;
}

const ENCLOSED_KEYS = ["radii", ...SOLVER_KEYS];
const INTERSECTING_KEYS = ["enclose", ...ENCLOSED_KEYS];

function toNegatedBalls(points: PointList, options: IntersectingBallOptions, keys: readonly string[]): SignedBalls {
  requireKnownKeys(options, "options", keys);
  const balls = toBalls(points, options);
  const enclose = options.enclose === undefined ? [] : toIndices(options.enclose, "options.enclose", balls.count);
  if (!balls.radii) return balls;
  const radii = balls.radii.map((radius) => -radius);
  for (const i of enclose) radii[i] = balls.radii[i];
  return { ...balls, radii };
}

/** The signed radius that a result's `radius` and its opposite stand for. At most one of them is positive. */
function netRadius(result: unknown, opposite: "depth" | "gap"): number {
  const fields = requireResult(result);
  const isLength = (value: number): boolean => value >= 0 && value < Infinity;
  const radius = requireNumber(fields.radius, "result.radius", "a finite number, at least 0", isLength);
  const [wanted, accepts] =
    radius > 0 ? ["0 when the radius is positive", (value: number) => value === 0] : ["at least 0", isLength];
  return radius - requireNumber(fields[opposite] ?? 0, `result.${opposite}`, wanted, accepts);
}

/** Whether the signed radius is positive by more than the check lets pass. */
function provesDisjoint({ coordinates }: SignedBalls, { center, radius, support }: Claim, tolerance: number): boolean {
  const scale = support.reduce((most, i) => Math.max(most, distanceTo(center, coordinates, i)), 0);
  return radius > 2 * roundingOf(center) + ALLOWANCE * tolerance * (scale + radius);
}

/** The smallest ball that meets every given ball, and contains those named in `enclose`. */
export function intersectingBall(points: PointList, options: IntersectingBallOptions = {}): IntersectingBallResult {
  const startedAt = performance.now();
  const balls = toNegatedBalls(points, options, INTERSECTING_KEYS);
  const run = new Run(options, balls, startedAt);
  const solution = solveSigned(balls, run);
  const { center, radius } = solution;
  const summary = summarise(solution, checkSigned(balls, solution, run.tolerance), run);
  return { center, radius: Math.max(0, radius), depth: Math.max(0, -radius), ...summary };
}

export function verifyIntersectingBall(
  points: PointList,
  result: BallCertificate & { depth?: number },
  options: BallCheckOptions & Pick<IntersectingBallOptions, "enclose"> = {},
): BallVerification {
  const balls = toNegatedBalls(points, options, INTERSECTING_KEYS);
  return checkSigned(balls, { ...toClaim(result, balls), radius: netRadius(result, "depth") }, toleranceOf(options));
}

/** The largest ball inside every given ball. The status is `infeasible` if they are proved to share no point. */
export function enclosedBall(points: PointList, options: BallOptions = {}): EnclosedBallResult {
  const startedAt = performance.now();
  const balls = toNegatedBalls(points, options, ENCLOSED_KEYS);
  const run = new Run(options, balls, startedAt);
  const solution = solveSigned(balls, run);
  const { center, radius } = solution;
  const check = checkSigned(balls, solution, run.tolerance);
  const summary = summarise(solution, check, run);
  if (check.ok && provesDisjoint(balls, solution, run.tolerance)) summary.status = "infeasible";
  return { center, radius: Math.max(0, -radius), gap: Math.max(0, radius), ...summary };
}

/** Checks the largest ball or, if `gap` is positive, the proof that the balls miss each other by that much. */
export function verifyEnclosedBall(
  points: PointList,
  result: BallCertificate & { gap?: number },
  options: BallCheckOptions = {},
): BallVerification {
  const balls = toNegatedBalls(points, options, ENCLOSED_KEYS);
  return checkSigned(balls, { ...toClaim(result, balls), radius: -netRadius(result, "gap") }, toleranceOf(options));
}
