import { label } from "../problem/canonical.js";
import type { CanonicalProblem } from "../problem/types.js";
import type { FarkasRay, Point, Residuals } from "../result.js";
import { measurePoint } from "./point.js";
import type { Worst } from "./products.js";
import { findCrossedBounds, measureDirection, measureFarkasRay, measureFoothold } from "./rays.js";

/** The check allows this many times the tolerance. */
export const ALLOWANCE = 100;

/** A claim about a problem, with its evidence. */
export type Claim =
  | { status: "optimal"; point: Point }
  | { status: "infeasible"; farkasRay: FarkasRay }
  | { status: "unbounded"; x: Float64Array; ray: Float64Array };

export interface Judgement {
  residuals: Residuals;
  /** What fails, in words. Empty if the claim holds. */
  failures: string[];
  /** For the claim `optimal`: the objective and Ax, recomputed. */
  objective?: number;
  rowValues?: Float64Array;
  /** See `PrimalMeasure`. */
  swamping?: number;
}

/** Judges a claim about a problem without integers. `verify` and every solver's last step come here. */
export function judge(problem: CanonicalProblem, claim: Claim, tolerance: number): Judgement {
  const allowed = ALLOWANCE * tolerance;
  const failures: string[] = [];
  const excess = (value: number): string => `${value.toPrecision(3)} (relative; ${allowed.toPrecision(1)} is allowed)`;
  const check = ({ value, place, index }: Worst, complaint: string): number => {
    if (value <= allowed) return value;
    const where = place === "cone" ? `cone ${index}` : label(problem, place, index);
    failures.push(`${complaint} ${where} by ${excess(value)}`);
    return value;
  };

  if (claim.status === "optimal") {
    const { worst, dual, gap, objective, rowValues, swamping } = measurePoint(problem, claim.point);
    const residuals = { primal: check(worst, "x violates"), dual: check(dual, "the duals fail in"), gap };
    if (gap > allowed) failures.push(`the duality gap is ${excess(gap)}`);
    return { residuals, failures, objective, rowValues, swamping };
  }
  if (claim.status === "infeasible") {
    const residuals = { primal: 0, dual: 0, gap: 0 };
    if (findCrossedBounds(problem)) return { residuals, failures };
    const { decisive, worst } = measureFarkasRay(problem, claim.farkasRay);
    if (decisive) check(worst, "the Farkas ray fails in");
    else failures.push("the Farkas ray yields no contradiction");
    return { residuals: { ...residuals, dual: worst.value }, failures };
  }
  const infeasibility = check(measureFoothold(problem, claim.x), "x violates");
  const { decisive, worst } = measureDirection(problem, claim.ray);
  if (decisive) check(worst, "the ray violates");
  else failures.push("the ray does not improve the objective");
  return { residuals: { primal: Math.max(infeasibility, worst.value), dual: 0, gap: 0 }, failures };
}
