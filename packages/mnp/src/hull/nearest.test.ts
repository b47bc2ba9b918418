import { Random } from "@opt/problems";
import { expect, test } from "vitest";
import { nearestPointInHull, nnls, verifyNearestPoint } from "../index.js";
import { FAMILIES, table, transposed } from "../problems.fixtures.js";

const triangle = [
  [0, 2],
  [3, 0],
  [-2, 1],
];

test("Wolfe's example passes through his corrals", () => {
  const distances: number[] = [];
  const result = nearestPointInHull(triangle, { onProgress: ({ residualNorm }) => distances.push(residualNorm) });
  // From the first point to the edge with the second. The whole triangle's minimiser is outside, so the first leaves.
  expect(distances).toEqual([2, expect.closeTo(6 / Math.sqrt(13), 14)]);
  expect(result).toMatchObject({ status: "optimal", support: [1, 2], iterations: 2, minorCycles: 3 });
  expect([...result.point]).toEqual([expect.closeTo(3 / 26, 14), expect.closeTo(15 / 26, 14)]);
});

test.each(Object.entries(FAMILIES))("%s: the distance is that of the lifted least-squares problem", (_, family) => {
  for (let seed = 0; seed < 60; seed++) {
    const random = new Random(seed);
    const dimension = random.integer(1, 15);
    const points = transposed(family(random, dimension, random.integer(1, 40)));
    const target = points[0].map(() => (seed % 3) ** 3 * 0.2 * random.normal());
    const result = nearestPointInHull(points, { target });
    expect(result.status).toBe("optimal");
    expect(verifyNearestPoint(points, result, { target }).failures).toEqual([]);
    expect(result.support.length).toBeLessThanOrEqual(dimension + 1);
    const lifted = table(dimension + 1, points.length, (i, j) => (i < dimension ? points[j][i] - target[i] : 1));
    const { residualNorm } = nnls(lifted, [...target.map(() => 0), 1]);
    expect(result.distance / Math.hypot(1, result.distance)).toBeCloseTo(residualNorm, 8);
  }
});

test.each([1e-200, 1e200])("units of %d only scale the answer", (unit) => {
  const { status, distance } = nearestPointInHull(triangle.map((point) => point.map((value) => value * unit)));
  expect([status, distance / unit]).toEqual(["optimal", expect.closeTo(3 / Math.sqrt(26), 14)]);
});

test("an outlier, a far origin and a target on a point change nothing", () => {
  const expected = { status: "optimal", support: [1, 2], distance: expect.closeTo(3 / Math.sqrt(26), 14) };
  expect(nearestPointInHull([...triangle, [1e12, 1e12]])).toMatchObject(expected);
  const shifted = triangle.map((point) => point.map((value) => value + 1e9));
  expect(nearestPointInHull(shifted, { target: [1e9, 1e9] })).toMatchObject(expected);
  expect(nearestPointInHull(triangle, { target: [3, 0] })).toMatchObject({
    status: "optimal",
    distance: 0,
    support: [1],
  });
});

test("a stopped run returns a point of the hull", () => {
  const result = nearestPointInHull(triangle, { maxIterations: 1 });
  expect(result.status).toBe("iteration-limit");
  expect(verifyNearestPoint(triangle, result).failures).toEqual([expect.stringContaining("points[2]")]);
});

test("bad input is named", () => {
  expect(() => nearestPointInHull([])).toThrow(/^points must hold/);
  expect(() => nearestPointInHull([[1, 2], [3]])).toThrow(/^points\[1\] must have length 2/);
  expect(() => nearestPointInHull([[1, Number.NaN]])).toThrow(/^points\[0\]\[1\]/);
  expect(() => nearestPointInHull(triangle, { target: [1] })).toThrow(/^options.target/);
});
