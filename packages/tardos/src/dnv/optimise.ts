// Dadush, Natura and Végh, "Revisiting Tardos's framework for linear programming: faster exact solutions using
// approximate solvers": the outer loop.
import type { Rational } from "@opt/linalg/exact";
import { basicLift } from "../subspace/lifts.js";
import { product } from "../subspace/numbers.js";
import type { Pair, Program, Solution } from "../subspace/program.js";
import type { Subspace } from "../subspace/subspace.js";
import { ExactVector, type Indices, union, without } from "../subspace/vector.js";
import { type Attempt, violations } from "./attempt.js";
import { proximalPoint } from "./caratheodory.js";
import { findFeasible } from "./feasibility.js";
import { certifyByCircuit, failOn, GuessFailed } from "./guess.js";
import { innerLoop } from "./inner-loop.js";

/** A round of the outer loop, with the inner loop's pair, and the coordinates that it took to be positive. */
export interface Level extends Pair {
  W: Subspace;
  positive: Indices;
}

/** The loop of Algorithm 2, for d ≥ 0 and c ≥ 0. Its s is dual feasible, and optimal if the guess holds. */
export function fixVariables(program: Program, attempt: Attempt): { s: ExactVector; levels: Level[] } {
  let { W, d, c } = program;
  let decided = ExactVector.zero(W.size);
  const levels: Level[] = [];
  for (;;) {
    // A loop has the same s ≥ 0 in every dual solution, and some optimum does without it.
    const { loops } = W;
    if (loops.size > 0) {
      decided = decided.plus(c.on(loops));
      [W, d, c] = [W.restrict(without(W.ground, loops)), d.off(loops), c.off(loops)];
    }
    if (W.basicPoint(d).isZero) return { s: decided.plus(c), levels };

    const { x, s } = innerLoop({ W, d, c }, attempt);
    const rounded = x.minus(violations(x, s));
    if (rounded.isZero) throw new GuessFailed();
    const [n, top] = [W.ground.size, rounded.maxNorm];
    const positive = rounded.above(top.divide(product(3, n, n, attempt.M)));
    // As printed, the large set is empty for n = 1.
    const fixed = union(positive, W.closure(rounded.above(top.divide(Math.max(n, 2)))));
    attempt.onRound?.({ phase: "optimality", W, fixed, x, s });
    levels.push({ W, x, s, positive });

    // Deleting what the large coordinates span and contracting them is the same as contracting it all.
    const I = without(W.ground, fixed);
    decided = decided.plus(s.on(fixed));
    [W, d, c] = [W.project(I), d.on(I), s.on(I)];
  }
}

/**
 * Lemma 7.5. Pulls a primal optimum back through the levels, each time to within M‖x on Λ(x, s)‖₁ of the level's x, so
 * that it is positive where that was assumed. So either the guess fails with a certificate, or this gives an optimum.
 */
export function backtrack(levels: readonly Level[], size: number, M: Rational): ExactVector {
  return levels.reduceRight((optimum, { W, x, s, positive }) => {
    const step = basicLift(W, without(W.ground, positive), optimum.minus(x));
    const y = x.plus(proximalPoint(W, step, { lower: x.negate(), upper: step.on(s.support) }, M));
    if (!y.isNonnegative) throw new GuessFailed();
    return y;
  }, ExactVector.zero(size));
}

/** Algorithm 2, with its first phase. */
export function optimise({ W, d, c }: Program, attempt: Attempt): Solution {
  if (attempt.strict) failOn(certifyByCircuit(W, attempt.M));
  const primal = findFeasible(W, d, attempt);
  if ("farkas" in primal) return primal;
  const dual = findFeasible(W.dual(), c, attempt);
  if ("farkas" in dual) return { x: primal.x, ray: dual.farkas };

  const { s, levels } = fixVariables({ W, d: primal.x, c: dual.x }, attempt);
  // The paper allows only its set B here. But the optimum of a later level that vanishes off B need not be near enough
  // to keep an earlier level's coordinates positive, even if κ = 1. Any optimum vanishes where s does not.
  const allowed = without(W.ground, s.support);
  const face = W.restrict(allowed);
  const point = W.basicPoint(d);
  const found = point.off(allowed).isZero ? findFeasible(face, point, attempt) : undefined;
  if (found && "x" in found) return { x: found.x, s };
  if (attempt.strict) backtrack(levels, W.size, attempt.M);
  throw new GuessFailed(certifyByCircuit(W, attempt.M));
}
