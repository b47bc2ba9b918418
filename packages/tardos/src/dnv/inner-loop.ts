import { Rational } from "@opt/linalg/exact";
import { product } from "../subspace/numbers.js";
import type { Pair, Program } from "../subspace/program.js";
import type { Subspace } from "../subspace/subspace.js";
import { ExactVector, without } from "../subspace/vector.js";
import { type Attempt, correct, recentre, violations } from "./attempt.js";
import { GuessFailed } from "./guess.js";
import { type ProximalPair, proximalOptimum } from "./oracles.js";
import { refine } from "./refine.js";

/** J: where s is too large for a proximal correction to bring it down to 0. There x vanishes. */
function largeSet(W: Subspace, { x, s }: Pair, M: Rational): Set<number> {
  const n = W.ground.size;
  return s.above(product(16, n, n, n, M, M, M, violations(s, x).norm1));
}

/** Oracle 2 on the dual side: s ∈ W^⊥ + c near c, and x ≥ 0 with x + rounding ∈ W + d. */
function askOracle(dual: Subspace, { d, c }: Program, attempt: Attempt): ProximalPair {
  const base = product(attempt.M, dual.ground.size);
  const epsilon = Rational.ONE.divide(product(32, base, base, base, base));
  // The dual is known to be feasible.
  const { x: s, s: x, rounding } = proximalOptimum({ W: dual, d: c, c: d }, epsilon, attempt) as ProximalPair;
  return { x, s, rounding };
}

/** In its place: the subproblem as it stands, solved no finer than J and the outer loop need. */
function solvePlainly({ W, d, c }: Program, { M, solver }: Attempt): ProximalPair | undefined {
  const n = W.ground.size;
  const start = W.basicPoint(d);
  const allowed = start.maxNorm.divide(product(32, n, n, M, M, M));
  const units = { primal: start.exponent, dual: violations(c, d).exponent };
  return refine(W, { x: start, s: c, ...units }, solver, (near) => {
    const costs = near.s.toFloats(near.dual);
    const x = near.x.map((entry, j) => (entry < 0n || costs[j] > 1 ? 0n : entry));
    const rounding = near.x.minus(x);
    if (rounding.norm1.compare(allowed) > 0) return undefined;
    if (largeSet(W, { x, s: near.s }, M).size > 0) return { x, s: near.s, rounding };
    return W.reducedCost(c).isZero ? { x, s: ExactVector.zero(W.size), rounding } : undefined;
  });
}

/**
 * Algorithm 3, for d ≥ 0 and a feasible dual: s ∈ W^⊥ + c with s ≥ 0, and x ∈ W + d, whose entries on Λ(x, s) are tiny.
 * So s is exactly optimal for a right-hand side near d.
 */
export function innerLoop({ W, d, c: given }: Program, attempt: Attempt): Pair {
  const violation = violations(given, d);
  if (violation.isZero) return { x: d, s: given };
  const dual = W.dual();
  const c = recentre(dual, given, violation.norm1, attempt);
  if (violations(c, d).isZero) return { x: d, s: c };

  const program = { W, d, c };
  const { x, s, rounding } =
    (attempt.strict ? undefined : solvePlainly(program, attempt)) ?? askOracle(dual, program, attempt);
  if (s.isZero) return { x: x.plus(rounding), s };
  const J = largeSet(W, { x, s }, attempt.M);
  if (J.size === 0) throw new GuessFailed();
  attempt.onRound?.({ phase: "dual", W, fixed: J, x, s });

  const I = without(W.ground, J);
  const rest = innerLoop({ W: W.restrict(I), d: x, c: s.on(I) }, attempt);
  const correction = rest.s.minus(s.on(I));
  return { x: rest.x.plus(rounding), s: correction.isZero ? s : correct(W.dual(), s, I, correction, attempt) };
}
