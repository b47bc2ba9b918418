import { describe, expect, test } from "vitest";
import { verify } from "../index.js";

const identity = (n) => Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => Number(i === j)));
const moved = (v, k, by) => v.with(k, v[k] + by);

// A point on the cone's boundary, an orthogonal one on its dual's, and for each an entry whose fall leads outside.
describe.each([
  [{ type: "nonnegative", size: 2 }, [0, 1], [1, 0], 0, 1],
  [{ type: "second-order", size: 3 }, [5, 3, 4], [5, -3, -4], 0, 0],
  [{ type: "rotated-second-order", size: 3 }, [1, 2, 2], [2, 1, -2], 1, 1],
  [{ type: "semidefinite", order: 2 }, [1, 2, 4], [4, -2, 1], 0, 0],
  [{ type: "exponential" }, [1, 1, Math.E], [-1, 0, 1 / Math.E], 2, 1],
  [{ type: "dual-exponential" }, [-1, 0, 1 / Math.E], [1, 1, Math.E], 1, 2],
  [{ type: "power", alpha: 0.25 }, [16, 1, 2], [1 / 32, 1.5, -1], 1, 1],
  [{ type: "dual-power", alpha: 0.25 }, [1 / 32, 1.5, -1], [16, 1, 2], 1, 1],
])("the cone %j", (cone, s, z, primalEntry, dualEntry) => {
  const zeros = s.map(() => 0);
  const weighted = (dual) => (cone.type === "semidefinite" ? dual.with(1, 2 * dual[1]) : dual);
  const problemFor = (dual) => ({ c: weighted(dual), G: identity(s.length), cones: [cone] });
  const check = (x, dual) => verify(problemFor(dual), { status: "optimal", x, coneDuals: dual, reducedCosts: zeros });

  test("accepts a complementary pair", () => {
    expect(check(s, z).failures).toEqual([]);
  });

  test("refuses a point just outside, a dual just outside, and a gap", () => {
    expect(check(moved(s, primalEntry, -1e-3), zeros).failures.join()).toMatch(/x violates cone 0/);
    expect(check(zeros, moved(z, dualEntry, -1e-3)).failures.join()).toMatch(/duals fail in cone 0/);
    expect(check(moved(s, primalEntry, 1e-3), z).failures.join()).toMatch(/^the duality gap/);
  });

  test("judges both kinds of ray", () => {
    const outside = { c: [], G: s.map(() => []), h: moved(s, primalEntry, -1), cones: [cone] };
    const farkas = (problem, cones) => verify(problem, { status: "infeasible", farkasRay: { rows: [], cones } }).ok;
    expect(farkas(outside, z)).toBe(true);
    expect(farkas(outside, moved(z, dualEntry, -1e-3))).toBe(false);
    expect(farkas({ ...outside, h: s }, z)).toBe(false);
    const unbounded = (ray) =>
      verify({ c: [-1], G: ray.map((entry) => [entry]), cones: [cone] }, { status: "unbounded", x: [0], ray: [1] }).ok;
    expect(unbounded(s)).toBe(true);
    expect(unbounded(moved(s, primalEntry, -1e-3))).toBe(false);
  });
});

const holds = (cone, x) => {
  const zeros = x.map(() => 0);
  return verify(
    { c: zeros, G: identity(x.length), cones: [cone] },
    { status: "optimal", x, coneDuals: zeros, reducedCosts: zeros },
  ).ok;
};

test("a huge entry excuses no violation elsewhere in its cone", () => {
  expect(holds({ type: "semidefinite", order: 2 }, [1e12, 0, -1e-3])).toBe(false);
  expect(holds({ type: "semidefinite", order: 2 }, [1e12, 1e6, 0.999])).toBe(false);
  expect(holds({ type: "semidefinite", order: 2 }, [1e12, 1e6, 1])).toBe(true);
  expect(holds({ type: "rotated-second-order", size: 3 }, [5e11, 0.999, 1e6])).toBe(false);
  expect(holds({ type: "exponential" }, [30, 1, 0.99 * Math.exp(30)])).toBe(false);
});

test("the closed edges of the cones belong to them, and a zero cone's duals are free", () => {
  expect(holds({ type: "exponential" }, [-1, 0, 0])).toBe(true);
  expect(holds({ type: "exponential" }, [1, 0, 1e9])).toBe(false);
  expect(holds({ type: "semidefinite", order: 2 }, [0, 1, 0])).toBe(false);
  expect(holds({ type: "zero", size: 1 }, [1e-3])).toBe(false);
  const problem = { c: [-2], G: [[1]], cones: [{ type: "zero", size: 1 }] };
  expect(verify(problem, { status: "optimal", x: [0], coneDuals: [-2], reducedCosts: [0] }).ok).toBe(true);
});
