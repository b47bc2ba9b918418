// The paper's Oracles 1 and 2, as Section 8.3 builds them.
import type { Rational } from "@opt/linalg/exact";
import { basicLift } from "../subspace/lifts.js";
import { product } from "../subspace/numbers.js";
import type { Infeasible, Pair, Program } from "../subspace/program.js";
import type { Subspace } from "../subspace/subspace.js";
import { ExactVector, without } from "../subspace/vector.js";
import { nearlyOptimal } from "./approximate.js";
import { type Attempt, shortPoint, violations } from "./attempt.js";
import { proximalPoint } from "./caratheodory.js";

/** x ∈ W + d, and s ≥ 0 with s + rounding ∈ W^⊥ + c. */
export type ProximalPair = Pair & { rounding: ExactVector };

/**
 * Oracle 2, for c ≥ 0. With τ = ‖d on Λ(d, c)‖₁: ‖x on Λ(x, s)‖∞ ≤ ετ, ‖x − d‖∞ ≤ 3M²nτ, and
 * 0 ≤ rounding ≤ ε‖c/W^⊥‖₁/n.
 */
export function proximalOptimum({ W, d, c }: Program, epsilon: Rational, attempt: Attempt): ProximalPair | Infeasible {
  const { M } = attempt;
  const n = W.ground.size;
  const zero = ExactVector.zero(W.size);
  // A proximal correction cannot exhaust the larger coordinates, so they go.
  const small = without(W.ground, d.above(product(2, M, violations(d, c).norm1)));
  const V = W.project(small);
  const finer = product(epsilon, epsilon).divide(product(28, M, M, M, n, n, n));
  // As c ≥ 0 is dual feasible, there is no ray.
  const near = nearlyOptimal({ W: V, d: d.on(small), c }, finer, attempt) as Pair | Infeasible;
  if ("farkas" in near) return near;

  const step = basicLift(W, small, near.x.minus(d));
  const box = { lower: d.plus(near.x.negativePart).negate(), upper: step.on(c.support) };
  const x = d.plus(proximalPoint(W, step, box, M));
  if (c.isZero) return { x, s: zero, rounding: zero };
  const feasible = near.s.plus(proximalPoint(V.dual(), c.minus(near.s), { lower: near.s.negate(), upper: zero }, M));
  const s = feasible.on(feasible.above(epsilon.multiply(shortPoint(W.dual(), c, attempt).norm1).divide(n)));
  return { x, s, rounding: feasible.minus(s) };
}

/** Oracle 1: x ∈ W + d with ‖x⁻‖∞ ≤ ε‖d⁻‖₁ and ‖x − d‖∞ ≤ 3M²n‖d⁻‖₁. */
export function proximalFeasible(
  W: Subspace,
  d: ExactVector,
  epsilon: Rational,
  attempt: Attempt,
): { x: ExactVector } | Infeasible {
  return proximalOptimum({ W, d, c: ExactVector.zero(W.size) }, epsilon, attempt);
}
