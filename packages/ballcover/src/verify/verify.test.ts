import { expect, test } from "vitest";
import {
  type BallCertificate,
  InputError,
  verifyBall,
  verifyEnclosedBall,
  verifyIntersectingBall,
  verifySecondOrderInfimum,
} from "../index.js";

const LINE = [[0], [2], [10]];
const RIGHT = { center: [5], radius: 5, support: [0, 2], weights: [0.5, 0.5] };

test("a true certificate passes with no residual", () => {
  expect(verifyBall(LINE, RIGHT)).toEqual({ ok: true, failures: [], residuals: { primal: 0, dual: 0, gap: 0 } });
});

test.each<[Partial<BallCertificate>, string]>([
  [{ radius: 5 - 1e-8 }, "the constraint of point 0 is violated"],
  [{ radius: 5 + 1e-8 }, "point 0 is in the support, but its constraint is slack"],
  [{ center: [6], radius: 4, support: [1, 2] }, "the constraint of point 0 is violated"],
  [{ center: [6], radius: 6, support: [0], weights: [1] }, "do not average the support to the centre"],
  [{ weights: [1, 1] }, "do not add up to 1"],
  [{ support: [], weights: [] }, "do not add up to 1"],
  [{ support: [0, 0, 2], weights: [1, -0.5, 0.5] }, "a weight is negative"],
  [{ center: [1e308], radius: 1e308 }, "do not average"],
])("%j is refused", (change, complaint) => {
  const { ok, failures } = verifyBall(LINE, { ...RIGHT, ...change });
  expect(ok).toBe(false);
  expect(failures.join()).toContain(complaint);
});

test("distance from the origin excuses only the rounding of the centre", () => {
  const far = LINE.map(([x]) => [x + 1e9]);
  expect(verifyBall(far, { ...RIGHT, center: [1e9 + 5] }).ok).toBe(true);
  expect(verifyBall(far, { ...RIGHT, center: [1e9 + 5], radius: 5 - 1e-6 }).ok).toBe(false);
});

test("a vast ball does not excuse a miss of a small one", () => {
  const points = [[0], [10], [5e12]];
  const radii = [1, 1, 5e12];
  const claim = { center: [5], radius: 4, support: [0, 1], weights: [0.5, 0.5] };
  expect(verifyIntersectingBall(points, claim, { radii }).ok).toBe(true);
  expect(verifyIntersectingBall(points, { ...claim, radius: 4 - 1e-6 }, { radii }).ok).toBe(false);
});

test("an enclosed ball must be the largest, and a gap must be the true one", () => {
  const options = { radii: [7, 9, 7] };
  expect(verifyEnclosedBall(LINE, { ...RIGHT, radius: 2 }, options).ok).toBe(true);
  expect(verifyEnclosedBall(LINE, { ...RIGHT, radius: 1 }, options).ok).toBe(false);
  expect(verifyEnclosedBall(LINE, { ...RIGHT, radius: 0, gap: 1 }, options).ok).toBe(false);
  expect(() => verifyEnclosedBall(LINE, { ...RIGHT, radius: 3, gap: 1 }, options)).toThrow("result.gap must be 0");
});

// biome-ignore format: a table
test.each([
  [[[0.5, 0.5], [0.5, -0.5]], ""],
  [[[0.5, 0.6], [0.5, -0.6]], "outside the cone"],
  [[[1, 1], [1, -1]], "do not add up"],
  [[[0.5, 0.4], [0.5, -0.4]], "the dual objective differs"],
])("the conic duals %j are judged", (duals, complaint) => {
  const claim = { x: [-3, 4], support: [0, 1], weights: [0.6, 0.4], duals };
  const { ok, failures } = verifySecondOrderInfimum([1, 0, 3, 10], claim, { dimension: 2 });
  expect(ok).toBe(complaint === "");
  expect(failures.join()).toContain(complaint);
});

test.each([null, { ...RIGHT, center: [1, 2] }, { ...RIGHT, support: [0, 3] }, { ...RIGHT, radius: NaN }])(
  "a malformed result throws: %j",
  (result) => expect(() => verifyBall(LINE, result as BallCertificate)).toThrow(InputError),
);
