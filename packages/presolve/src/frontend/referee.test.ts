import { toCanonical } from "@opt/core/internal";
import { expect, test } from "vitest";
import { Referee } from "./referee.js";

const problem = toCanonical({ c: [1, 3], A: [[1, 1]], rowLower: 2, lower: 0 });
const point = (rowDual, reducedCosts) => ({
  x: Float64Array.of(2, 0),
  rowDuals: Float64Array.of(rowDual),
  reducedCosts: Float64Array.from(reducedCosts),
});

test("reduced costs absorb an error in stationarity", () => {
  const referee = new Referee(problem, 1e-8);
  expect(referee.offerPoint(point(1, [0, 1.9]))).toBe(true);
  expect([...referee.bestPoint.point.reducedCosts]).toEqual([0, 2]);
});

test("they absorb none that would need an infinite bound", () => {
  const referee = new Referee({ ...problem, lower: Float64Array.of(0, -Infinity) }, 1e-8);
  expect(referee.offerPoint(point(1, [0, 0]))).toBe(false);
});
