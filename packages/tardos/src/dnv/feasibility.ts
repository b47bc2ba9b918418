import { Rational } from "@opt/linalg/exact";
import { product } from "../subspace/numbers.js";
import type { Infeasible } from "../subspace/program.js";
import type { Subspace } from "../subspace/subspace.js";
import { ExactVector, union, without } from "../subspace/vector.js";
import { type Attempt, correct, recentre } from "./attempt.js";
import { GuessFailed } from "./guess.js";
import { proximalFeasible } from "./oracles.js";
import { refine } from "./refine.js";

/** K: the coordinates that no proximal correction of x can bring down to 0. */
function largeSet(W: Subspace, x: ExactVector, M: Rational): Set<number> {
  const n = W.ground.size;
  return x.above(product(16, n, n, M, M, M, x.negativePart.norm1));
}

/** In place of Oracle 1: the subproblem as it stands, solved no finer than K needs. */
function solvePlainly(W: Subspace, d: ExactVector, { M, solver }: Attempt): { x: ExactVector } | undefined {
  const zero = ExactVector.zero(W.size);
  return refine(W, { x: d, s: zero, primal: d.negativePart.exponent, dual: 0 }, solver, ({ x }) => {
    if (largeSet(W, x, M).size > 0) return { x };
    return W.basicPoint(x).isZero ? { x: zero } : undefined;
  });
}

/** Algorithm 1: x ∈ W + d with x ≥ 0, or a Farkas vector. In strict mode ‖x − d‖∞ ≤ 16M²n‖d⁻‖₁. */
export function findFeasible(W: Subspace, given: ExactVector, attempt: Attempt): { x: ExactVector } | Infeasible {
  if (given.isNonnegative) return { x: given };
  const { loops } = W;
  if (loops.size > 0) {
    const rest = findFeasible(W.project(without(W.ground, loops)), given.off(loops), attempt);
    return "farkas" in rest ? rest : { x: rest.x.plus(given.on(loops).positivePart) };
  }
  const d = recentre(W, given, given.negativePart.norm1, attempt);
  if (d.isNonnegative) return { x: d };

  const { M, strict } = attempt;
  const base = product(2, M, W.ground.size);
  const epsilon = Rational.ONE.divide(product(base, base, base, base));
  const near = (strict ? undefined : solvePlainly(W, d, attempt)) ?? proximalFeasible(W, d, epsilon, attempt);
  if ("farkas" in near) return near;
  const { x } = near;
  if (x.isNonnegative) {
    attempt.onRound?.({ phase: "feasibility", W, fixed: W.ground, x });
    return { x };
  }
  const K = largeSet(W, x, M);
  if (K.size === 0) throw new GuessFailed();
  const closure = W.closure(K);
  attempt.onRound?.({ phase: "feasibility", W, fixed: closure, x });

  const [I, J] = [without(W.ground, closure), without(closure, K)];
  // The paper recurses on d, which spans the same space but is not near x.
  const rest = findFeasible(W.project(I), x.on(I), attempt);
  if ("farkas" in rest) return rest;
  return { x: correct(W, x, union(I, J), rest.x.minus(x.on(I)).plus(x.on(J).negativePart), attempt) };
}
