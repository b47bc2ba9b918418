import { verify } from "@opt/core";
import { toCanonical } from "@opt/core/internal";
import { expect, test } from "vitest";
import { scale } from "./scale.js";

// max 3x + 5y with x ≤ 4, 2y ≤ 12, 3x + 2y ≤ 18, in the given units, beside a column that no row touches.
const inUnits = (r, k) =>
  toCanonical({
    sense: "maximize",
    c: [3 * k[0], 5 * k[1], -k[2]],
    A: [
      [1, 0, 0],
      [0, 2, 0],
      [3, 2, 0],
    ].map((row, i) => row.map((entry, j) => entry * r[i] * k[j])),
    rowUpper: [4, 12, 18].map((bound, i) => bound * r[i]),
    lower: 0,
  });
const odd = inUnits([1e-6, 1e5, 1], [1e6, 1e-4, 1e-9]);

test("entries, right sides and costs come out near 1 from any units", () => {
  const { problem } = scale(odd);
  expect(problem.sense).toBe("minimize");
  for (const value of [...problem.A.values, ...problem.rowUpper, ...problem.c]) {
    expect(Math.abs(Math.log2(Math.abs(value)))).toBeLessThan(3);
  }
});

test("factors are powers of two, and an optimum is undone to an optimum", () => {
  const { problem, undoPoint, objectiveUnit } = scale(odd);
  expect(problem.A.values.every((value, k) => Number.isInteger(Math.log2(value / odd.A.values[k])))).toBe(true);
  // The second and third rows bind.
  const [, a20, a11, a21] = problem.A.values;
  const x1 = problem.rowUpper[1] / a11;
  const x = Float64Array.of((problem.rowUpper[2] - a21 * x1) / a20, x1, 0);
  const y2 = problem.c[0] / a20;
  const rowDuals = Float64Array.of(0, (problem.c[1] - a21 * y2) / a11, y2);
  const point = undoPoint({ x, rowDuals, reducedCosts: Float64Array.of(0, 0, problem.c[2]) });
  expect(verify(odd, { status: "optimal", objective: 36, ...point }, { tolerance: 1e-15 }).failures).toEqual([]);
  expect((problem.c[0] * x[0] + problem.c[1] * x[1]) / objectiveUnit).toBeCloseTo(36, 12);
});
