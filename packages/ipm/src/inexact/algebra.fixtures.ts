// Dense references for the tests of the inexact and the layered method.
import { verify } from "@opt/core";
import { Run, toSettings } from "@opt/core/internal";
import { pivotedQr } from "@opt/linalg";
import { expect } from "vitest";

export const list = (length, make) => Array.from({ length }, (_, k) => make(k));
export const dot = (u, v) => Array.from(u).reduce((sum, entry, k) => sum + entry * v[k], 0);
export const norm = (v) => Math.sqrt(dot(v, v));
export const largest = (v) => Math.max(0, ...Array.from(v, Math.abs));
export const minus = (u, v, factor = 1) => Array.from(u, (entry, k) => entry - factor * v[k]);
export const apply = (M, v) => M.map((row) => dot(row, v));
export const columnsOf = (M) => list(M[0].length, (j) => M.map((row) => row[j]));
export const gaussian = (random, rows, columns) => list(rows, () => list(columns, () => random.normal()));
export const newRun = () => new Run("test", toSettings({}), 1e6);
export const UNLIMITED = { interrupted: () => false, watch() {} };

/** B⁻¹A by columns, or nothing if those columns are no basis. */
export function tableau(A, basis) {
  const qr = pivotedQr(A.map((row) => basis.map((j) => row[j])));
  return qr.rank === A.length ? columnsOf(A).map((column) => qr.solve(column)) : undefined;
}

export function expectAnswer(solve, { problem, status, objective }, options) {
  const result = solve(problem, options);
  expect(result.status).toBe(status);
  if (status === "optimal")
    expect(Math.abs(result.objective - objective)).toBeLessThan(1e-6 * (1 + Math.abs(objective)));
  expect(verify(problem, result).failures).toEqual([]);
  return result;
}
