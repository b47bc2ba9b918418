import { expect, test } from "vitest";
import { between, Draw, fill, type Instance, instanceOf, reachOf } from "../balls.fixtures.js";
import type { ActiveSet, Member } from "../geometry/active-set.js";
import { enclosingBall, secondOrderInfimum } from "../index.js";
import { toBalls } from "../input.js";
import { Run } from "../run.js";
import { type BallOptions, METHODS } from "../types.js";
import type { Observer } from "./observer.js";
import { solveSigned } from "./solve.js";

/** Solves under observation. The observer sees coordinates measured from the largest ball, as `local` has them. */
function watch({ points, radii }: Instance, options: BallOptions, make: (local: Instance) => Observer): void {
  const largest = radii.indexOf(Math.max(...radii));
  const local = {
    points: points.map((p) => p.map((value, j) => value - points[largest][j])),
    radii: radii.map((radius) => radius - radii[largest]),
  };
  const balls = toBalls(points, { radii });
  solveSigned(balls, new Run(options, balls, 0), make(local));
}

function expectTight({ members, x, z }: ActiveSet): void {
  expect(members.length).toBeLessThanOrEqual(x.length + 1);
  for (const { center, radius } of members) expect(between(center, x) + radius).toBeCloseTo(z, 10);
}

function expectInHull(x: readonly number[], members: readonly Member[]): void {
  expect(Math.min(...members.map(({ weight }) => weight))).toBeGreaterThanOrEqual(0);
  expect(members.reduce((total, { weight }) => total + weight, 0)).toBeCloseTo(1, 10);
  const mean = x.map((_, j) => members.reduce((total, { weight, center }) => total + weight * center[j], 0));
  expect(between(mean, x)).toBeLessThan(1e-10);
}

const SAMPLE = fill(400, (seed) => instanceOf(seed % 2 ? "gaussian" : "lattice", seed, 60));

test.each(["dual-simplex", "dual"] as const)("%s keeps a dual feasible pair whose radius never falls", (method) => {
  const events = new Set<string>();
  for (const instance of SAMPLE) {
    let previous = -Infinity;
    watch(instance, { method }, () => ({ event, set, entering }) => {
      events.add(event);
      expectTight(set);
      expectInHull(set.x, entering ? [...set.members, entering] : set.members);
      expect(set.z).toBeGreaterThanOrEqual(previous - 1e-12);
      if (entering) expect(between(entering.center, set.x) + entering.radius).toBeGreaterThan(set.z - 1e-12);
      previous = set.z;
    });
  }
  expect([...events].sort()).toEqual(["dependent-drop", "full-step", "pair", "partial-step"]);
});

test("primal covers every ball after every step, and its radius never rises", () => {
  const events = new Set<string>();
  for (const instance of SAMPLE) {
    let previous = Infinity;
    watch(instance, { method: "primal" }, (local) => ({ event, set }) => {
      events.add(event);
      expectTight(set);
      expect(reachOf(local, set.x)).toBeCloseTo(set.z, 10);
      expect(set.z).toBeLessThanOrEqual(previous + 1e-12);
      if (event === "vertex") expect(set.locate(set.x).height).toBeLessThan(1e-10);
      previous = set.z;
    });
  }
  expect([...events].sort()).toEqual(["blocked", "vertex"]);
});

// The bisectors of these three balls meet in a conic of eccentricity 2 / ρ.
const TRIANGLE = [
  [0, 0, 0],
  [2, 1, 0],
  [2, -1, 0],
];
const CONICS = [
  { rho: 0, kind: "ray", x: 5 / 4 },
  { rho: 1, kind: "hyperbola", x: 2 / 3 },
  { rho: 2, kind: "parabola", x: 1 / 8 },
  { rho: 2.1, kind: "ellipse", x: 0.59 / 8.2 },
];

test.each(CONICS)("primal comes down a $kind to its vertex", ({ rho, kind, x }) => {
  const instance = { points: TRIANGLE, radii: [rho, 0, 0] };
  const options = { method: "primal", start: { center: [x + 0.01, 0.001, 0.2] } } as const;
  const steps: string[] = [];
  watch(
    instance,
    options,
    () =>
      ({ event, path }) =>
        steps.push(`${path?.kind} ${event}`),
  );
  expect(steps.at(-1)).toBe(`${kind} vertex`);
  const { center, radius } = enclosingBall(TRIANGLE, { radii: instance.radii, ...options });
  expect(between(center, [x, 0, 0])).toBeLessThan(1e-12);
  expect(radius).toBeCloseTo(x + rho, 12);
});

test.each(CONICS)("the dual methods climb a $kind to a fourth ball", ({ rho, kind, x }) => {
  const instance = { points: [...TRIANGLE, [x, 0, x + rho + 0.01]], radii: [rho, 0, 0, 0] };
  for (const method of ["dual-simplex", "dual"] as const) {
    const steps: string[] = [];
    watch(instance, { method, start: { support: [0, 1, 2] } }, () => ({ event, set, path }) => {
      expectTight(set);
      steps.push(`${path?.kind} ${event}`);
    });
    expect(steps).toEqual([`${kind} full-step`]);
  }
});

test.each(["dual-simplex", "dual"] as const)("%s rises even when one ball all but contains the rest", (method) => {
  for (let seed = 0; seed < 400; seed++) {
    const { points, radii } = instanceOf("barely protruding", seed, 60);
    const seen: number[] = [];
    const { radius } = enclosingBall(points, { radii, method, onProgress: (progress) => seen.push(progress.radius) });
    expect(Math.min(...[...seen.slice(1), radius].map((z, k) => z - seen[k]))).toBeGreaterThan(-1e-14);
  }
});

test("the dual radii rise to the optimum, and the primal radii fall to it", () => {
  const { points, radii } = { points: new Draw(5).cloud(500, 8), radii: fill(500, new Draw(6).uniform) };
  for (const method of METHODS) {
    const seen: number[] = [];
    const { radius } = enclosingBall(points, { radii, method, onProgress: (progress) => seen.push(progress.radius) });
    expect(seen.length).toBeGreaterThan(4);
    expect(seen).toEqual([...new Set(seen)].sort((a, b) => (method === "primal" ? b - a : a - b)));
    expect(Math.min(...seen.map((z) => (method === "primal" ? z - radius : radius - z)))).toBeGreaterThan(-1e-12);
  }
});

test.each([
  { n: 10, m: 100, iterations: 6.44, curveSearches: 6.68 },
  { n: 10, m: 1000, iterations: 8.12, curveSearches: 8.76 },
  { n: 100, m: 100, iterations: 15.56, curveSearches: 15.56 },
  { n: 100, m: 1000, iterations: 20.96, curveSearches: 21.16 },
])("the counts for $n × $m are within 15% of Cavaleiro and Alizadeh's Table 1", (row) => {
  const draw = new Draw(row.n + row.m);
  const results = fill(50, () => secondOrderInfimum(draw.cloud(row.m, row.n)));
  for (const field of ["iterations", "curveSearches"] as const) {
    const mean = results.reduce((total, result) => total + result[field], 0) / results.length;
    expect(Math.abs(mean / row[field] - 1)).toBeLessThan(0.15);
  }
});
