// Theorems 5.2 and 5.3: points that lie exactly in their affine spaces, and are nearly feasible or nearly optimal.
import { Rational } from "@opt/linalg/exact";
import { product } from "../subspace/numbers.js";
import type { DualInfeasible, Infeasible, Pair, Program } from "../subspace/program.js";
import type { Subspace } from "../subspace/subspace.js";
import { ExactVector } from "../subspace/vector.js";
import { type Attempt, shortPoint } from "./attempt.js";
import { proximalPoint, zeroProximally } from "./caratheodory.js";
import { certifyByCircuit, failOn, GuessFailed } from "./guess.js";
import { solveInitLp } from "./init-lp.js";

const atMost = (value: Rational, ...factors: (Rational | number)[]): boolean => value.compare(product(...factors)) <= 0;

/** x ∈ W + d with ‖x⁻‖₁ ≤ ε‖d/W‖₁ and ‖x‖∞ ≤ 2M‖d/W‖₁, or a Farkas vector. */
export function nearlyFeasible(
  W: Subspace,
  given: ExactVector,
  epsilon: Rational,
  attempt: Attempt,
): { x: ExactVector } | Infeasible {
  const { M } = attempt;
  const d = shortPoint(W, given, attempt);
  if (d.isNonnegative) return { x: d };
  if (attempt.strict) failOn(certifyByCircuit(W, M));
  const size = d.norm1;
  // The bound is a little tight, so that an answer with a small error keeps to 2M‖d‖₁.
  const numbers = { penalty: Rational.ONE, bound: M.multiply(2).subtract(epsilon).multiply(size) };
  return solveInitLp({ W, d, c: ExactVector.zero(W.size) }, numbers, attempt, ({ x, s }) => {
    if (atMost(x.negativePart.norm1, epsilon, size) && atMost(x.maxNorm, 2, M, size)) return { x };
    if (atMost(d.dot(s).negate(), M, size, s.negativePart.norm1)) return undefined;
    const { z, certificate } = zeroProximally(W.dual(), s, s.negativePart.support, M);
    if (d.dot(z).sign < 0) return { farkas: z };
    throw new GuessFailed(certificate);
  });
}

/** Case II of Theorem 5.3: x is far from feasible though `feasible` is not, which Corollary 4.4 blames on the guess. */
function blameGuess(W: Subspace, x: ExactVector, feasible: ExactVector, M: Rational): never {
  proximalPoint(W, x.minus(feasible), { lower: ExactVector.zero(W.size), upper: x.plus(feasible.negativePart) }, M);
  throw new GuessFailed();
}

/** A pair that meets (8), or a Farkas vector of either side. */
export function nearlyOptimal(
  program: Program,
  epsilon: Rational,
  attempt: Attempt,
): Pair | Infeasible | DualInfeasible {
  const { W } = program;
  const { M } = attempt;
  const dual = W.dual();
  const [d, c] = [shortPoint(W, program.d, attempt), shortPoint(dual, program.c, attempt)];
  const primalSide = nearlyFeasible(W, d, epsilon.divide(4), attempt);
  if ("farkas" in primalSide) return primalSide;
  const dualSide = nearlyFeasible(dual, c, epsilon.divide(4), attempt);
  if ("farkas" in dualSide) return { ray: dualSide.farkas };
  if (d.isZero || c.isZero) return { x: primalSide.x, s: dualSide.x };

  const [dSize, cSize] = [d.norm1, c.norm1];
  const big = M.multiply(2).subtract(epsilon);
  const numbers = { penalty: big.multiply(cSize), bound: big.multiply(dSize) };
  return solveInitLp({ W, d, c }, numbers, attempt, ({ x, s }) => {
    const [xBelow, sBelow] = [x.negativePart.norm1, s.negativePart.norm1];
    const gap = x.dot(s).add(xBelow.multiply(numbers.penalty)).add(sBelow.multiply(numbers.bound));
    const isInBox = atMost(x.positivePart.maxNorm, 2, M, dSize) && atMost(s.positivePart.maxNorm, 2, M, cSize);
    if (!isInBox || !atMost(gap.abs(), epsilon, M, cSize, dSize, 0.25)) return undefined;
    if (!atMost(xBelow, epsilon, dSize)) blameGuess(W, x, primalSide.x, M);
    if (!atMost(sBelow, epsilon, cSize)) blameGuess(dual, s, dualSide.x, M);
    return { x, s };
  });
}
