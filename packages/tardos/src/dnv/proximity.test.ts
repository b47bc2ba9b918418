import { Rational } from "@opt/linalg/exact";
import { Random } from "@opt/problems";
import { describe, expect, test } from "vitest";
import { imbalanceOf } from "../circuits/imbalance.js";
import { leastNormLift, leastNormPoint } from "../subspace/lifts.js";
import { product } from "../subspace/numbers.js";
import type { DualInfeasible, Infeasible, Pair } from "../subspace/program.js";
import {
  atMost,
  contains,
  incidenceMatrix,
  isOrthogonal,
  kernel,
  randomMatrix,
  randomVector,
  solvableProgram,
  vector,
} from "../subspace/programs.fixtures.js";
import { ExactVector, range } from "../subspace/vector.js";
import { nearlyFeasible, nearlyOptimal } from "./approximate.js";
import { violations } from "./attempt.js";
import { attemptWith, certificateOf, safeGuess } from "./attempts.fixtures.js";
import { decomposeInBox, type Piece, proximalPoint, reduceWithSigns, zeroProximally } from "./caratheodory.js";
import { centralStart, extend } from "./init-lp.js";
import { type ProximalPair, proximalFeasible, proximalOptimum } from "./oracles.js";

const SEEDS = range(1, 9);
const EPSILON = Rational.from("1e-25");

const combine = (start: ExactVector, pieces: Piece[]): ExactVector =>
  pieces.reduce((sum, { weight, vector }) => sum.plus(vector, weight), start);

