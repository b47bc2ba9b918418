import { verify } from "@opt/core";
import { sparseLu } from "@opt/linalg";
import fc from "fast-check";
import { expect } from "vitest";

const size = fc.oneof(fc.integer({ min: 1, max: 8 }), fc.integer({ min: 1, max: 40 }));
export const draws = fc.record({ seed: fc.integer(), rows: size, columns: size });

/** The basis is square and regular, what is outside it sits where it says, and what is inside has no dual. */
export function expectVertex(problem, { basis, x, rowValues, rowDuals, reducedCosts }) {
  const { A } = problem;
  const lines = [
    ...basis.columns.map((status, j) => [status, x[j], reducedCosts[j], problem.lower[j], problem.upper[j]]),
    ...basis.rows.map((status, i) => [status, rowValues[i], rowDuals[i], problem.rowLower[i], problem.rowUpper[i]]),
  ];
  const terms = (k) => (k < x.length ? 0 : A[k - x.length].reduce((sum, a, j) => sum + Math.abs(a * x[j]), 0));
  const misplaced = lines.filter(([status, value, dual, lower, upper], k) => {
    if (status === "basic") return dual !== 0;
    if (status === "zero") return lower > -Infinity || upper < Infinity;
    return !(Math.abs(value - (status === "lower" ? lower : upper)) <= 1e-7 * terms(k) + 1e-9 * Number(k >= x.length));
  });
  expect(misplaced).toEqual([]);
  const basic = lines.flatMap(([status], k) => (status === "basic" ? [k] : []));
  expect(basic).toHaveLength(A.length);
  sparseLu(A.map((row, i) => basic.map((k) => row[k] ?? Number(k - x.length === i))));
}

export function expectAnswer({ problem, status, objective }, result) {
  expect(result.status).toBe(status);
  expect(verify(problem, result).failures).toEqual([]);
  if (status !== "optimal") return;
  expect(Math.abs(result.objective - objective)).toBeLessThan(1e-6 * (1 + Math.abs(objective)));
  expectVertex(problem, result);
}
