import { requireNumber } from "@opt/linalg/internal";
import { label } from "../problem/canonical.js";
import type { CanonicalProblem } from "../problem/types.js";
import { measurePrimal } from "./point.js";
import { rowProduct, type Worst } from "./products.js";

/** What rounding alone leaves of a sum that should vanish, as a share of its terms. */
const ROUNDING = 2 ** -51;

/**
 * The continuous problem that is left when the integer columns are fixed at x, and their terms moved to the rows'
 * sides.
 */
export function withIntegersFixed({ integer, ...problem }: CanonicalProblem, x: Float64Array): CanonicalProblem {
  const { A } = problem;
  const { value, terms } = rowProduct(
    A,
    x.map((entry, j) => (integer?.[j] ? entry : 0)),
  );
  const moved = (side: number, i: number): number =>
    Math.abs(side - value[i]) <= ROUNDING * terms[i] ? 0 : side - value[i];
  const fixed = (bound: number, j: number): number => (integer?.[j] ? x[j] : bound);
  const [columnStart, rowIndex, values] = [new Int32Array(A.columns + 1), A.rowIndex.slice(), A.values.slice()];
  let count = 0;
  for (let j = 0; j < A.columns; j++) {
    for (let k = A.columnStart[j]; k < A.columnStart[j + 1] && !integer?.[j]; k++) {
      rowIndex[count] = A.rowIndex[k];
      values[count++] = A.values[k];
    }
    columnStart[j + 1] = count;
  }
  return {
    ...problem,
    exact: undefined,
    A: { ...A, columnStart, rowIndex: rowIndex.slice(0, count), values: values.slice(0, count) },
    rowLower: problem.rowLower.map(moved),
    rowUpper: problem.rowUpper.map(moved),
    lower: problem.lower.map(fixed),
    upper: problem.upper.map(fixed),
  };
}

/**
 * The worst violation once the integer columns are rounded. A row is judged with their terms and without, so a big-M
 * constant can neither magnify a fraction nor excuse the rest of its row.
 */
export function measureIntegral(problem: CanonicalProblem, x: Float64Array): Worst {
  const whole = x.map((entry, j) => (problem.integer?.[j] ? Math.round(entry) : entry));
  const [withTerms, without] = [problem, withIntegersFixed(problem, whole)].map((p) => measurePrimal(p, whole).worst);
  return without.value > withTerms.value ? without : withTerms;
}

/** What keeps x from being an integer solution, in words, and its residual. */
export function judgeIntegral(problem: CanonicalProblem, x: Float64Array, allowed: number) {
  const j = problem.integer?.findIndex((flag, j) => flag === 1 && Math.abs(x[j] - Math.round(x[j])) > allowed) ?? -1;
  const { value, place, index } = measureIntegral(problem, x);
  const failures: string[] = [];
  if (j >= 0) failures.push(`${label(problem, "column", j)} must be an integer, but is ${x[j]}`);
  else if (!(value <= allowed)) {
    const where = place === "cone" ? `cone ${index}` : label(problem, place, index);
    const excess = `${value.toPrecision(3)} (relative; ${allowed.toPrecision(1)} is allowed)`;
    failures.push(`x, with its integers exact, violates ${where} by ${excess}`);
  }
  return { primal: value, failures };
}

/**
 * The distance from an objective to its bound, over the larger of the two. The cap keeps it from rising as either
 * improves.
 */
export function relativeGap(objective: number, bound: number): number {
  if (!Number.isFinite(objective - bound)) return Infinity;
  return Math.min(1, Math.abs(objective - bound) / (Math.max(Math.abs(objective), Math.abs(bound)) || 1));
}

export function requireGap(gap: unknown): number {
  return requireNumber(gap, "options.gap", "a number from 0 to 1", (share) => share >= 0 && share <= 1);
}
