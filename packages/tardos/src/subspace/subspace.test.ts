import { Random } from "@opt/problems";
import { expect, test } from "vitest";
import { imbalanceOf } from "../circuits/imbalance.js";
import { basicLift, leastNormLift, leastNormPoint } from "./lifts.js";
import { atMost, contains, isOrthogonal, kernel, randomMatrix, randomVector, vector } from "./programs.fixtures.js";
import { range, without } from "./vector.js";

const SEEDS = range(1, 13);

test.each(SEEDS)("pivots keep the subspace and its complement (seed %i)", (seed) => {
  const random = new Random(seed);
  const A = randomMatrix(random, 4, 9, 9).map((row) => row.map((entry) => (random.chance(0.4) ? 0 : entry)));
  const W = kernel(A);
  for (let round = 0; round < 5; round++) {
    W.prefer(new Set(random.permutation(9).slice(0, 4)));
    const w = W.complete(randomVector(random, 9, -9, 9));
    for (const row of A) expect(vector(row).dot(w).sign).toBe(0);
    for (const row of A) expect(isOrthogonal(W, vector(row)) && contains(W.dual(), vector(row))).toBe(true);
  }
});

test("closure, deletion and contraction follow the columns' dependences", () => {
  const W = kernel([
    [1, 0, 2, 0, 1, 0],
    [0, 1, 3, 0, 1, 0],
    [0, 0, 0, 1, 1, 0],
  ]);
  expect(W.loops).toEqual(new Set([5]));
  expect(W.closure(new Set([0, 2]))).toEqual(new Set([0, 1, 2, 5]));
  const [deleted, contracted] = [W.restrict(new Set([0, 1, 2])), W.project(new Set([1, 3, 4]))];
  expect([deleted.rank, contracted.rank]).toEqual([2, 1]);
  expect(contains(deleted, vector([2, 3, -1, 0, 0, 0]))).toBe(true);
  expect(contains(contracted, vector([0, 7, 0, 1, -1, 0]))).toBe(true);
  expect(contracted.loops).toEqual(new Set([1]));
});

test.each(SEEDS)("projections and lifts are shortest, and κ bounds the lifts (seed %i)", (seed) => {
  const random = new Random(seed);
  const primal = kernel(randomMatrix(random, 3, 7));
  const { kappa } = imbalanceOf(primal);
  for (const W of [primal, primal.dual()]) {
    const d = randomVector(random, 7, -9, 9);
    const shortest = leastNormPoint(W, d);
    expect(contains(W, shortest.minus(d)) && isOrthogonal(W, shortest)).toBe(true);

    const fixed = new Set(random.permutation(7).slice(0, random.integer(1, 5)));
    const p = W.complete(d).on(fixed);
    for (const lift of [basicLift(W, fixed, p), leastNormLift(W, fixed, p)]) {
      expect(contains(W, lift)).toBe(true);
      expect(lift.on(fixed)).toEqual(p);
      expect(atMost(lift.maxNorm, kappa.multiply(p.norm1))).toBe(true);
    }
    expect(isOrthogonal(W.restrict(without(W.ground, fixed)), leastNormLift(W, fixed, p).off(fixed))).toBe(true);
  }
});
