import { Random } from "@opt/problems";
import { expect, test } from "vitest";
import type { SparseVector } from "../vectors.js";
import { reduceSupport } from "./caratheodory.js";
import { Combination } from "./combination.js";
import { correctFully, correctPartially } from "./correct.js";
import { nonnegativeStep, projectionStep } from "./segment.js";
import { sparsifyByLp } from "./sparsify.js";

const atom = (...a: number[]): SparseVector => ({ index: Int32Array.from(a.keys()), a: Float64Array.from(a) });

test("both line searches are at least as good as any point of a fine grid", () => {
  const random = new Random(1);
  for (let trial = 0; trial < 200; trial++) {
    const [from, end, target] = [0, 1, 2].map(() => Float64Array.from({ length: 6 }, () => random.integer(0, 4)));
    for (const [search, least] of [
      [projectionStep, -Infinity],
      [nonnegativeStep, 0],
    ] as const) {
      const at = (s: number): number =>
        Math.hypot(...target.map((t, j) => Math.max(least, t - (1 - s) * from[j] - s * end[j])));
      const step = search(from, atom(...end), target);
      expect(step >= 0 && step <= 1).toBe(true);
      expect(at(step)).toBeLessThanOrEqual(Math.min(...Array.from({ length: 201 }, (_, k) => at(k / 200))) + 1e-12);
    }
  }
});

test("a segment of no length gives no step", () => {
  for (const search of [projectionStep, nonnegativeStep]) {
    expect(search(Float64Array.of(0, 0), atom(0, 0), Float64Array.of(1, 1))).toBe(0);
  }
});

test("Carathéodory's reduction keeps the sum, also with repeated and zero vectors", () => {
  const random = new Random(2);
  for (let trial = 0; trial < 100; trial++) {
    const vectors = Array.from({ length: 25 }, () => Float64Array.from({ length: 4 }, () => random.integer(-1, 1)));
    const weights = vectors.map(() => random.uniform());
    const reduced = reduceSupport(vectors, weights);
    expect(Math.min(...reduced)).toBe(0);
    expect(reduced.filter((weight) => weight > 0).length).toBeLessThanOrEqual(4);
    for (let i = 0; i < 4; i++) {
      expect(vectors.reduce((sum, vector, k) => sum + (reduced[k] - weights[k]) * vector[i], 0)).toBeCloseTo(0, 10);
    }
  }
});

test("a partial correction leaves out the atoms without weight, and a full one does not", () => {
  const hull = new Combination([atom(0, 0), atom(1, 0), atom(0, 1)], Float64Array.of(1, 1), false);
  hull.moveTowards(1, 0.25);
  correctPartially(hull, 1);
  expect([...hull.point]).toEqual([expect.closeTo(1, 12), expect.closeTo(0, 12)]);
  correctFully(hull);
  expect([...hull.point]).toEqual([expect.closeTo(0.5, 12), expect.closeTo(0.5, 12)]);
});

test.each([
  { target: [2, 1], reached: [2 / 3, 1 / 3] },
  { target: [0.2, 0.1], reached: [0.2, 0.1] },
])("the linear program goes straight towards $target, and no further", ({ target, reached }) => {
  const hull = new Combination([atom(0, 0), atom(1, 0), atom(0, 1), atom(0.5, 0.5)], Float64Array.from(target), false);
  sparsifyByLp(hull, Infinity);
  expect([...hull.point]).toEqual(reached.map((entry) => expect.closeTo(entry, 7)));
  expect(hull.support().length).toBeLessThanOrEqual(3);
});
