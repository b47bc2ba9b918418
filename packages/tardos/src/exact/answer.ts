import type { CanonicalProblem, ExactAnswer } from "@opt/core";
import { Rational } from "@opt/linalg/exact";
import {
  type Checkpoint,
  clearDenominators,
  integerTimes,
  integerTransposeTimes,
  lcm,
  overCommonDenominator,
} from "@opt/linalg/exact/internal";
import { inLowestTerms } from "./interruption.js";
import type { ExactOutcome, RationalLp } from "./types.js";

/** The first `count` entries of Ax, and cᵀx. */
function valuesAt(
  lp: RationalLp,
  x: readonly Rational[],
  count: number,
  checkpoint: Checkpoint,
): { rowValues: Rational[]; cost: Rational } {
  const { matrix, rowScale } = clearDenominators(lp.A);
  const [point, c] = [overCommonDenominator(x), overCommonDenominator(lp.c)];
  const sums = integerTimes(matrix, point.numerators).slice(0, count);
  const cost = c.numerators.reduce((sum, entry, j) => sum + entry * point.numerators[j], 0n);
  return {
    rowValues: inLowestTerms(sums, point.denominator, checkpoint).map((value, i) => value.divide(rowScale[i])),
    cost: Rational.of(cost, c.denominator * point.denominator),
  };
}

/** c − Aᵀy. */
function reducedCostsAt({ c, A }: RationalLp, y: readonly Rational[], checkpoint: Checkpoint): Rational[] {
  const { matrix, rowScale } = clearDenominators(A);
  const [duals, costs] = [overCommonDenominator(y), overCommonDenominator(c)];
  const unit = rowScale.reduce(lcm, costs.denominator);
  const weights = duals.numerators.map((dual, i) => dual * (unit / rowScale[i]));
  const perCost = (unit / costs.denominator) * duals.denominator;
  const differences = integerTransposeTimes(matrix, weights).map((sum, j) => costs.numerators[j] * perCost - sum);
  return inLowestTerms(differences, unit * duals.denominator, checkpoint);
}

/** An outcome in the terms of the caller's problem, with all that follows from it. */
export function toAnswer(
  problem: CanonicalProblem,
  lp: RationalLp,
  offset: Rational,
  outcome: ExactOutcome,
  checkpoint: Checkpoint,
): ExactAnswer {
  const { rows } = problem.A;
  if (outcome.status === "infeasible") {
    const ray = outcome.farkasRay;
    return { farkasRay: { rows: ray.slice(0, rows), ...(problem.G && { cones: ray.slice(rows) }) } };
  }
  if (!outcome.x) return {};
  const x = [...outcome.x];
  if (outcome.status !== "optimal" && outcome.status !== "unbounded") return { x };
  const { rowValues, cost } = valuesAt(lp, x, rows, checkpoint);
  if (outcome.status === "unbounded") return { x, rowValues, ray: [...outcome.ray] };
  const inSense = (value: Rational): Rational => (problem.sense === "maximize" ? value.negate() : value);
  const duals = outcome.rowDuals.map(inSense);
  return {
    objective: inSense(cost).add(offset),
    x,
    rowValues,
    rowDuals: duals.slice(0, rows),
    reducedCosts: reducedCostsAt(lp, outcome.rowDuals, checkpoint).map(inSense),
    ...(problem.G && { coneDuals: duals.slice(rows) }),
  };
}
