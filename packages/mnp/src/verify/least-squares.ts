import { InputError, type MatrixInput, type Vector } from "@opt/linalg";
import { describe, isRecord, requireFinite, requireKnownKeys, requireList, toFiniteVector } from "@opt/linalg/internal";
import { BOUNDED_KEYS } from "../box/settings.js";
import { type Bounds, type Columns, toBounds, toColumns } from "../input.js";
import { toleranceOf } from "../run.js";
import type { LeastSquaresCertificate, LeastSquaresOptions, MnpVerification } from "../types.js";
import { ALLOWANCE, excess, largestOf, lengthOf, ROUNDING } from "./measures.js";

/** Rounding excuses no more than this share of the data, so that a huge x in the null space cannot excuse anything. */
const MAX_ROUNDING = 1e-6;
/** Below this a product has lost digits to underflow. */
const TINY = 1e-300;

interface Rows {
  /** Ax − b and |Ax| + |b|, in `unit`s. */
  residual: Float64Array;
  magnitude: Float64Array;
  /** A bound on the length of the residual's rounding error, in `unit`s. */
  rounding: number;
  unit: number;
}

/** sums ← sums + aⱼ·value, and sizes ← sizes + |aⱼ·value|. */
function addTerms(A: Columns, j: number, value: number, sums: Float64Array, sizes: Float64Array): void {
  const { rowIndex, values } = A;
  const start = A.columnStart[j];
  const end = A.columnStart[j + 1];
  const whole = end - start === A.rows;
  for (let k = start; k < end; k++) {
    const i = whole ? k - start : rowIndex[k];
    const term = values[k] * value;
    sums[i] += term;
    sizes[i] += Math.abs(term);
  }
}

function measureRows(A: Columns, b: Float64Array, { lower, upper }: Bounds, x: Vector): Rows {
  const both = new Float64Array(2 * A.rows);
  const residual = both.subarray(0, A.rows);
  const magnitude = both.subarray(A.rows);
  const targetLength = lengthOf(b);
  // The size of the data: b, and the terms that the bounds keep from being 0.
  for (let j = 0; j < A.columns; j++) {
    if (lower[j] > 0 || upper[j] < 0) addTerms(A, j, Math.max(lower[j], -upper[j]), residual, magnitude);
  }
  const data = targetLength + lengthOf(magnitude);
  both.fill(0);
  for (let j = 0; j < A.columns; j++) if (x[j] !== 0) addTerms(A, j, x[j], residual, magnitude);
  const unit = targetLength + lengthOf(magnitude) || 1;
  for (let i = 0; i < A.rows; i++) {
    magnitude[i] = (Math.abs(residual[i]) + Math.abs(b[i])) / unit;
    residual[i] = (residual[i] - b[i]) / unit;
  }
  return { residual, magnitude, unit, rounding: Math.min(ROUNDING, data > 0 ? (MAX_ROUNDING * data) / unit : 1) };
}

/** The gradient's entry j, the size of its terms and its rounding error, all in `unit`s. */
function measureColumn(
  A: Columns,
  j: number,
  rows: Rows,
): { slope: number; size: number; rounding: number; unit: number } {
  const { rowIndex, values } = A;
  const { residual, magnitude } = rows;
  const start = A.columnStart[j];
  const end = A.columnStart[j + 1];
  const whole = end - start === A.rows;
  const largest = Math.max(largestOf(values, start, end), TINY);
  const inverse = 1 / largest;
  let slope = 0;
  let size = 0;
  let square = 0;
  for (let k = start; k < end; k++) {
    const i = whole ? k - start : rowIndex[k];
    const entry = values[k] * inverse;
    slope += entry * residual[i];
    size += Math.abs(entry) * magnitude[i];
    square += entry * entry;
  }
  return { slope, size, rounding: Math.sqrt(square) * rows.rounding, unit: largest * rows.unit };
}

/** The optimality conditions, on checked data. */
export function checkLeastSquares(
  A: Columns,
  b: Float64Array,
  bounds: Bounds,
  { x, residualNorm, gradient }: LeastSquaresCertificate,
  tolerance: number,
): MnpVerification {
  const { lower, upper } = bounds;
  const allowed = ALLOWANCE * tolerance;
  const rows = measureRows(A, b, bounds, x);
  const residuals = { primal: 0, dual: 0 };
  const worst = { primal: -1, dual: -1, claim: -1 };
  const note = (kind: "primal" | "dual", j: number, violation: number): void => {
    if (violation <= residuals[kind]) return;
    residuals[kind] = violation;
    worst[kind] = j;
  };
  for (let j = 0; j < A.columns; j++) {
    const { slope, size, rounding, unit } = measureColumn(A, j, rows);
    const bound = x[j] < lower[j] ? lower[j] : upper[j];
    note("primal", j, excess(Math.max(lower[j] - x[j], x[j] - upper[j]), 0, Math.max(Math.abs(x[j]), Math.abs(bound))));
    const held = slope > 0 ? x[j] <= lower[j] : x[j] >= upper[j];
    if (!held) note("dual", j, excess(Math.abs(slope), rounding, size));
    const representable = unit > TINY && unit < 1 / TINY;
    if (gradient && representable && excess(Math.abs(gradient[j] / unit - slope), rounding, size) > allowed)
      worst.claim = j;
  }

  const failures: string[] = [];
  if (residuals.primal > allowed) failures.push(`x[${worst.primal}] is ${x[worst.primal]}, outside its bounds.`);
  if (residuals.dual > allowed) failures.push(`Moving x[${worst.dual}] would shorten the residual.`);
  if (worst.claim >= 0) failures.push(`gradient[${worst.claim}] is not that entry of Aᵀ(Ax − b).`);
  const length = lengthOf(rows.residual);
  const error = residualNorm === undefined ? 0 : Math.abs(residualNorm / rows.unit - length);
  if (excess(error, rows.rounding, length) > allowed) {
    failures.push(`residualNorm is ${residualNorm}, but ‖Ax − b‖ is ${length * rows.unit}.`);
  }
  return { ok: failures.length === 0, failures, residuals };
}

/** Checks, from the data alone, that x minimises ‖Ax − b‖ within the bounds in `options`: by default, x ≥ 0. */
export function verifyLeastSquares(
  A: MatrixInput,
  b: Vector,
  result: LeastSquaresCertificate,
  options: LeastSquaresOptions = {},
): MnpVerification {
  requireKnownKeys(options, "options", BOUNDED_KEYS);
  const matrix = toColumns(A);
  const { rows, columns } = matrix;
  if (!isRecord(result)) throw new InputError("result", `must be an object, got ${describe(result)}`);
  const { x, residualNorm, gradient } = result;
  if (residualNorm !== undefined) requireFinite(residualNorm, "result.residualNorm");
  if (gradient !== undefined) requireList(gradient, "result.gradient", columns);
  const claim = { x: toFiniteVector(x, "result.x", columns), residualNorm, gradient };
  return checkLeastSquares(
    matrix,
    toFiniteVector(b, "b", rows),
    toBounds(options, columns),
    claim,
    toleranceOf(options),
  );
}
