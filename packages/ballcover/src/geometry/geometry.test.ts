import { Heap } from "@opt/kernels";
import { expect, test } from "vitest";
import { between, Draw, fill } from "../balls.fixtures.js";
import { toBalls } from "../input.js";
import { ActiveSet } from "./active-set.js";
import { intersectBisectors } from "./bisectors.fixtures.js";
import { Cloud } from "./cloud.js";
import { Path } from "./path.js";
import { difference, dot, zeros } from "./vectors.js";

test("the factors reproduce M, with Q orthonormal, as members come and go, the base included", () => {
  const draw = new Draw(1);
  const n = 9;
  const set = new ActiveSet({ index: 0, center: draw.point(n), radius: 0 });
  for (let index = 1; index < 400; index++) {
    const size = set.members.length;
    if (size === 1 || (size <= n && draw.below(5) < 3)) set.add({ index, center: draw.point(n), radius: 0 }, 0);
    else set.drop(draw.below(size));
    set.members.slice(1).forEach(({ center }, k, columns) => {
      const column = difference(center, set.base.center);
      const unit = fill(columns.length, (j) => Number(j === k));
      expect(between(set.qr.expand(set.qr.project(column)), column)).toBeLessThan(1e-12);
      expect(between(set.qr.solve(set.qr.project(column)), unit)).toBeLessThan(1e-10);
      expect(between(set.qr.project(set.qr.expand(unit)), unit)).toBeLessThan(1e-13);
    });
  }
});

test("a path has the eccentricity and the vertex that the recurrence on bisectors gives", () => {
  const draw = new Draw(2);
  const kinds = new Set<string>();
  for (let trial = 0; trial < 300; trial++) {
    const [n, size] = [6, 2 + draw.below(5)];
    const x = draw.point(n);
    const lengths = fill(size, () => 1 + 3 * draw.uniform()).sort((a, b) => a - b);
    const points = lengths.map((length) => draw.direction(n).map((v, j) => x[j] + length * v));
    const radii = lengths.map((length) => 5 - length);
    const [first, ...others] = points.map((center, index) => ({ index, center, radius: radii[index] }));
    const set = Object.assign(new ActiveSet(first), { x, z: 5 });
    for (const ball of others) set.add(ball, 0);
    const { normal, height } = set.locate(x);
    const path = new Path(set, normal, height, "shrink");
    const { eccentricity, vertex } = intersectBisectors({ points, radii });
    expect(Math.abs(path.radiusRate) / Math.sqrt(dot(path.axis, path.axis))).toBeCloseTo(eccentricity, 7);
    expect(path.kind).toBe(eccentricity > 1 ? "hyperbola" : "ellipse");
    path.follow(path.vertex);
    expect(between(set.x, vertex)).toBeLessThan(1e-6);
    kinds.add(path.kind);
  }
  expect(kinds.size).toBe(2);
});

test.each([
  { count: 301, dimension: 2 },
  { count: 300, dimension: 7 },
  { count: 300, dimension: 11 },
  { count: 140_001, dimension: 2 },
  { count: 3000, dimension: 101 },
])(
  "a pass over $count balls in $dimension dimensions finds the farthest, whatever it skips",
  ({ count, dimension }) => {
    const draw = new Draw(count);
    const points = Float64Array.from({ length: count * dimension }, draw.normal);
    Heap.temporary((heap) => {
      const cloud = new Cloud(toBalls(points, { dimension, radii: fill(count, draw.uniform) }), heap);
      const balls = fill(count, (i) => cloud.ball(i));
      let x = zeros(dimension);
      // Enough passes to outlast the history of centres.
      for (let pass = 0; pass < (count > 1e4 ? 3 : 150); pass++) {
        x = x.map((value) => value + 0.1 * draw.normal());
        const reaches = balls.map(
          ({ center, radius }) => Math.sqrt(dot(difference(center, x), difference(center, x))) + radius,
        );
        const { index, reach } = cloud.farthest(x, -Infinity, 0);
        expect(index).toBe(reaches.indexOf(reaches.reduce((a, b) => Math.max(a, b))));
        expect(reach).toBeCloseTo(reaches[index], 12);
      }
    });
  },
);
