import { expect, test } from "vitest";
import { verify } from "./verify.js";

// Minimise 5y + x with x ≥ 3 and x ≤ 1e9·y.
const opening = {
  c: [5, 1],
  A: [
    [0, 1],
    [-1e9, 1],
  ],
  rowLower: [3, -Infinity],
  rowUpper: [Infinity, 0],
  lower: 0,
  integer: [1, 0],
};
const failures = (problem, answer) => verify(problem, { status: "optimal", ...answer }).failures.join();

test("an integer solution needs no duals, and the check says what it leaves out", () => {
  const check = verify(opening, { status: "optimal", x: [1, 3], objective: 8, bound: 6 });
  expect(check).toMatchObject({ ok: true, residuals: { gap: 0.25 }, unchecked: "that no integer point is better" });
});

test("a fraction, a false objective and a bound that the solution refutes all fail", () => {
  expect(failures(opening, { x: [0.5, 3] })).toMatch(/must be an integer/);
  expect(failures(opening, { x: [1, 3], objective: 7 })).toMatch(/objective is stated/);
  expect(failures(opening, { x: [1, 3], bound: 9 })).toMatch(/bound is stated/);
});

test("a big-M constant can neither magnify a fraction nor excuse a violation", () => {
  expect(failures(opening, { x: [3e-9, 3] })).toMatch(/with its integers exact, violates row 1/);
  const unlessOff = { c: [0, -1], A: [[1e9, 1]], rowUpper: 1e9 + 2, integer: [1, 0] };
  expect([failures(unlessOff, { x: [1, 2] }), failures(unlessOff, { x: [1, 3] })]).toEqual([
    "",
    expect.stringMatching(/row 0/),
  ]);
});

test("a claim of infeasibility without a ray is not verified", () => {
  expect(verify(opening, { status: "infeasible", bound: Infinity }).ok).toBe(false);
});
