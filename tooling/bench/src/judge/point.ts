import type { CanonicalProblem, SparseMatrix } from "@opt/all";
import { entriesOf, shiftIntoCone } from "./cones.js";

/** Mx + constant, and for each entry the sum of its terms' magnitudes. */
function affine(M: SparseMatrix, x: Float64Array, constant?: Float64Array): Record<"values" | "terms", Float64Array> {
  const values = constant?.slice() ?? new Float64Array(M.rows);
  const terms = values.map(Math.abs);
  for (let j = 0; j < M.columns; j++) {
    for (let k = M.columnStart[j]; k < M.columnStart[j + 1]; k++) {
      values[M.rowIndex[k]] += M.values[k] * x[j];
      terms[M.rowIndex[k]] += Math.abs(M.values[k] * x[j]);
    }
  }
  return { values, terms };
}

/** Terms below 1 count as 1, or rounding beside a bound of zero would be a violation of 100%. */
function violation(value: number, terms: number, lower: number, upper: number): number {
  return Math.max(lower - value, value - upper, 0) / Math.max(1, terms);
}

function linearViolation({ A, lower, upper, rowLower, rowUpper }: CanonicalProblem, x: Float64Array): number {
  const { values, terms } = affine(A, x);
  let worst = 0;
  for (let j = 0; j < A.columns; j++) worst = Math.max(worst, violation(x[j], Math.abs(x[j]), lower[j], upper[j]));
  for (let i = 0; i < A.rows; i++) worst = Math.max(worst, violation(values[i], terms[i], rowLower[i], rowUpper[i]));
  return worst;
}

function conicViolation({ G, h, cones }: CanonicalProblem, x: Float64Array, allowed: number): number {
  if (!G || !cones) return 0;
  const { values, terms } = affine(G, x, h);
  let worst = 0;
  let start = 0;
  for (const cone of cones) {
    const end = start + entriesOf(cone);
    const largest = terms.subarray(start, end).reduce((most, entry) => Math.max(most, entry), 1);
    if (!Number.isFinite(largest)) return Number.NaN;
    // These two are lists of rows, and each row has its own scale.
    const separable = cone.type === "zero" || cone.type === "nonnegative";
    for (let i = start; i < end; i++) values[i] /= separable ? Math.max(1, terms[i]) : largest;
    worst = Math.max(worst, shiftIntoCone(cone, values.subarray(start, end), allowed));
    start = end;
  }
  return worst;
}

/** The worst violation of a row, bound or cone, relative to its terms. NaN if x is not finite. */
export function worstViolation(problem: CanonicalProblem, x: Float64Array, allowed: number): number {
  return Math.max(linearViolation(problem, x), conicViolation(problem, x, allowed));
}

/** ½xᵀQx + cᵀx + offset. */
export function objectiveAt({ Q, c, offset }: CanonicalProblem, x: Float64Array): number {
  const Qx = Q && affine(Q, x).values;
  return c.reduce((sum, cost, j) => sum + (cost + (Qx ? Qx[j] / 2 : 0)) * x[j], offset);
}
