import type { Rational } from "@opt/linalg/exact";
import { clearDenominators, type IntegerMatrix, lcm, overCommonDenominator } from "@opt/linalg/exact/internal";
import type { RationalLp } from "../exact/types.js";

/**
 * A linear program in integers: minimise costᵀz subject to [A −I]z = 0 and lower ≤ boundUnit·z ≤ upper. The variables
 * are the columns, and then a logical for each row, which is the row's value times its scale.
 */
export interface WholeLp {
  A: IntegerMatrix;
  rowScale: readonly bigint[];
  /** The true costs times `costUnit`. */
  cost: readonly bigint[];
  costUnit: bigint;
  lower: readonly (bigint | undefined)[];
  upper: readonly (bigint | undefined)[];
  boundUnit: bigint;
}

export function toWholeLp(lp: RationalLp): WholeLp {
  const { matrix: A, rowScale } = clearDenominators(lp.A);
  const { numerators, denominator: costUnit } = overCommonDenominator(lp.c);
  const sides = [lp.lower.concat(lp.rowLower), lp.upper.concat(lp.rowUpper)];
  let boundUnit = 1n;
  for (const side of sides) for (const bound of side) if (bound) boundUnit = lcm(boundUnit, bound.denominator);
  const whole = ({ numerator, denominator }: Rational, j: number): bigint =>
    numerator === 0n ? 0n : numerator * (boundUnit / denominator) * (j < A.columns ? 1n : rowScale[j - A.columns]);
  const [lower, upper] = sides.map((side) => side.map((bound, j) => bound && whole(bound, j)));
  return { A, rowScale, cost: numerators.concat(rowScale.map(() => 0n)), costUnit, lower, upper, boundUnit };
}

export function isFixed({ lower, upper }: WholeLp, j: number): boolean {
  return lower[j] !== undefined && lower[j] === upper[j];
}
