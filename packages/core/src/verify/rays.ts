import { label } from "../problem/canonical.js";
import type { CanonicalProblem } from "../problem/types.js";
import type { FarkasRay } from "../result.js";
import { admissibleDuals } from "./point.js";
import { addColumnProduct, emptyProduct, rowProduct, Sum, Worst } from "./products.js";

/** A ray's value must keep this share of its terms, or rounding in the data could have made it. */
const LEAST_MARGIN = 1e-11;

/** What rounding alone leaves of a sum that should vanish, as a share of its terms. */
const ROUNDING = 2 ** -49;

/**
 * A ray has a value that must be positive, and sums that must vanish or keep a sign. The `margin` is the value over
 * its own terms, and `worst` the largest violation over its own terms *and* over the margin. If that is ε, a
 * counterexample needs terms 1/ε times the bounds that they add up to. No choice of units changes either figure.
 */
export interface RayMeasure {
  margin: number;
  worst: Worst;
}

function againstMargin(worst: Worst, value: Sum): RayMeasure {
  const margin = value.terms > 0 ? value.value / value.terms : 0;
  if (!(margin > LEAST_MARGIN)) return { margin: 0, worst: Object.assign(worst, { value: Infinity }) };
  worst.value = Math.max(0, worst.value - ROUNDING) / margin;
  return { margin, worst };
}

/** Names a row or column whose lower bound exceeds its upper, if there is one. */
export function findCrossedBounds(problem: CanonicalProblem): string | undefined {
  const sides = [
    ["column", problem.lower, problem.upper],
    ["row", problem.rowLower, problem.rowUpper],
  ] as const;
  for (const [kind, lower, upper] of sides) {
    for (let i = 0; i < lower.length; i++) {
      if (lower[i] > upper[i]) {
        return `${label(problem, kind, i)} has the lower bound ${lower[i]}, above its upper bound ${upper[i]}`;
      }
    }
  }
  return undefined;
}

/** With z = −Aᵀy, every feasible x has 0 = yᵀAx + zᵀx ≥ Σ yᵢ·boundᵢ + Σ zⱼ·boundⱼ, so that sum cannot be positive. */
export function measureFarkasRay(problem: CanonicalProblem, ray: FarkasRay): RayMeasure {
  const { A, lower, upper } = problem;
  const value = new Sum();
  const y = admissibleDuals(ray.rows, 1, problem.rowLower, problem.rowUpper, value);
  const columns = addColumnProduct(emptyProduct(A.columns), A, y);
  const worst = new Worst();
  for (let j = 0; j < A.columns; j++) {
    const z = -columns.value[j];
    const bound = z > 0 ? lower[j] : upper[j];
    // Beside a huge bound, the rounding in z would otherwise decide the value.
    if (Math.abs(z) <= ROUNDING * columns.terms[j]) continue;
    if (Number.isFinite(bound)) value.add(z * bound);
    else worst.note(Math.abs(z), columns.terms[j], "column", j);
  }
  return againstMargin(worst, value);
}

/** The direction d must improve the objective, have Qd = 0, and never run into a finite bound. */
export function measureDirection(problem: CanonicalProblem, d: Float64Array): RayMeasure {
  const { A, Q, c, lower, upper, rowLower, rowUpper } = problem;
  const sign = problem.sense === "maximize" ? -1 : 1;
  const value = new Sum();
  const worst = new Worst();
  for (let j = 0; j < c.length; j++) {
    value.add(-sign * c[j] * d[j]);
    if (Number.isFinite(d[j] > 0 ? upper[j] : lower[j])) worst.note(Math.abs(d[j]), Math.abs(d[j]), "column", j);
  }
  const rows = rowProduct(A, d);
  for (let i = 0; i < A.rows; i++) {
    const bound = rows.value[i] > 0 ? rowUpper[i] : rowLower[i];
    if (Number.isFinite(bound)) worst.note(Math.abs(rows.value[i]), rows.terms[i], "row", i);
  }
  if (Q) {
    const Qd = rowProduct(Q, d);
    for (let j = 0; j < c.length; j++) worst.note(Math.abs(Qd.value[j]), Qd.terms[j], "column", j);
  }
  return againstMargin(worst, value);
}
