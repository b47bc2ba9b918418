import { toCanonical } from "@opt/core/internal";
import { readResult, writeResult } from "@opt/io";
import { expect, test } from "vitest";
import { cancelledAtOrigin } from "./origin.js";

test("an unchecked origin differs only in its residuals, and can be written", () => {
  const Q = { rows: 2, columns: 2, rowIndex: [0], columnIndex: [0], values: [3] };
  const problem = toCanonical({ c: [1, 5], offset: 7, Q, A: [[1, 1]], lower: [2, -5], upper: [3, -1] });
  const [checked, unchecked] = [true, false].map((check) => cancelledAtOrigin(problem, {}, check));
  expect(checked).toMatchObject({ objective: 10, rowValues: Float64Array.of(1), residuals: { primal: 0 } });
  expect(unchecked).toEqual({ ...checked, residuals: { primal: Number.NaN, dual: Number.NaN, gap: Number.NaN } });
  expect(readResult(writeResult(unchecked))).toEqual(unchecked);
});

test("an integer problem that is cancelled at once has no solution and no bound", () => {
  const problem = toCanonical({ c: [1], lower: 0.5, integer: [true] });
  expect(cancelledAtOrigin(problem, {})).toMatchObject({ objective: Infinity, bound: -Infinity, nodes: 0 });
  expect(cancelledAtOrigin(problem, { relax: true }).objective).toBe(0.5);
});
