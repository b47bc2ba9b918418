import { InputError } from "@opt/linalg";
import { plantedSystem, Random } from "@opt/problems";
import { assert, expect, test } from "vitest";
import { boxOf } from "../geometry/boxes.js";
import { onFlat, sum, systemOf, vertices } from "../systems.fixtures.js";
import { Work } from "../work.js";
import { basicProcedure } from "./basic-procedure.js";
import { diagonalEllipsoid } from "./ellipsoid.js";
import { matrixProjection, projectColumns, searchUnitCube } from "./matrix-projection.js";
import { shrinkBox } from "./shrink.js";

test.each([basicProcedure, matrixProjection])("%o only halves, and loses no vertex of the box", (procedure) => {
  let halvings = 0;
  for (let seed = 0; seed < 8; seed++) {
    const equations = plantedSystem(new Random(seed), 8, "no interior");
    const system = systemOf(equations);
    const corners = vertices(equations).filter((x) => x.every((entry) => entry <= 64));
    let before = system.units.map(() => 64);
    const { point } = shrinkBox(system, boxOf(system, [2 ** -16, 64]), procedure, Work.from({}), (u) => {
      assert(u.every((size, j) => [before[j], before[j] / 2, 0].includes(size)));
      for (const x of corners) assert(x.every((entry, j) => entry <= u[j]));
      before = u.slice();
      halvings++;
    });
    expect(point).toBeDefined();
  }
  expect(halvings).toBeGreaterThan(100);
});

test.each([
  [4, 61],
  [10, 391],
  [30, 3571],
])("Algorithm 2.1 on Σx = −1e-9 with %d columns takes %d steps, each worth 1/(4n)", (n, expected) => {
  const totals: number[] = [];
  onFlat({ A: [new Array(n).fill(1)], b: [-1e-9] }, 1, (flat) =>
    projectColumns(n, (X, u) => {
      totals.push(sum(u));
      return flat.project(X);
    }),
  );
  expect(totals.length - 1).toBe(expected);
  assert(totals.every((total, k) => k === 0 || totals[k - 1] - total >= 1 / (4 * n)));
});

test("searchUnitCube works on any convex set", () => {
  const ball = (centre: number[], radius: number) => (x: Float64Array) => {
    const share = Math.min(1, radius / Math.hypot(...x.map((entry, j) => entry - centre[j])));
    return x.map((entry, j) => centre[j] + share * (entry - centre[j]));
  };
  const found = searchUnitCube(ball([-0.2, 0.8, 0.7], 0.4), 3);
  assert("point" in found);
  expect(Math.min(...found.point)).toBeGreaterThanOrEqual(0);
  expect(Math.hypot(found.point[0] + 0.2, found.point[1] - 0.8, found.point[2] - 0.7)).toBeLessThanOrEqual(0.4);
  expect(searchUnitCube(ball([-0.39, 0.8, 0.7], 0.4), 3)).toEqual({ belowHalf: [0] });
  expect(() => searchUnitCube(() => [1, Number.NaN], 2)).toThrow(/project\(x\)\[1\]/);
  expect(() => searchUnitCube((x) => x, 0)).toThrow(InputError);
});

test("the ellipsoid keeps a planted solution of zeros and ones", () => {
  let fixings = 0;
  for (let seed = 0; seed < 10; seed++) {
    const random = new Random(seed);
    const x = Array.from({ length: 8 }, (_, j) => Number(j > 4 && random.chance(0.7)));
    const A = Array.from({ length: 3 }, () => x.map(() => random.integer(-5, 5)));
    A.push(x.map((_, j) => (j < 4 ? random.integer(1, 9) : 0)));
    const b = A.map((row) => sum(row.map((entry, j) => entry * x[j])));
    const { point } = diagonalEllipsoid(systemOf({ A, b }), Work.from({}), (centre, axes) => {
      assert.isAtMost(sum(x.map((entry, j) => (entry === centre[j] ? 0 : ((entry - centre[j]) / axes[j]) ** 2))), 1);
      fixings += Number(axes.includes(0));
    });
    expect(point).toBeDefined();
  }
  expect(fixings).toBeGreaterThan(0);
});
