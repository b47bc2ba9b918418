import { thinLevelSetLp } from "@opt/problems";
import { expect, test } from "vitest";
import { levelSetMeasures } from "./measures.js";

const twoDigits = (value) => Number(value.toPrecision(2));

test.each([
  [0, [1, 1, 11, 0.091, 120]],
  [1e-4, [1, 1e-4, 1.4, 8.9e-6, 1.6e5]],
])("Pν with ν = %d has the values of Table 1", (nu, published) => {
  const { conditionNumber, secondBestGap, diameter, conicRadius } = levelSetMeasures(thinLevelSetLp(nu));
  expect([conditionNumber, secondBestGap, diameter, conicRadius, diameter / conicRadius].map(twoDigits)).toEqual(
    published,
  );
});

test("a level set that is a prism has its measures in closed form", () => {
  // Every x on the segment x₁ + x₂ = 1 is optimal, and s = (t, t) has the gap t.
  const measures = levelSetMeasures({ c: [1, 1], A: [[1, 1]], rowLower: 1, rowUpper: 1, lower: 0 }, { gap: 0.25 });
  expect(measures).toMatchObject({
    secondBestGap: Infinity,
    diameter: expect.closeTo(Math.sqrt(2 + 0.125), 12),
    conicRadius: expect.closeTo(0.25, 12),
    hausdorffDistance: expect.closeTo(0.25 * Math.SQRT2, 9),
  });
});

test.each([
  [{ c: [1, 1], A: [[1, 1]], rowLower: 1, rowUpper: 1, lower: 0 }, {}, /every vertex is optimal/],
  [{ c: [1, 2], A: [[1, 1]], rowLower: 1, lower: [-Infinity, 0] }, { gap: 1 }, /strictly feasible/],
  [{ c: Array(9).fill(1), A: [Array(9).fill(1)], rowLower: 1, lower: 0 }, {}, /at most 8/],
  [{ c: [1], Q: [[1]] }, {}, /linear programs/],
])("what has no measures is refused", (problem, options, message) => {
  expect(() => levelSetMeasures(problem, options)).toThrow(message);
});
