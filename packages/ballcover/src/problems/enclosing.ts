import { requireKnownKeys } from "@opt/linalg/internal";
import { toBalls } from "../input.js";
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
import { checkSigned, toClaim } from "../verify/signed.js";

const KEYS = ["radii", ...SOLVER_KEYS];

/** The smallest ball that contains the points, or the balls of the given `radii` around them. */
export function enclosingBall(points: PointList, options: BallOptions = {}): BallResult {
  const startedAt = performance.now();
  requireKnownKeys(options, "options", KEYS);
  const balls = toBalls(points, options);
  const run = new Run(options, balls, startedAt);
  const solution = solveSigned(balls, run);
  const { center, radius } = solution;
  return { center, radius, ...summarise(solution, checkSigned(balls, solution, run.tolerance), run) };
}

/** Whether the ball contains every point or ball, and its support and weights prove that no smaller one does. */
export function verifyBall(
  points: PointList,
  result: BallCertificate,
  options: BallCheckOptions = {},
): BallVerification {
  requireKnownKeys(options, "options", KEYS);
  const balls = toBalls(points, options);
  return checkSigned(balls, toClaim(result, balls), toleranceOf(options));
}
