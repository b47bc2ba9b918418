import type { Cone } from "@opt/all";
import { describe, expect, test } from "vitest";
import { BOUNDARY_POINTS, canonical, identity } from "../cones.fixtures.js";
import { worstViolation } from "./point.js";

function violationOf(cones: Cone[], s: number[]): number {
  const zeros = s.map(() => 0);
  return worstViolation(canonical({ c: zeros, G: identity(s.length), h: zeros, cones }), Float64Array.from(s), 1e-6);
}

describe.each(BOUNDARY_POINTS)("$cone.type", ({ cone, s, edge }) => {
  const lowered = (by: number): number[] => s.with(edge, s[edge] - by);

  test("holds its boundary, its apex and what is just outside", () => {
    for (const point of [s, s.map(() => 0), lowered(1e-7)])
      expect(violationOf([cone], point)).toBeLessThanOrEqual(1e-6);
  });

  test.each([1, 1e8])("does not hold a point further out, at the scale %d", (scale) => {
    const point = lowered(1e-3).map((entry) => scale * entry);
    expect(violationOf([cone], point)).toBeGreaterThan(1e-6);
  });

  test("is not excused by a large cone before it", () => {
    expect(violationOf([{ type: "second-order", size: 2 }, cone], [1e12, 0, ...lowered(1e-3)])).toBeGreaterThan(1e-6);
  });

  test.each([Number.NaN, Infinity])("does not hold %d", (entry) => {
    expect(violationOf([cone], s.with(edge, entry))).toBeNaN();
  });
});

test.each<[Cone, number[], boolean]>([
  [{ type: "exponential" }, [-1, 0, 0], true],
  [{ type: "exponential" }, [1, 0, 1], false],
  [{ type: "dual-exponential" }, [0, 1, 0], true],
  [{ type: "dual-exponential" }, [0, -1, 1], false],
  [{ type: "rotated-second-order", size: 3 }, [-1, -1, 0], false],
  [{ type: "power", alpha: 0.5 }, [-1, -1, 0], false],
])("%o holds %j: %s", (cone, s, member) => {
  expect(violationOf([cone], s) <= 1e-6).toBe(member);
});

test("terms that cancel set the scale", () => {
  const problem = canonical({ c: [0], G: [[1], [0]], h: [-1000, 1], cones: [{ type: "second-order", size: 2 }] });
  expect(worstViolation(problem, Float64Array.of(1000), 1e-6)).toBeCloseTo(1 / 2000, 15);
});
