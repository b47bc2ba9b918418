import { describe, expect, test } from "vitest";
import { between, Draw, ellipsoidRadius, FAMILIES, fill, instanceOf } from "../balls.fixtures.js";
import {
  enclosedBall,
  intersectingBall,
  secondOrderInfimum,
  verifyEnclosedBall,
  verifyIntersectingBall,
  verifySecondOrderInfimum,
} from "../index.js";
import { METHODS } from "../types.js";

// biome-ignore format: a list of points
const PAIR = [[0, 0], [10, 0]];

describe.each(METHODS)("%s", (method) => {
  test("two balls apart are bridged, and enclose nothing", () => {
    const options = { radii: [1, 3], method };
    const center = Float64Array.of(4, 0);
    expect(intersectingBall(PAIR, options)).toMatchObject({ status: "optimal", center, radius: 3, depth: 0 });
    const none = enclosedBall(PAIR, options);
    expect(none).toMatchObject({ status: "infeasible", radius: 0, gap: 3 });
    expect(verifyEnclosedBall(PAIR, none, options).ok).toBe(true);
  });

  test("two balls that overlap share a deepest point, and enclose a ball around it", () => {
    const options = { radii: [6, 8], method };
    const center = Float64Array.of(4, 0);
    expect(intersectingBall(PAIR, options)).toMatchObject({ status: "optimal", center, radius: 0, depth: 2 });
    expect(enclosedBall(PAIR, options)).toMatchObject({ status: "optimal", center, radius: 2, gap: 0 });
  });

  test("balls that touch to within rounding are not called disjoint", () => {
    const result = enclosedBall([[0.1], [0.4]], { radii: [0.15, 0.15], method });
    expect(result.status).toBe("optimal");
    expect(result.radius).toBeCloseTo(0, 14);
  });

  test("the mixed problem contains one ball and meets the other", () => {
    const options = { radii: [1, 3], enclose: [0], method };
    const result = intersectingBall(PAIR, options);
    expect(result).toMatchObject({ status: "optimal", center: Float64Array.of(3, 0), radius: 4 });
    expect(verifyIntersectingBall(PAIR, result, options).ok).toBe(true);
    expect(verifyIntersectingBall(PAIR, result, { radii: [1, 3] }).ok).toBe(false);
  });

  test("a small ball keeps its digits when it joins a support of vast ones", () => {
    const { points, radii } = instanceOf("vast balls that nearly touch", 102114, 50, 6);
    const { status, radius } = intersectingBall(points, { radii, method });
    expect(status).toBe("optimal");
    expect(radius).toBeCloseTo(ellipsoidRadius({ points, radii: radii.map((r) => -r) }), 2);
  });

  test.each([1, 1e-200, 1e100])("a radius of 1e300 stands for no constraint beside centres of size %d", (unit) => {
    const points = [[3, 7], ...PAIR].map((point) => point.map((value) => value * unit));
    const { status, radius, support } = intersectingBall(points, { radii: [1e300, unit, 3 * unit], method });
    expect({ status, support }).toEqual({ status: "optimal", support: [1, 2] });
    expect(radius / unit).toBeCloseTo(3, 13);
    const infimum = secondOrderInfimum([1e300, 5 * unit, unit, 0, 3 * unit, 10 * unit], { dimension: 2, method });
    expect(infimum).toMatchObject({ status: "optimal", support: [1, 2] });
  });

  test("the infimum of two points is the closed form, and of a chain its least point", () => {
    const pair = secondOrderInfimum([1, 0, 3, 10], { dimension: 2, method });
    expect(pair).toMatchObject({ status: "optimal", x: Float64Array.of(-3, 4) });
    expect(between([...pair.duals[0], ...pair.duals[1]], [0.5, 0.5, 0.5, -0.5])).toBeLessThan(1e-15);
    const chain = secondOrderInfimum([5, 1, 2, 0, 9, 3], { dimension: 2, method });
    expect(chain).toMatchObject({ x: Float64Array.of(2, 0), support: [1], duals: [Float64Array.of(1, 0)] });
  });

  test("the infimum's duals attain x₀, and its result is a warm start", () => {
    const points = new Draw(1).cloud(200, 7);
    const start = secondOrderInfimum(points, { method });
    const pairings = start.duals.map((y, k) => y.reduce((total, v, j) => total + v * points[start.support[k]][j], 0));
    expect(pairings.reduce((a, b) => a + b)).toBeCloseTo(start.x[0], 11);
    expect(between(secondOrderInfimum(points, { method, start }).x, start.x)).toBeLessThan(1e-10);
  });
});

test.each(Object.keys(FAMILIES))("radii of either sign agree with the ellipsoid method: %s", (family) => {
  for (let seed = 1; seed <= 40; seed++) {
    const { points, radii } = instanceOf(family, seed, 30, 4);
    const enclose = fill(points.length, (i) => i).filter((i) => seed % 2 === 0 && i % 3 === 0);
    const signed = radii.map((radius, i) => (enclose.includes(i) ? radius : -radius));
    const lifted = points.map((p, i) => [-signed[i], ...p]);
    const expected = seed <= 4 ? ellipsoidRadius({ points, radii: signed }) : -secondOrderInfimum(lifted).x[0];
    for (const method of METHODS) {
      const ball = intersectingBall(points, { radii, enclose, method });
      const infimum = secondOrderInfimum(lifted, { method });
      expect([ball.status, infimum.status], `${method}, seed ${seed}`).toEqual(["optimal", "optimal"]);
      expect(verifyIntersectingBall(points, ball, { radii, enclose }).failures).toEqual([]);
      expect(verifySecondOrderInfimum(lifted, infimum).failures).toEqual([]);
      const scale = Math.abs(expected) + Math.max(...ball.support.map((i) => between(points[i], ball.center)));
      const allowed = 1e-10 * scale + Number.EPSILON * Math.hypot(...ball.center);
      expect(Math.abs(ball.radius - ball.depth - expected)).toBeLessThanOrEqual(allowed);
    }
  }
});
