import { traceWeighted } from "@opt/cones/internal";
import type { SparseMatrix } from "@opt/linalg";
import { concatenate, stack, transpose } from "@opt/linalg/internal";
import { label } from "../problem/canonical.js";
import type { CanonicalProblem } from "../problem/types.js";
import type { FarkasRay } from "../result.js";
import { noteConeDuals } from "./conic.js";
import { noteCones } from "./membership.js";
import { admissibleDuals, measurePrimal } from "./point.js";
import { addColumnProduct, emptyProduct, type Place, rowProduct, Sum, Worst } from "./products.js";
import { naturalSizes } from "./sizes.js";

/** A ray's value must keep this share of all its terms, or rounding could have made it. */
const LEAST_MARGIN = 1e-12;

/** What rounding alone leaves of a sum that should vanish, as a share of its terms. */
const ROUNDING = 2 ** -49;

export interface RayMeasure {
  /** Whether the ray's value is positive beyond doubt. */
  decisive: boolean;
  /** All its terms over its value: how much a relative error in them is magnified. */
  cancellation: number;
  worst: Worst;
}

/** Both kinds of ray are multipliers w on the rows of some M, with a positive value, for which Mᵀw keeps to signs. */
interface Combination {
  M: SparseMatrix;
  multipliers: Float64Array;
  value: Sum;
  /** For each entry of Mᵀw: how far it is on the wrong side, and its Σ|terms|. */
  violation: Float64Array;
  terms: Float64Array;
  /** The magnitudes of the bounds or costs that went into the value. */
  seeds: { rows: Float64Array; columns: Float64Array };
  locate(column: number): [Place, number];
}

/**
 * A violation v lets a counterexample through only if its variable is as large as value/v. So v must be small twice
 * over: beside its own terms, by the more the more the value cancels; and beside the value, when the variable has its
 * natural size. The second test stops large multipliers that cancel each other from hiding the error of small ones.
 * No choice of units changes either.
 */
