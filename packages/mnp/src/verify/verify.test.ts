import { expect, test } from "vitest";
import { verifyLeastSquares, verifyNearestPoint } from "../index.js";
import { table } from "../problems.fixtures.js";

const identity = table(2, 2, (i, j) => +(i === j));

test.each([
  [{ x: [1, 0], residualNorm: 2, gradient: [0, 2] }, undefined],
  [{ x: [1, -2] }, /outside its bounds/],
  [{ x: [0, 0] }, /Moving x\[0\]/],
  [{ x: [1 + 1e-8, 0] }, /Moving x\[0\]/],
  [{ x: [1, 0], residualNorm: 1.9 }, /residualNorm/],
  [{ x: [1, 0], gradient: [0, Number.NaN] }, /gradient\[1\]/],
])("the claim %o for b = (1, −2) fails as %s", (claim, failure) => {
  const { ok, failures } = verifyLeastSquares(identity, [1, -2], claim);
  expect([ok, failures]).toEqual(failure ? [false, [expect.stringMatching(failure)]] : [true, []]);
});

test("upper bounds count", () => {
  expect(verifyLeastSquares(identity, [3, 3], { x: [1, 1] }, { upper: 1 }).ok).toBe(true);
  expect(verifyLeastSquares(identity, [3, 0], { x: [1, 1] }, { upper: 1 }).ok).toBe(false);
});

test("neither a huge row, a huge null vector, overflow nor underflow excuses an error", () => {
  expect(verifyLeastSquares(identity, [1e12, 1], { x: [1e12, 0] }).ok).toBe(false);
  expect(verifyLeastSquares([[1, -1]], [1], { x: [1e20, 1e20] }).ok).toBe(false);
  expect(verifyLeastSquares([[1e200]], [1], { x: [1e200] }).ok).toBe(false);
  expect(verifyLeastSquares([[1e-200]], [1e-200], { x: [0] }).ok).toBe(false);
});

test.each([
  [{ point: [0.5, 0.5], support: [0, 1], weights: [0.5, 0.5], distance: Math.SQRT1_2 }, undefined],
  [{ point: [1, 0], support: [0], weights: [1] }, /Moving towards points\[1\]/],
  [{ point: [0.25, 0.25], support: [0, 1], weights: [0.25, 0.25] }, /add up to 0.5/],
  [{ point: [0, 0], support: [0, 1], weights: [0.5, 0.5] }, /do not average/],
  [{ point: [0.5, 0.5], support: [0, 1, 1], weights: [0.5, 1, -0.5] }, /negative/],
  [{ point: [0.5, 0.5], support: [0, 1], weights: [0.5, 0.5], distance: 0.7 }, /distance is 0.7/],
])("the claim %o for a segment fails as %s", (claim, failure) => {
  const { ok, failures } = verifyNearestPoint(identity, claim);
  expect([ok, failures]).toEqual(failure ? [false, [expect.stringMatching(failure)]] : [true, []]);
});
