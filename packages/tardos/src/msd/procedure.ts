// Mizuno, Sukegawa and Deza, "An enhanced primal-simplex based Tardos' algorithm for linear optimization".
import { Rational } from "@opt/linalg/exact";
import { product } from "../subspace/numbers.js";
import type { DualInfeasible, Infeasible, Pair, Program, Solution } from "../subspace/program.js";
import { ExactVector, type Indices, union, without } from "../subspace/vector.js";
import { distanceFromBelow, roundUp } from "./auxiliary.js";
import { twoPhaseSimplex } from "./dantzig.js";
import { scoutBasis } from "./scout.js";

/** What one auxiliary problem was, and what it showed. */
export interface Round {
  delta: Rational;
  /** The basis of the reduced problem, its right-hand side over the scale factor, and that rounded up. */
  basis: number[];
  scaled: ExactVector;
  rounded: ExactVector;
  /** The optimum x″, on the coordinates of the reduced problem. */
  optimum: ExactVector;
  /** J: where it is large enough to be positive in the true optimum. */
  large: Indices;
  /** The coordinates of the reduced problem. */
  undecided: number;
}

export interface MsdSettings {
  /** Of the matrix whose kernel is W. */
  largestEntry: bigint;
  /** Whether doubles are kept out altogether. */
  strict: boolean;
  warmStart: boolean;
  onPivot(): void;
  onRound?(round: Round): void;
}

type Verdict = Pair | Infeasible | DualInfeasible;

/** The paper's TwoS. */
function solveAuxiliary(program: Program, free: Indices, { strict, onPivot }: MsdSettings): Verdict {
  if (!strict) program.W.prefer(scoutBasis(program, free, onPivot));
  return twoPhaseSimplex(program, { free, onPivot });
}

/**
 * The paper's PROC. Returns nothing for its UNIDENTIFIED, which shows that `delta` is below the largest subdeterminant.
 *
 * The coordinates known to be positive stay in the basis as free ones. The other rows are then the reduced problem, and
 * the free rows carry the perturbation of the cost through the reduction.
 */
export function identifyBasis({ W, d, c }: Program, delta: Rational, settings: MsdSettings): Verdict | undefined {
  const firstBasis = [...W.tableau.basic];
  // The paper's DEGENERATE in round one. With b = 0 nothing needs rounding, and any dual feasible basis is optimal.
  if (W.basicPoint(d).isZero) return solveAuxiliary({ W, d, c }, new Set(), settings);
  for (let free = new Set<number>(), caution = Rational.ONE; ; ) {
    if (!settings.warmStart) W.prefer(union(free, firstBasis));
    const rhs = W.basicPoint(d).off(free);
    // DEGENERATE later on, or no row is left. The only candidate is the point that the last round has refused.
    if (rhs.isZero) return undefined;
    const reduced = W.project(without(W.ground, free));
    const threshold = product(reduced.rank, W.ground.size, Rational.of(settings.largestEntry), delta);
    const length = threshold.multiply(reduced.ground.size).add(reduced.rank).multiply(caution);
    const scaled = rhs.times(length.divide(distanceFromBelow(reduced, rhs, settings.strict)));
    const rounded = roundUp(scaled);
    // Rounding up relaxes the problem, so a Farkas vector or a ray of the auxiliary problem holds for any delta.
    const verdict = solveAuxiliary({ W, d: rounded, c }, free, settings);
    if (!("x" in verdict)) return verdict;

    const optimum = verdict.x.off(free);
    const bar = threshold.multiply(optimum.denominator);
    const large = optimum.where((entry) => bar.compare(entry) <= 0);
    const { basic: basis } = reduced.tableau;
    settings.onRound?.({ delta, basis, scaled, rounded, optimum, large, undecided: reduced.ground.size });
    const x = W.basicPoint(d);
    if (x.isNonnegative) return { x, s: verdict.s };
    // Only an estimate of the distance that was too high can leave nothing large.
    if (large.size === 0) caution = caution.multiply(2);
    free = union(free, large);
  }
}

/** The paper's ALG, which multiplies delta by `growth` until it serves, with INFEASIBLE told from UNBOUNDED. */
export function searchDelta(program: Program, first: Rational, growth: Rational, settings: MsdSettings): Solution {
  for (let delta = first; ; delta = delta.multiply(growth)) {
    const verdict = identifyBasis(program, delta, settings);
    if (!verdict) continue;
    if (!("ray" in verdict)) return verdict;
    const feasible = searchDelta({ ...program, c: ExactVector.zero(program.W.size) }, delta, growth, settings);
    return "farkas" in feasible ? feasible : { x: feasible.x, ray: verdict.ray };
  }
}
