import type { Basis, BasisStatus, CanonicalProblem, Point } from "@opt/core";
import { times } from "@opt/linalg/internal";
import type { Remainder } from "./extract.js";

const AT_BOUND = 1e-9;

function statusOf(
  value: number,
  dual: number,
  lower: number,
  upper: number,
  before: BasisStatus | undefined,
): BasisStatus {
  const nearer = value - lower <= upper - value ? "lower" : "upper";
  if (!(Math.abs(value - (nearer === "lower" ? lower : upper)) <= AT_BOUND * (1 + Math.abs(value)))) return "basic";
  return dual === 0 && (before ?? "basic") === "basic" ? "basic" : nearer;
}

/**
 * The basis of an undone vertex. What is off its bounds is basic, and what has a dual is not. Of the rest, what
 * presolve kept keeps its status and what it restored is basic. At a doubly degenerate vertex that can be a few too
 * many or too few.
 */
export function undoBasis(original: CanonicalProblem, point: Point, basis: Basis, remainder: Remainder): Basis {
  const { A, lower, upper, rowLower, rowUpper } = original;
  const rowValues = times(A, point.x);
  const [columns, rows]: BasisStatus[][] = [new Array(A.columns), new Array(A.rows)];
  for (let k = 0; k < remainder.columns.length; k++) columns[remainder.columns[k]] = basis.columns[k];
  for (let k = 0; k < remainder.rows.length; k++) rows[remainder.rows[k]] = basis.rows[k];
  for (let j = 0; j < A.columns; j++)
    columns[j] = statusOf(point.x[j], point.reducedCosts[j], lower[j], upper[j], columns[j]);
  for (let i = 0; i < A.rows; i++)
    rows[i] = statusOf(rowValues[i], point.rowDuals[i], rowLower[i], rowUpper[i], rows[i]);
  return { columns, rows };
}
