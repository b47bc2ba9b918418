import { Rational } from "@opt/linalg/exact";
import { Random } from "@opt/problems";
import { describe, expect, test } from "vitest";
import { imbalanceOf } from "../circuits/imbalance.js";
import { twoPhaseSimplex } from "../msd/dantzig.js";
import { leastNormLift } from "../subspace/lifts.js";
import { product } from "../subspace/numbers.js";
import type { Pair, Program } from "../subspace/program.js";
import {
  atMost,
  contains,
  incidenceMatrix,
  isOrthogonal,
  kernel,
  randomMatrix,
  randomVector,
  solvableProgram,
  threeScales,
  vector,
} from "../subspace/programs.fixtures.js";
import { type ExactVector, range, union, without } from "../subspace/vector.js";
import { violations } from "./attempt.js";
import { attemptWith, certificateOf, safeGuess } from "./attempts.fixtures.js";
import { findFeasible } from "./feasibility.js";
import { innerLoop } from "./inner-loop.js";
import { raiseGuess } from "./method.js";
import { backtrack, fixVariables, optimise } from "./optimise.js";

const exactOptimum = (program: Program): Pair =>
  twoPhaseSimplex(program, { free: new Set(), onPivot: () => {} }) as Pair;

function isOptimal({ W, d, c }: Program, { x, s }: Pair): boolean {
  const isInSpaces = contains(W, x.minus(d)) && isOrthogonal(W, s.minus(c));
  return isInSpaces && x.isNonnegative && s.isNonnegative && x.dot(s).sign === 0;
}

describe.each(range(1, 7).flatMap((seed) => [true, false].map((strict) => ({ seed, strict }))))(
  "seed $seed, strict $strict",
  ({ seed, strict }) => {
    const matrix = (random: Random): number[][] =>
      seed % 2 ? randomMatrix(random, 3, 6, 3) : incidenceMatrix(random, 4, 6);

    test("Algorithm 1 lowers the rank at each level, and stays near d", () => {
      const random = new Random(seed);
      const { W, d } = solvableProgram(random, matrix(random), vector(threeScales(random, 6)));
      const attempt = attemptWith(safeGuess(W), strict);
      const { x } = findFeasible(W, d, attempt) as { x: ExactVector };
      expect(x.isNonnegative && contains(W, x.minus(d))).toBe(true);
      const ranks = attempt.rounds.map((round) => round.W.rank);
      expect(ranks.length).toBeLessThanOrEqual(W.rank);
      expect(ranks.every((rank, k) => k === 0 || rank < ranks[k - 1])).toBe(true);
      expect(atMost(x.minus(d).maxNorm, product(16, attempt.M, attempt.M, 6, d.negativePart.norm1))).toBe(true);
    });

    test("Algorithm 3 gives a pair that is optimal for a right-hand side near d", () => {
      const random = new Random(seed);
      const W = kernel(matrix(random));
      const [d, c] = [randomVector(random, 6, 1, 9), vector(threeScales(random, 6))];
      const attempt = attemptWith(safeGuess(W), strict);
      const { M, rounds } = attempt;
      const { x, s } = innerLoop({ W, d, c }, attempt);
      expect(contains(W, x.minus(d)) && isOrthogonal(W, s.minus(c)) && s.isNonnegative).toBe(true);
      expect(rounds.length).toBeLessThanOrEqual(6);
      for (const round of rounds) expect(round.fixed.size > 0 && round.x.on(round.fixed).isZero).toBe(true);
      const change = violations(x, s);
      expect(x.minus(change).dot(s).sign).toBe(0);
      expect(atMost(product(change.norm1, 4, 36, M, M), x.minus(change).maxNorm)).toBe(true);
      expect(atMost(s.minus(c).maxNorm, product(16, M, M, 6, violations(c, d).norm1))).toBe(true);
    });

    test("Algorithm 2 takes at most m rounds, and B and N agree with the optimum", () => {
      const random = new Random(seed);
      const W = kernel(matrix(random));
      const program = { W, d: vector(threeScales(random, 6)), c: randomVector(random, 6, 1, 999) };
      const attempt = attemptWith(safeGuess(W), strict);
      const { s, levels } = fixVariables(program, attempt);
      expect(levels.length).toBeLessThanOrEqual(W.rank);
      const B = union(...levels.map(({ positive }) => positive));
      const optimum = exactOptimum(program);
      expect(optimum.s.on(B).isZero).toBe(true);
      expect(optimum.x.on(without(W.ground, B)).isZero).toBe(true);
      expect(isOptimal(program, { x: backtrack(levels, 6, attempt.M), s })).toBe(true);
    });
  },
);

