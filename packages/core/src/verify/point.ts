import { traceWeighted } from "@opt/cones/internal";
import { transient } from "@opt/linalg/internal";
import type { CanonicalProblem } from "../problem/types.js";
import type { Point } from "../result.js";
import { largestByCone, noteConeDuals, noteConeRows } from "./conic.js";
import { addColumnProduct, emptyProduct, type Product, rowProduct, Sum, Worst, zeroProduct } from "./products.js";

/** Sums that cancel are trusted down to this share of their terms: the gap is judged against no less. */
const CANCELLATION = 1e-6;

export interface PrimalMeasure {
  rowValues: Float64Array;
  worst: Worst;
  /** The magnitude below which a value of x counts as zero. */
  unit: number;
  /**
   * The most by which the terms of a row exceed its nonzero right-hand side. Near 1e16, x has lost that side in
   * rounding.
   */
  swamping: number;
}

export interface PointMeasure extends PrimalMeasure {
  objective: number;
  dual: Worst;
  gap: number;
}

const finiteSize = (bound: number): number => (Number.isFinite(bound) ? Math.abs(bound) : 0);

/** A magnitude taken from the data, capped at 1 so that it can only tighten the check. */
const asUnit = (largest: number): number => (largest > 0 && largest < 1 ? largest : 1);

/** The size of x that the bounds suggest. It is below 1 only if the whole problem is written in small units. */
function primalUnit(problem: CanonicalProblem, rows: Product, coneRows: Product | undefined, x: Float64Array): number {
  const { lower, upper, rowLower, rowUpper, h, cones } = problem;
  let largest = 0;
  if (coneRows && h && cones) {
    const coefficients = largestByCone(cones, coneRows.largest);
    for (let i = 0; i < h.length; i++)
      if (coefficients[i] > 0) largest = Math.max(largest, Math.abs(h[i]) / coefficients[i]);
  }
  for (let j = 0; j < lower.length; j++) largest = Math.max(largest, finiteSize(lower[j]), finiteSize(upper[j]));
  for (let i = 0; i < rowLower.length; i++) {
    if (rows.largest[i] === 0) continue;
    largest = Math.max(largest, Math.max(finiteSize(rowLower[i]), finiteSize(rowUpper[i])) / rows.largest[i]);
  }
  if (largest > 0) for (let j = 0; j < x.length; j++) largest = Math.max(largest, Math.abs(x[j]));
  return asUnit(largest);
}

/** Entries of cones may be this many times the largest constant in the constraints before the floors shrink. */
const ORDINARY_GROWTH = 1e3;

/**
 * A curved cone can trade a tiny violation for a huge entry: [x 1; 1 0] is within 1/x of semidefinite, though no x
 * makes it so. The floors under vanishing terms therefore shrink, by this factor, as the cones' entries outgrow the
 * data.
 */
function floorShare(
  { lower, upper, rowLower, rowUpper, h = new Float64Array(0) }: CanonicalProblem,
  coneRows: Product,
): number {
  const largestOf = (values: Float64Array): number =>
    values.reduce((most, value) => Math.max(most, finiteSize(value)), 1);
  const data = Math.max(...[lower, upper, rowLower, rowUpper, h].map(largestOf));
  return Math.min(1, (ORDINARY_GROWTH * data) / largestOf(coneRows.terms));
}

/**
 * A row's violation counts against |bound| + Σ|aᵢⱼxⱼ|, or where those vanish against its largest coefficient times
 * the unit of x, capped at 1. A bound's counts against |bound|, or the step in xⱼ that moves some row by 1 if smaller.
 */
