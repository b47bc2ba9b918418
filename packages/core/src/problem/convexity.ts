import { PivotError, type SparseMatrix, sparseCholesky } from "@opt/linalg";
import { diagonalOf, isSymmetric, TripletList } from "@opt/linalg/internal";
import { UnsupportedError } from "../errors.js";
import { label } from "./canonical.js";
import type { CanonicalProblem } from "./types.js";

/** With Q scaled to a unit diagonal, an eigenvalue this far below zero is put down to the rounding of its entries. */
const ROUNDING = 1e-7;

/** Scaling may part mirror entries that differ by rounding, so only one of them is kept. */
function lowerTriangle({ columns, columnStart, rowIndex }: SparseMatrix, values: Float64Array): Float64Array {
  for (let j = 0; j < columns; j++) {
    for (let k = columnStart[j]; k < columnStart[j + 1] && rowIndex[k] < j; k++) values[k] = 0;
  }
  return values;
}

/** Throws unless the objective is convex, or concave for a maximisation. Otherwise stationarity proves nothing. */
export function requireConvex(problem: CanonicalProblem): void {
  const { Q } = problem;
  if (!Q) return;
  const maximised = problem.sense === "maximize";
  const refuse = (column: number): never => {
    const need = maximised ? "negative semidefinite in a maximisation" : "positive semidefinite in a minimisation";
    const where = label(problem, "column", column);
    throw new UnsupportedError(
      "non-convex objective",
      `the objective is non-convex: Q must be ${need}, and fails at ${where}`,
    );
  };
  const sign = maximised ? -1 : 1;
  const roots = diagonalOf(Q).map((entry) => Math.sqrt(sign * entry));
  const values = new Float64Array(Q.values.length);
  let dominant = true;
  for (let j = 0; j < Q.columns; j++) {
    let offDiagonal = 0;
    for (let k = Q.columnStart[j]; k < Q.columnStart[j + 1]; k++) {
      values[k] = (sign * Q.values[k]) / roots[Math.min(j, Q.rowIndex[k])] / roots[Math.max(j, Q.rowIndex[k])];
      if (!Number.isFinite(values[k])) refuse(roots[j] > 0 ? Q.rowIndex[k] : j);
      if (Q.rowIndex[k] !== j) offDiagonal += Math.abs(Q.values[k]);
    }
    if (offDiagonal > (1 + ROUNDING) * roots[j] ** 2) dominant = false;
  }
  if (dominant) return;
  try {
    const scaled = { ...Q, values: isSymmetric(Q) ? values : lowerTriangle(Q, values) };
    const { replacedPivots, analysis } = sparseCholesky(scaled, { regularization: ROUNDING });
    if (replacedPivots === 0) return;
    // Once more without regularisation, which names the column.
    const shifted = new TripletList(values.length + Q.columns).addAll(scaled);
    for (let j = 0; j < Q.columns; j++) shifted.add(j, j, ROUNDING);
    sparseCholesky(shifted.toMatrix(Q.rows, Q.columns), { analysis });
  } catch (error) {
    if (error instanceof PivotError) refuse(error.index);
    throw error;
  }
}
