import { expect, test } from "vitest";
import { type OracleClaim, verifyOracle } from "../index.js";

// Maximise x + y with x ≤ 1 and y ≤ 2.
const problem = { sense: "maximize" as const, c: [1, 1], radius: 10, cuts: [{ a: [1, 0], b: 1 }] };
const claim: OracleClaim = {
  status: "optimal",
  x: [1, 2],
  objective: 3,
  bound: 3,
  cuts: [...problem.cuts, { index: [1], a: [2], b: 4 }],
  multipliers: [1, 0.5],
  tolerance: 1e-6,
};

const near = (value: number): unknown => expect.closeTo(value, 12);

test("a true claim passes, in either sense", () => {
  expect(verifyOracle(problem, claim)).toEqual({ ok: true, failures: [], bound: near(3), gap: near(0) });
  const minimised = verifyOracle({ ...problem, sense: "min", c: [-1, -1] }, { ...claim, objective: -3, bound: -3 });
  expect(minimised).toMatchObject({ ok: true, bound: near(-3) });
});

test("the radius pays for what the cuts miss, and x ≥ 0 for what they overshoot", () => {
  const overshoot = { ...claim, multipliers: [2, 0.5] };
  expect(verifyOracle(problem, overshoot).bound).toEqual(near(14));
  expect(verifyOracle({ ...problem, nonnegative: true }, overshoot).bound).toEqual(near(4));
});

test("vast multipliers that cancel prove nothing by rounding", () => {
  // With y = 2 and x ≤ 1 the maximum of x is 1. In doubles the last two terms absorb the first, and the sum comes to 0.
  const cuts = [...problem.cuts, { a: [0, 1], b: 2 }, { a: [0, -1], b: -2 }];
  const forged = { ...claim, x: [0, 2], objective: 0, bound: 0, cuts, multipliers: [1, 1e20, 1e20] };
  expect(verifyOracle({ ...problem, c: [1, 0] }, forged).ok).toBe(false);
});

test.each<[Partial<OracleClaim>, RegExp]>([
  [{ bound: 2.999 }, /prove the bound 3[.\d]*, not 2.999/],
  [{ multipliers: [1, 0] }, /prove the bound 11/],
  [{ multipliers: [-1, 0.5] }, /multipliers\[0\] is negative/],
  [{ objective: 3.1 }, /objective at x is 3/],
  [{ x: [2, 1] }, /violates problem.cuts\[0\]/],
  [{ x: [0, 2], objective: 2 }, /gap/],
  [{ x: [1, 3], objective: 4 }, /beats the bound/],
  [{ x: undefined }, /no point/],
  [{ status: "infeasible" }, /contradiction/],
  [{ status: "infeasible", multipliers: [0, 0] }, /contradiction/],
  [{ multipliers: [1e308, 1e308], status: "cancelled" }, /prove the bound/],
])("the change %o is caught", (change, failure) => {
  const { ok, failures } = verifyOracle(problem, { ...claim, ...change });
  expect(ok).toBe(false);
  expect(failures.join()).toMatch(failure);
});