test("Algorithm 1 needs a level for each scale", () => {
  // Three pairs, whose sums are of the orders 1, 1e-20 and 1e-40.
  const A = range(0, 3).map((i) => range(0, 6).map((j) => (j >> 1 === i ? 1 : 0)));
  const d = vector(["-1/3", 1, "-1e-20", "4e-20", "-1e-40", "4e-40"]);
  const attempt = attemptWith(2, false);
  expect((findFeasible(kernel(A), d, attempt) as { x: ExactVector }).x.isNonnegative).toBe(true);
  expect(attempt.rounds.map(({ W }) => W.rank)).toEqual([3, 2, 1]);
});

test.each(range(1, 5))("a certificate lies between the guess and κ, and raising ends in the optimum (%i)", (seed) => {
  const random = new Random(seed);
  const program = solvableProgram(random, randomMatrix(random, 2, 5, 60));
  const guesses: Rational[] = [];
  const solution = raiseGuess(program, Rational.from(2), 20, (M) => {
    guesses.push(M);
    return attemptWith(M);
  });
  expect(isOptimal(program, solution as Pair)).toBe(true);
  for (const [k, M] of guesses.slice(1).entries()) expect(atMost(product(guesses[k], guesses[k]), M)).toBe(true);

  const steep = solvableProgram(random, [[1, 90, -2, 70, 1].map((entry) => entry * seed), [0, 0, 1, 1, 300]]);
  steep.W.prefer(new Set([0, 2]));
  const certificate = certificateOf(() => optimise(steep, attemptWith(2)));
  if (!certificate) throw new Error("the guess 2 held");
  const { W, fixed, lift, ratio } = certificate;
  expect(ratio.compare(2) > 0 && atMost(ratio, imbalanceOf(steep.W).kappa)).toBe(true);
  expect(leastNormLift(W, fixed, lift)).toEqual(lift);
});

test.each(range(1, 5))("a totally unimodular matrix never fails the first guess (seed %i)", (seed) => {
  const random = new Random(seed);
  const program = solvableProgram(random, incidenceMatrix(random, 4, 8), vector(threeScales(random, 8)));
  expect(isOptimal(program, optimise(program, attemptWith(2)) as Pair)).toBe(true);
});

test("Lemma 7.5 turns a wrong fixing into a certificate", () => {
  // The tiny x₁ has a cost, but to be rid of it exhausts x₀, which was taken to stay positive.
  const level = { W: kernel([[1, -1000]]), x: vector([1, "1/500"]), s: vector([0, 1]), positive: new Set([0]) };
  const certificate = certificateOf(() => backtrack([level], 2, Rational.from(2)));
  expect(certificate?.ratio.toNumber()).toBe(1000);
});

test("the optimum may need coordinates of the paper's set N, even if κ = 1", () => {
  // x₀ is large and x₁ medium. Each pair after them may put its unit on either side, but x₁ allows that only twice.
  const W = kernel([
    [1, 0, 0, 0, 0, 0, 0, 0],
    [0, 1, 1, 0, 1, 0, 1, 0],
    ...range(1, 4).map((pair) => range(0, 8).map((j) => (j >> 1 === pair ? 1 : 0))),
  ]);
  const d = vector([400, 2, 0, 1, 0, 1, 0, 1]);
  const B = new Set([0, 1, 2, 4, 6]);
  // With x₀ and x₁ projected out, the next level can rightly find x₂ = x₄ = x₆ = 1, and put the rest in N.
  const later = without(W.ground, new Set([0, 1]));
  expect(contains(W.project(later), vector([0, 0, 1, 0, 1, 0, 1, 0]).minus(d.on(later)))).toBe(true);
  const face = W.restrict(B);
  expect(findFeasible(face, W.basicPoint(d), attemptWith(2))).toHaveProperty("farkas");
  const program = { W, d, c: vector(range(0, 8).map(() => 0)) };
  expect(isOptimal(program, optimise(program, attemptWith(2)) as Pair)).toBe(true);
});
