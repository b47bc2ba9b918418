import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { between, Draw, ellipsoidRadius, FAMILIES, fill, instanceOf, reachOf } from "../balls.fixtures.js";
import { type BallOptions, enclosingBall, InputError, type PointList, verifyBall } from "../index.js";
import { METHODS } from "../types.js";

test.each(Object.keys(FAMILIES))("every method agrees with the ellipsoid method: %s", (family) => {
  for (let seed = 1; seed <= 150; seed++) {
    const instance = seed % 50 ? instanceOf(family, seed, 40, 4) : instanceOf(family, seed, 300, 30);
    const results = METHODS.map((method) => enclosingBall(instance.points, { radii: instance.radii, method }));
    const expected = seed <= 6 ? ellipsoidRadius(instance) : results[0].radius;
    for (const { status, center, radius, method } of results) {
      const allowed = 1e-10 * expected + Number.EPSILON * Math.hypot(...center);
      expect(status, `${method}, seed ${seed}`).toBe("optimal");
      expect(Math.abs(radius - expected)).toBeLessThanOrEqual(allowed);
      expect(reachOf(instance, center)).toBeLessThanOrEqual(radius * (1 + 1e-14));
    }
  }
});

describe.each(METHODS)("%s", (method) => {
  test("finds the circle through three points, with the weights that prove it", () => {
    // biome-ignore format: a list of points
    const result = enclosingBall([[0, 0], [3, 1], [6, 0], [3, 9]], { method });
    expect(result).toMatchObject({ status: "optimal", method, support: [0, 2, 3] });
    expect(between([...result.center, result.radius], [3, 4, 5])).toBeLessThan(1e-13);
    expect(between(result.weights, [5 / 18, 5 / 18, 4 / 9])).toBeLessThan(1e-13);
  });

  test("returns a single ball, or one that holds the others, exactly", () => {
    const expected = { status: "optimal", center: Float64Array.of(0.1, 0.7), radius: 3.3, weights: Float64Array.of(1) };
    expect(enclosingBall([[0.1, 0.7]], { radii: [3.3], method })).toMatchObject(expected);
    const nested = enclosingBall([1, 1, -1, 0, 0.1, 0.7], { dimension: 2, radii: [1, 0, 3.3], method });
    expect(nested).toMatchObject({ ...expected, support: [2] });
  });

  test.each([1, 2, 3, 7, 13])("encloses every vertex of the %d-cube, from any start", (n) => {
    const points = fill(2 ** n, (i) => fill(n, (j) => (i >> j) & 1));
    for (const start of [undefined, { center: new Draw(n).point(n), support: [1] }]) {
      const { status, radius } = enclosingBall(points, { method, start });
      expect(status).toBe("optimal");
      expect(radius).toBeCloseTo(Math.sqrt(n) / 2, 11);
    }
  });

  test.each([
    ["nested along a line", 1046, 4],
    ["lattice", 1361, 6],
    ["all touching", 37, 6],
  ])("is not trapped by a ball that touches another from inside: %s", (family, seed, dimensions) => {
    const instance = instanceOf(family, seed, 40, dimensions);
    const { status, radius } = enclosingBall(instance.points, { radii: instance.radii, method });
    expect(status).toBe("optimal");
    expect(radius).toBeCloseTo(ellipsoidRadius(instance), 10);
  });

  test.each([1e-300, 1e-160, 1e-25, 1e25, 1e160, 1e298])("is indifferent to a unit of %d", (unit) => {
    const draw = new Draw(3);
    const [points, radii] = [draw.cloud(50, 4), fill(50, draw.uniform)];
    const scaled = points.map((p) => p.map((value) => value * unit));
    const result = enclosingBall(scaled, { radii: radii.map((r) => r * unit), method });
    expect(result.status).toBe("optimal");
    expect(result.radius / unit).toBeCloseTo(enclosingBall(points, { radii }).radius, 11);
  });

  test("gives one answer for nested, flat and single-precision points, and changes none of them", () => {
    const single = Float32Array.from({ length: 300_000 }, new Draw(4).normal);
    const double = new Float64Array(single);
    const rows = fill(30_000, (i) => double.subarray(10 * i, 10 * i + 10));
    const results = [single, double, rows].map((points) => enclosingBall(points, { dimension: 10, method }));
    for (const result of results) expect(result).toMatchObject({ status: "optimal", radius: results[0].radius });
    expect(double.every((value, k) => value === single[k])).toBe(true);
  });

  test("resumes from an earlier result in fewer iterations, and survives a useless one", () => {
    const points = new Draw(5).cloud(400, 12);
    const start = enclosingBall(points, { method });
    const more = [...points, fill(12, () => 1.7)];
    const [cold, warm] = [enclosingBall(more, { method }), enclosingBall(more, { method, start })];
    const useless = enclosingBall(more, { method, start: { support: [3, 3, 9], center: fill(12, () => 1e200) } });
    for (const { radius } of [warm, useless]) expect(radius).toBeCloseTo(cold.radius, 11);
    if (method !== "primal") expect(warm.iterations).toBeLessThan(cold.iterations / 2);
    else expect(enclosingBall(points, { method, start }).iterations).toBeLessThan(start.iterations);
  });

  test.each<[string, BallOptions, number]>([
    ["iteration-limit", { maxIterations: 2 }, 2],
    ["time-limit", { timeLimit: 0 }, 0],
    ["cancelled", { onProgress: ({ iteration }) => iteration < 3 }, 3],
  ])("still covers every point when it ends as %s", (status, options, iterations) => {
    const points = new Draw(6).cloud(300, 20);
    const result = enclosingBall(points, { method, ...options });
    expect(result).toMatchObject({ status, iterations });
    const { ok, residuals } = verifyBall(points, result);
    expect(ok).toBe(false);
    expect(residuals.primal).toBeLessThan(4 * Number.EPSILON);
  });

  test.each([1e-15, 1e-6, 1e-2])("meets a tolerance of %d", (tolerance) => {
    const points = new Draw(7).cloud(300, 20);
    const { status, radius } = enclosingBall(points, { method, tolerance });
    expect(status).toBe("optimal");
    expect(Math.abs(radius / enclosingBall(points).radius - 1)).toBeLessThan(10 * tolerance);
  });

  test("lets a progress callback solve another problem", () => {
    const points = new Draw(8).cloud(200, 9);
    const onProgress = (): unknown => enclosingBall(new Draw(9).cloud(2000, 30));
    expect(enclosingBall(points, { method, onProgress }).center).toEqual(enclosingBall(points, { method }).center);
  });
});