describe.each(SEEDS)("seed %i", (seed) => {
  test("Lemma 4.1 and Corollary 4.2: zeroing J keeps the signs, and moves no more than κ allows", () => {
    const random = new Random(seed);
    const W = kernel(randomMatrix(random, 3, 8));
    const y = W.complete(randomVector(random, 8, -3, 3));
    const J = new Set([...y.support].slice(0, 2));
    const { z, pieces } = reduceWithSigns(W, y, J);
    expect(contains(W, z) && z.on(J).isZero).toBe(true);
    expect(z.where((entry, j) => entry !== 0n && entry * y.numerators[j] <= 0n).size).toBe(0);
    expect(pieces.reduce((sum, { weight }) => sum.add(weight), Rational.ZERO)).toEqual(Rational.ONE);
    expect(combine(z, pieces)).toEqual(y);
    for (const piece of pieces) {
      const { support } = piece.vector.off(J);
      expect(piece.vector.on(J)).toEqual(y.on(J));
      expect(W.restrict(support).rank).toBe(support.size);
    }
    const { kappa } = imbalanceOf(W);
    const proximal = zeroProximally(W, y, J, kappa);
    expect(proximal.certificate).toBeUndefined();
    expect(atMost(proximal.z.minus(y).maxNorm, kappa.multiply(y.on(J).norm1))).toBe(true);
  });

  test("Lemma 4.3 and Corollary 4.4: a far point of a box gives a near one", () => {
    const random = new Random(seed);
    const W = kernel(randomMatrix(random, 3, 8));
    const x = W.complete(randomVector(random, 8, -9999, 9999));
    const nearest = vector(x.numerators.map((entry, j) => (j < 3 ? Math.sign(Number(entry)) / 100 : 0)));
    const box = {
      lower: nearest.positivePart.minus(x.negativePart),
      upper: x.positivePart.minus(nearest.negativePart),
    };
    const { y, J, pieces } = decomposeInBox(W, x, box);
    expect(contains(W, y) && y.minus(box.lower).isNonnegative && box.upper.minus(y).isNonnegative).toBe(true);
    expect(y.on(J)).toEqual(nearest.on(J));
    expect(combine(ExactVector.zero(8), pieces)).toEqual(y);
    const { kappa } = imbalanceOf(W);
    expect(atMost(proximalPoint(W, x, box, kappa).maxNorm, kappa.multiply(nearest.norm1))).toBe(true);
  });

  test("Init-LP has the matrix (21), the feasible start (22), and at most four times the imbalance", () => {
    const random = new Random(seed);
    const program = solvableProgram(random, randomMatrix(random, 2, 4));
    const { W, d, c } = program;
    const [penalty, bound] = [c, d].map((v) => v.norm1.multiply(4));
    const { x, s } = centralStart(program, { penalty, bound });
    const blocks = (v: ExactVector): ExactVector[] => [0, 4, 8].map((at) => v.slice(at, at + 4));
    const [half, all] = [Rational.from(0.5), (value: Rational) => ExactVector.constant(4, W.ground, value)];
    const [own, under, over] = blocks(x);
    expect([x.above(Rational.ZERO).size, s.above(Rational.ZERO).size]).toEqual([12, 12]);
    expect(contains(W, own.minus(under).minus(d))).toBe(true);
    expect(own.minus(under, half).plus(over)).toEqual(all(bound));
    const extended = extend(W);
    const cost = c.concat(all(penalty).minus(c)).concat(ExactVector.zero(4));
    expect(isOrthogonal(extended, s.minus(cost))).toBe(true);

    expect(atMost(imbalanceOf(extended).kappa, imbalanceOf(W).kappa.multiply(4))).toBe(true);
    const [u, v, w] = blocks(extended.complete(randomVector(random, 12, -9, 9)));
    expect(contains(W, u.minus(v)) && u.minus(v, half).plus(w).isZero).toBe(true);
  });

  test("Theorem 5.3: the pair meets (8), far beyond the accuracy of doubles", () => {
    const random = new Random(seed);
    const program = solvableProgram(random, randomMatrix(random, 2, 5));
    const { W, d, c } = program;
    const attempt = attemptWith(safeGuess(W));
    const { x, s } = nearlyOptimal(program, EPSILON, attempt) as Pair;
    const [dSize, cSize] = [leastNormPoint(W, d).norm1, leastNormPoint(W.dual(), c).norm1];
    expect(contains(W, x.minus(d)) && isOrthogonal(W, s.minus(c))).toBe(true);
    for (const [v, size] of [[x, dSize] as const, [s, cSize] as const]) {
      expect(atMost(v.negativePart.norm1, product(EPSILON, size))).toBe(true);
      expect(atMost(v.maxNorm, product(2, attempt.M, size))).toBe(true);
    }
    const absolute = (v: ExactVector): ExactVector => v.positivePart.plus(v.negativePart);
    expect(atMost(absolute(x).dot(absolute(s)), product(5, EPSILON, attempt.M, dSize, cSize))).toBe(true);
  });

  test("Oracles 1 and 2 meet their inequalities exactly", () => {
    const random = new Random(seed);
    const A = seed % 2 ? randomMatrix(random, 2, 5) : incidenceMatrix(random, 3, 5);
    const { W, d } = solvableProgram(random, A);
    const c = randomVector(random, 5, 0, 3);
    const attempt = attemptWith(safeGuess(W));
    const reach = product(3, attempt.M, attempt.M, 5);

    const first = proximalFeasible(W, d, EPSILON, attempt) as { x: ExactVector };
    expect(contains(W, first.x.minus(d))).toBe(true);
    expect(atMost(first.x.minus(d).maxNorm, reach.multiply(d.negativePart.norm1))).toBe(true);
    expect(atMost(first.x.negativePart.maxNorm, EPSILON.multiply(d.negativePart.norm1))).toBe(true);

    const { x, s, rounding } = proximalOptimum({ W, d, c }, EPSILON, attempt) as ProximalPair;
    const tau = violations(d, c).norm1;
    expect(contains(W, x.minus(d)) && isOrthogonal(W, s.plus(rounding).minus(c))).toBe(true);
    expect(s.isNonnegative && rounding.isNonnegative).toBe(true);
    expect(atMost(violations(x, s).maxNorm, EPSILON.multiply(tau))).toBe(true);
    expect(atMost(x.minus(d).maxNorm, reach.multiply(tau))).toBe(true);
    expect(atMost(rounding.maxNorm, product(EPSILON, 0.2, leastNormPoint(W.dual(), c).norm1))).toBe(true);
  });
});

test("Theorems 5.2 and 5.3 give the Farkas vector of either side", () => {
  const attempt = attemptWith(4);
  const W = kernel([[1, 1, 2]]);
  const d = vector([3, -4, 0]);
  const { farkas } = nearlyFeasible(W, d, EPSILON, attempt) as Infeasible;
  expect(farkas.isNonnegative && isOrthogonal(W, farkas) && d.dot(farkas).sign < 0).toBe(true);
  const { ray } = nearlyOptimal({ W: W.dual(), d: vector([1, 0, 0]), c: d }, EPSILON, attempt) as DualInfeasible;
  expect(ray.isNonnegative && isOrthogonal(W, ray) && d.dot(ray).sign < 0).toBe(true);
});

test("a box that only a long lift reaches gives a certificate", () => {
  const W = kernel([[1, -1000]]);
  const box = { lower: vector([0, 1]), upper: vector([9000, 9]) };
  const certificate = certificateOf(() => proximalPoint(W, vector([5000, 5]), box, Rational.from(2)));
  expect(`${certificate?.ratio}`).toBe("1000");
  expect(certificate && leastNormLift(W, certificate.fixed, certificate.lift)).toEqual(vector([1000, 1]));
});