function measure({ M, multipliers, value, violation, terms, seeds, locate }: Combination): RayMeasure {
  const worst = new Worst();
  const undecided = { decisive: false, cancellation: Infinity, worst: Object.assign(new Worst(), { value: Infinity }) };
  if (!(value.value > 0)) return undecided;
  const sizes = naturalSizes(M, multipliers, seeds);
  let allTerms = value.terms;
  for (let j = 0; j < M.columns; j++) {
    allTerms += terms[j] * sizes[j];
    const excess = violation[j] - ROUNDING * terms[j];
    if (excess <= 0) continue;
    worst.note(excess * Math.max(value.terms / terms[j], sizes[j]), value.value, ...locate(j));
  }
  return value.value > LEAST_MARGIN * allTerms
    ? { decisive: true, cancellation: allTerms / value.value, worst }
    : undecided;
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

/**
 * With z = −Aᵀy − Gᵀw and w in the dual cone, every feasible x has
 * 0 = yᵀAx + wᵀGx + zᵀx ≥ Σ yᵢ·boundᵢ − wᵀh + Σ zⱼ·boundⱼ, so that sum cannot be positive.
 */
export function measureFarkasRay(problem: CanonicalProblem, ray: FarkasRay): RayMeasure {
  const { A, G, cones = [], h = new Float64Array(0), lower, upper, rowLower, rowUpper } = problem;
  const value = new Sum();
  const y = admissibleDuals(ray.rows, 1, rowLower, rowUpper, value);
  const coneMultipliers = ray.cones ?? new Float64Array(h.length);
  const w = traceWeighted(cones, coneMultipliers);
  for (let i = 0; i < w.length; i++) value.add(-h[i] * w[i]);
  const [M, multipliers] = [G ? stack(A, G) : A, concatenate(y, w)];
  const { value: sums, terms } = addColumnProduct(emptyProduct(A.columns), M, multipliers);
  const violation = new Float64Array(A.columns);
  const sides = concatenate(
    y.map((dual, i) => (dual > 0 ? rowLower[i] : rowUpper[i])),
    h,
  );
  const seeds = {
    rows: sides.map((side, i) => (multipliers[i] === 0 ? 0 : Math.abs(side))),
    columns: new Float64Array(A.columns),
  };
  for (let j = 0; j < A.columns; j++) {
    const z = -sums[j];
    // Beside a huge bound, the rounding in z would otherwise decide the value.
    if (Math.abs(z) <= ROUNDING * terms[j]) continue;
    const bound = z > 0 ? lower[j] : upper[j];
    if (Number.isFinite(bound)) {
      value.add(z * bound);
      seeds.columns[j] = Math.min(Math.abs(lower[j]), Math.abs(upper[j]));
    } else {
      violation[j] = Math.abs(z);
    }
  }
  const measured = measure({ M, multipliers, value, violation, terms, seeds, locate: (j) => ["column", j] });
  if (measured.decisive) noteConeDuals(measured.worst, cones, coneMultipliers, measured.cancellation);
  return measured;
}

/** The direction d must improve the objective, have Qd = 0 and Gd in the cone, and never run into a finite bound. */
export function measureDirection(problem: CanonicalProblem, d: Float64Array): RayMeasure {
  const { A, Q, G, cones = [], c, lower, upper, rowLower, rowUpper } = problem;
  const sign = problem.sense === "maximize" ? -1 : 1;
  const value = new Sum();
  for (let j = 0; j < c.length; j++) value.add(-sign * c[j] * d[j]);
  const linear = Q ? stack(A, Q) : A;
  const rows = G ? stack(linear, G) : linear;
  const { value: change, terms } = rowProduct(rows, d);
  const isBlocked = (i: number): boolean =>
    i < A.rows ? Number.isFinite(change[i] > 0 ? rowUpper[i] : rowLower[i]) : i < linear.rows;
  const measured = measure({
    M: transpose(rows),
    multipliers: d,
    value,
    violation: change.map((entry, i) => (isBlocked(i) ? Math.abs(entry) : 0)),
    terms,
    seeds: { rows: d.map((entry, j) => (entry === 0 ? 0 : Math.abs(c[j]))), columns: new Float64Array(rows.rows) },
    locate: (i) => (i < A.rows ? ["row", i] : ["column", i - A.rows]),
  });
  if (measured.decisive) {
    noteCones(measured.worst, cones, change.subarray(linear.rows), terms.subarray(linear.rows), measured.cancellation);
  }
  for (let j = 0; j < c.length; j++) {
    if (d[j] !== 0 && Number.isFinite(d[j] > 0 ? upper[j] : lower[j])) measured.worst.note(1, 1, "column", j);
  }
  return measured;
}

/** A point may be this many times the largest size that the data suggest before it is held to more digits. */
const ORDINARY_REACH = 1e3;

/**
 * The violations of the point from which a ray starts. Far enough along the ray, the terms of a row would excuse any
 * violation, and an infeasible problem would pass for unbounded. So they count the more, the more x outgrows the data.
 */
export function measureFoothold(problem: CanonicalProblem, x: Float64Array): Worst {
  const { A, G, h = [], lower, upper, rowLower, rowUpper } = problem;
  const size = (bound: number): number => (Number.isFinite(bound) ? Math.abs(bound) : 0);
  let [suggested, reach] = [0, 0];
  for (let j = 0; j < x.length; j++) {
    reach = Math.max(reach, Math.abs(x[j]));
    suggested = Math.max(suggested, size(lower[j]), size(upper[j]));
  }
  for (const [k, i] of A.rowIndex.entries()) {
    suggested = Math.max(suggested, Math.max(size(rowLower[i]), size(rowUpper[i])) / Math.abs(A.values[k]));
  }
  if (G) for (const [k, i] of G.rowIndex.entries()) suggested = Math.max(suggested, Math.abs(h[i] / G.values[k]));
  const { worst } = measurePrimal(problem, x);
  // Without a nonzero bound or side, the origin is feasible.
  const growth = suggested > 0 ? reach / (ORDINARY_REACH * suggested) : 0;
  if (growth > 1) worst.value *= growth;
  return worst;
}