// biome-ignore format: a table
test.each<[unknown, unknown, string]>([
  [[], {}, "points must hold at least one point"],
  [null, {}, "points must be an array, got null"],
  [[[]], {}, "points[0] must have at least one coordinate"],
  [[[1, 2], [3]], {}, "points[1] must have length 2, got 1"],
  [[[1, 2], [3, NaN]], {}, "points[1][1] must be a finite number, got NaN"],
  [[[1, "2"]], {}, 'points[0][1] must be a finite number, got "2"'],
  [[{ x: 1, y: 2 }], {}, "points[0] must be an array, got an object"],
  [[[1e305]], {}, "points[0][0] must be at most 1e+300 in magnitude"],
  [[[1, 2]], { dimension: 3 }, "points[0] must have length 3"],
  [Float64Array.of(1, 2), {}, "options.dimension is required"],
  [Float64Array.of(1, 2, 3), { dimension: 2 }, "not a multiple of the dimension, 2"],
  [Float64Array.of(1, Infinity), { dimension: 2 }, "points[1] must be a finite number"],
  [[1, null], { dimension: 2 }, "points[1] must be a finite number, got null"],
  [[[1]], { radii: [1, 2] }, "options.radii must have length 1"],
  [[[1]], { radii: [-1] }, "options.radii[0] must be at least 0"],
  [[[1]], { radii: [NaN] }, "options.radii[0] must be a finite number"],
  [[[1]], { method: "welzl" }, "options.method must be one of dual-simplex, primal, dual"],
  [[[1]], { radius: [1] }, "options.radius is unknown"],
  [[[1]], { tolerance: 0 }, "options.tolerance must be"],
  [[[1]], { start: [0] }, "options.start must have a support or a center"],
  [[[1]], { start: { support: [1] } }, "options.start.support[0] must be the index of a point, from 0 to 0"],
])("bad input is named: %j with %j", (points, options, message) => {
  const call = (): unknown => enclosingBall(points as PointList, options as BallOptions);
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
});

describe.runIf(process.env.OPT_DATA)("public point sets", () => {
  test.each(["iris", "digits", "breast-cancer", "stanford-bunny"])("every method solves %s alike", (name) => {
    const text = gunzipSync(readFileSync(join(process.env.OPT_DATA as string, "points", `${name}.csv.gz`))).toString();
    const [header, ...rows] = text.trim().split(/\r?\n/);
    const columns = header.split(",").filter((column) => column !== "label").length;
    const points = rows.map((row) => row.split(",").slice(0, columns).map(Number));
    const results = METHODS.map((method) => enclosingBall(points, { method }));
    for (const result of results) {
      expect(result.status).toBe("optimal");
      expect(result.radius / results[0].radius).toBeCloseTo(1, 11);
      expect(reachOf({ points, radii: points.map(() => 0) }, result.center) / result.radius).toBeCloseTo(1, 13);
    }
  });
});
