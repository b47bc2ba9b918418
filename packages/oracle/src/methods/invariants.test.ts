import { Random } from "@opt/problems";
import { describe, expect, test } from "vitest";
import type { Combination } from "../hull/combination.js";
import { toInstance, toOracleSettings } from "../input.js";
import { Search } from "../search.js";
import { ball, inner, type Known, polytope } from "../sets.fixtures.js";
import type { OracleOptions } from "../types.js";
import { sparseDot } from "../vectors.js";
import { GeneralMethod } from "./general.js";
import type { Method } from "./method.js";
import { PolarMethod } from "./polar.js";

/** Runs a solve, and shows `inspect` the method after each iteration, with the points that it asked about. */
function watch<M extends Method>(
  kind: new (...parameters: never[]) => M,
  { problem }: Known,
  options: OracleOptions,
  inspect: (method: M, t: number, queries: { x: Float64Array; accepted: boolean }[]) => void,
): void {
  const queries: Parameters<typeof inspect>[2] = [];
  const onProgress: OracleOptions["onProgress"] = ({ iteration }) => {
    if (!(search.method instanceof kind)) throw new Error("another method is running");
    inspect(search.method, iteration, queries.splice(0));
  };
  const settings = toOracleSettings({ maxIterations: 200, tolerance: 1e-4, ...options, onProgress }, problem.c.length);
  const search: Search = new Search(toInstance(problem), settings);
  const dialogue = search.solve();
  let turn = dialogue.next();
  while (!turn.done) {
    const cut = problem.separate(turn.value);
    queries.push({ x: turn.value, accepted: !cut });
    turn = dialogue.next(cut);
  }
  expect(turn.value.iterations).toBeGreaterThan(3);
}

function expectConvexCombination({ atoms, weights, point }: Combination): void {
  expect(Math.min(...weights)).toBeGreaterThanOrEqual(0);
  expect(weights.reduce((sum, weight) => sum + weight)).toBeCloseTo(1, 11);
  const rest = Array.from(point);
  for (const [k, { index, a }] of atoms.entries()) for (const [i, j] of index.entries()) rest[j] -= weights[k] * a[i];
  expect(Math.hypot(...rest)).toBeLessThan(1e-11);
}

const VARIANTS: OracleOptions[] = [
  { correctEvery: 0 },
  { correctEvery: 0, nonnegativeSearch: false },
  { correctEvery: 1 },
  { correctEvery: 7, correction: "partial", nonnegativeSearch: false },
  { correctEvery: 0, sparsify: "caratheodory" },
  { correctEvery: 0, sparsify: "lp" },
];

describe.each(["polar", "packing"] as const)("Algorithm 1 as %s", (method) => {
  test.each(VARIANTS)("keeps its queries, equation (2), Lemma 4 and Theorem 1 with %o", (variant) => {
    const known = polytope(new Random(5), 6, method === "packing");
    const { c, radius } = known.problem;
    // The set holds the unit ball, and halving gives γ₁ ≥ ‖c‖/2.
    const rho = 2;
    let last: { f: number[]; q: number[]; gamma: number } | undefined;
    watch(PolarMethod, known, { method, ...variant }, ({ f, q, gamma, hull, distance }, t, queries) => {
      expectConvexCombination(hull);
      expect(gamma).toBeGreaterThanOrEqual(Math.sqrt(inner(c, c)) / 2);
      expect(known.optimum).toBeLessThanOrEqual((1 + (8 * radius) / Math.sqrt(t)) * gamma);
      if (method === "packing") {
        expect(q.every((entry, j) => entry >= 0 && entry <= Math.min(f[j], hull.point[j] + 1e-14))).toBe(true);
        expect(queries.every(({ x }) => Math.min(...x) >= 0)).toBe(true);
      }
      if (last) {
        const { f: oldF, q: oldQ } = last;
        const difference = oldF.map((entry, j) => entry - oldQ[j]);
        const d = inner(difference, difference);
        const denominator = inner(difference, oldF) + inner(difference, oldQ);
        expect(queries).toHaveLength(denominator > 0 ? 1 : 0);
        for (const { x } of queries)
          for (const [j, entry] of x.entries()) expect(entry).toBeCloseTo((2 * difference[j]) / denominator, 8);
        expect(gamma / last.gamma).toBeCloseTo(queries[0]?.accepted ? 1 + d / denominator : 1, 10);
        expect(distance ** 2).toBeLessThanOrEqual((1 - d / (16 * rho ** 2)) * d);
      }
      last = { f: [...f], q: [...q], gamma };
    });
  });
});

describe.each([0.1, 1, 10])("Algorithm 2 with a radius of %d", (radius) => {
  test.each(VARIANTS)("keeps its queries and Lemma 6 with %o", (variant) => {
    const known = ball([1, -2, 0.5], [0.5 * radius, 0.3 * radius, -0.2 * radius], 0.2 * radius, radius);
    let p = [0, 0, 0, 1];
    let lastGamma = -1;
    watch(GeneralMethod, known, variant, ({ hull, distance, gamma }, t, queries) => {
      expectConvexCombination(hull);
      expect(queries.length).toBeLessThanOrEqual(1);
      for (const { x } of queries)
        for (const [j, entry] of x.entries()) expect(entry / radius).toBeCloseTo(-p[j] / p[3], 9);
      const value = queries[0]?.accepted
        ? inner([1, -2, 0.5], queries[0].x) / Math.hypot(1, 2, 0.5) / radius
        : lastGamma;
      expect(gamma).toBeCloseTo(value, 12);
      expect(distance ** 2).toBeLessThanOrEqual((1 - inner(p, p) / 8) * inner(p, p));
      expect(distance ** 2).toBeLessThanOrEqual(8 / (t + 8));
      [p, lastGamma] = [[...hull.point], gamma];
    });
  });
});

describe.each([
  ["polar", PolarMethod],
  ["packing", PolarMethod],
  ["general", GeneralMethod],
] as const)("the %s method", (method, kind) => {
  const known = polytope(new Random(8), 5, method === "packing");

  test("has no atom left to gain from after a fully corrective step", () => {
    watch<Method>(kind, known, { method }, ({ hull }) => {
      const residual = hull.residual();
      const gains = hull.atoms.map((atom) => sparseDot(atom, residual) - inner(hull.point, residual));
      expect(Math.max(...gains)).toBeLessThan(1e-6 * inner(residual, residual) + 1e-13);
    });
  });

  test.each(["caratheodory", "lp"] as const)("has affinely independent atoms after sparsifying by %s", (sparsify) => {
    watch<Method>(kind, known, { method, correctEvery: 0, sparsify, sparsifyEvery: 20 }, ({ hull }, t) => {
      if (t % 20 === 0) expect(hull.support().length).toBeLessThanOrEqual(hull.point.length + 1);
    });
  });
});
