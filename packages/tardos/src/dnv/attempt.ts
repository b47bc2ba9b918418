import type { Rational } from "@opt/linalg/exact";
import { basicLift, leastNormLift, leastNormPoint } from "../subspace/lifts.js";
import { larger, product } from "../subspace/numbers.js";
import type { FixingRound } from "../subspace/rounds.js";
import type { Subspace } from "../subspace/subspace.js";
import type { ExactVector, Indices } from "../subspace/vector.js";
import { certify, failOn, GuessFailed } from "./guess.js";
import type { FloatSolver } from "./refine.js";

/** A round of fixing in W, which had `x` or `s` to go by. */
export interface Round {
  phase: FixingRound["phase"];
  W: Subspace;
  fixed: Indices;
  x: ExactVector;
  s?: ExactVector;
}

/** What the algorithms share during one attempt, that is, under one guess. */
export interface Attempt {
  /** The guess of the circuit imbalance. */
  M: Rational;
  /** Whether to keep to the paper's oracles, accuracies and orthogonal projections. */
  strict: boolean;
  solver: FloatSolver;
  /** Whether exact pivots may take over a subproblem on which the solver makes no progress. */
  rescue: boolean;
  onRound?(round: Round): void;
}

/** A short point of W + d: the paper's d/W, or the basic point, whose entries are at most κ‖d/W‖₁. */
export function shortPoint(W: Subspace, d: ExactVector, { strict }: Attempt): ExactVector {
  return strict ? leastNormPoint(W, d) : W.basicPoint(d);
}

/** The point of W + d to work from (Lemmas 6.3 and 7.4): d, unless its violation is large beside both it and d/W. */
export function recentre(W: Subspace, d: ExactVector, violation: Rational, attempt: Attempt): ExactVector {
  const { M } = attempt;
  const short = shortPoint(W, d, attempt);
  const bar = larger(short.norm1.multiply(M), d.maxNorm.divide(product(4, M, M, W.ground.size)));
  return violation.compare(bar) >= 0 ? short : d;
}

/** x plus a lift of the correction p on `fixed`. The guess fails unless the sum is nonnegative. */
export function correct(W: Subspace, x: ExactVector, fixed: Indices, p: ExactVector, attempt: Attempt): ExactVector {
  const lift = (attempt.strict ? leastNormLift : basicLift)(W, fixed, p);
  const sum = x.plus(lift);
  if (attempt.strict || !sum.isNonnegative) failOn(certify(W, fixed, lift, attempt.M));
  if (!sum.isNonnegative) throw new GuessFailed();
  return sum;
}

/** The paper's x on Λ(x, s): the entries that break feasibility or complementarity. */
export function violations(x: ExactVector, s: ExactVector): ExactVector {
  return x.map((entry, j) => (entry < 0n || s.numerators[j] > 0n ? entry : 0n));
}