export function measurePrimal(problem: CanonicalProblem, x: Float64Array): PrimalMeasure {
  const { A, G, h, cones, rowLower, rowUpper, lower, upper } = problem;
  const rows = rowProduct(A, x);
  const coneRows = G && rowProduct(G, x);
  const unit = primalUnit(problem, rows, coneRows, x);
  const share = coneRows ? floorShare(problem, coneRows) : 1;
  const worst = new Worst();
  let swamping = 0;
  for (let i = 0; i < A.rows; i++) {
    const value = rows.value[i];
    const bound = value < rowLower[i] ? rowLower[i] : Math.min(value, rowUpper[i]);
    const floor = Math.min(1, (rows.largest[i] || 1) * unit);
    worst.note(Math.abs(value - bound), Math.max(Math.abs(bound), rows.terms[i], share * floor), "row", i);
    const side = Math.max(finiteSize(rowLower[i]), finiteSize(rowUpper[i]));
    if (side > 0) swamping = Math.max(swamping, rows.terms[i] / Math.max(side, floor));
  }
  for (let j = 0; j < A.columns; j++) {
    if (x[j] >= lower[j] && x[j] <= upper[j]) continue;
    const bound = x[j] < lower[j] ? lower[j] : upper[j];
    let floor = unit;
    for (let k = A.columnStart[j]; k < A.columnStart[j + 1]; k++) {
      const i = A.rowIndex[k];
      floor = Math.min(floor, Math.max(rows.terms[i], Math.min(1, rows.largest[i] * unit)) / Math.abs(A.values[k]));
    }
    worst.note(Math.abs(x[j] - bound), Math.max(Math.abs(bound), share * floor), "column", j);
  }
  if (coneRows && h && cones) {
    noteConeRows(worst, cones, coneRows, h, unit, share);
    for (let i = 0; i < h.length; i++)
      if (h[i] !== 0) swamping = Math.max(swamping, coneRows.terms[i] / Math.max(Math.abs(h[i]), unit));
  }
  return { rowValues: rows.value, worst, unit, swamping };
}

/**
 * The duals in the sense of minimisation, each added to `dualObjective` times the bound that its sign selects.
 * One that selects an infinite bound counts as zero, so that its error shows in the columns that it touches.
 */
export function admissibleDuals(
  duals: Float64Array,
  sign: number,
  lower: Float64Array,
  upper: Float64Array,
  dualObjective: Sum,
): Float64Array {
  const admissible = transient.floats(duals.length);
  for (let i = 0; i < duals.length; i++) {
    const dual = sign * duals[i];
    const bound = dual > 0 ? lower[i] : upper[i];
    if (!Number.isFinite(bound)) continue;
    admissible[i] = dual;
    dualObjective.add(dual * bound);
  }
  return admissible;
}

/** Primal feasibility, stationarity Qx + c = Aᵀy + Gᵀw + z column by column, and the duality gap. */
export function measurePoint(problem: CanonicalProblem, point: Point): PointMeasure {
  const { A, Q, G, h, cones, c, offset } = problem;
  const { x } = point;
  const sign = problem.sense === "maximize" ? -1 : 1;
  const primal = measurePrimal(problem, x);

  const primalObjective = new Sum();
  const dualObjective = new Sum();
  const y = admissibleDuals(point.rowDuals, sign, problem.rowLower, problem.rowUpper, dualObjective);
  const z = admissibleDuals(point.reducedCosts, sign, problem.lower, problem.upper, dualObjective);
  const columns = addColumnProduct(emptyProduct(A.columns), A, y);
  const dual = new Worst();
  if (G && h && cones) {
    const duals = (point.coneDuals ?? new Float64Array(G.rows)).map((entry) => sign * entry);
    const w = traceWeighted(cones, duals);
    addColumnProduct(columns, G, w);
    for (let i = 0; i < w.length; i++) dualObjective.add(-h[i] * w[i]);
    noteConeDuals(dual, cones, duals);
  }
  const Qx = Q ? rowProduct(Q, x) : zeroProduct(A.columns);

  let largestCost = 0;
  for (let j = 0; j < c.length; j++) largestCost = Math.max(largestCost, Math.abs(c[j]), Qx.largest[j] * primal.unit);
  const dualUnit = asUnit(largestCost);

  for (let j = 0; j < c.length; j++) {
    const residual = sign * (c[j] + Qx.value[j]) - columns.value[j] - z[j];
    const floor = Math.min(1, Math.max(columns.largest[j] * dualUnit, Qx.largest[j] * primal.unit));
    const magnitude = Math.max(Math.abs(c[j]), Qx.terms[j] + columns.terms[j], floor) || dualUnit;
    dual.note(Math.abs(residual), magnitude, "column", j);
    const curvature = 0.5 * sign * Qx.value[j] * x[j];
    primalObjective.add(sign * c[j] * x[j]);
    primalObjective.add(curvature);
    dualObjective.add(-curvature);
  }

  // A large offset must neither excuse a gap nor, by cancelling the rest, leave the objective without digits.
  const objective = sign * primalObjective.value + offset;
  const size = Math.min(Math.abs(objective), Math.abs(primalObjective.value));
  const magnitude = Math.max(size, CANCELLATION * primalObjective.terms, primal.unit * dualUnit);
  const gap = Math.abs(primalObjective.value - dualObjective.value) / magnitude;
  const { rowValues, worst, unit, swamping } = primal;
  return { rowValues, worst, unit, swamping, objective, dual, gap: Number.isNaN(gap) ? Infinity : gap };
}
