import { Rational } from "@opt/linalg/exact";
import { Random } from "@opt/problems";
import { describe, expect, test } from "vitest";
import { leastNormPoint } from "../subspace/lifts.js";
import { product } from "../subspace/numbers.js";
import type { Pair, Program } from "../subspace/program.js";
import {
  atMost,
  contains,
  incidenceMatrix,
  kernel,
  randomMatrix,
  randomVector,
  solvableProgram,
  strings,
  threeScales,
  vector,
} from "../subspace/programs.fixtures.js";
import { range, without } from "../subspace/vector.js";
import { distanceFromBelow } from "./auxiliary.js";
import { twoPhaseSimplex } from "./dantzig.js";
import { identifyBasis, type MsdSettings, type Round, searchDelta } from "./procedure.js";

function recording(largestEntry: number, strict = true, warmStart = true): MsdSettings & { rounds: Round[] } {
  const rounds: Round[] = [];
  const onRound = (round: Round): number => rounds.push(round);
  return { largestEntry: BigInt(largestEntry), strict, warmStart, onPivot: () => {}, onRound, rounds };
}

/** For a matrix that begins with the identity, which is the first basis. */
function programOf(A: number[][], b: number[], c: number[]): Program {
  const W = kernel(A).prefer(new Set(b.keys()));
  return { W, d: vector(c.map((_, j) => b[j] ?? 0)), c: vector(c) };
}

const rightHandSide = ({ basis, rounded }: Round): number[] => [...basis].sort().map((j) => rounded.at(j).toNumber());

describe.each([true, false])("strict %s", (strict) => {
  test("supplies of 1e6 and 1 take two rounds", () => {
    const A = [
      [1, 0, 1, 0],
      [0, 1, 0, -1],
    ];
    const settings = recording(1, strict);
    const { x } = identifyBasis(programOf(A, [1e6, -1], [1, 1, 2, 1]), Rational.ONE, settings) as Pair;
    expect(settings.rounds.map(rightHandSide)).toEqual([[49, 0], [-18]]);
    expect(settings.rounds[0].large).toEqual(new Set([0]));
    expect(strings(x)).toEqual(["1000000", "0", "0", "1"]);
  });

  test("too small a guess leaves the basis unidentified, and the search recovers", () => {
    const A = [
      [1, 0, -1, 1],
      [0, 1, 2, -3],
    ];
    const fresh = (): Program => programOf(A, [-3, 5], [9, 3, 1, 6]);
    const [tiny, enough, search] = range(0, 3).map(() => recording(3, strict));
    expect(identifyBasis(fresh(), Rational.from(0.001), tiny)).toBeUndefined();
    expect(rightHandSide(tiny.rounds[0])).toEqual([-3, 7]);
    expect(strings((identifyBasis(fresh(), Rational.ONE, enough) as Pair).x)).toEqual(["0", "0", "4", "1"]);
    expect(rightHandSide(enough.rounds[0])).toEqual([-169, 283]);
    const { x } = searchDelta(fresh(), Rational.from(0.001), Rational.from(6), search) as Pair;
    expect(strings(x)).toEqual(["0", "0", "4", "1"]);
    expect(search.rounds.at(-1)?.delta.compare(0.001)).toBe(1);
  });

  test("with b = 0, where the paper gives up, there is a dual solution or a ray", () => {
    const solve = (c: number[]): unknown =>
      searchDelta(programOf([[1, -1, 2]], [0], c), Rational.ONE, Rational.from(2), recording(2, strict));
    const { x, s } = solve([-1, 2, -3]) as Pair;
    expect(x.isZero && s.isNonnegative).toBe(true);
    expect(solve([-1, 1, -3])).toHaveProperty("ray");
  });

  test.each(range(1, 13))("the lemmas hold in every round (seed %i)", (seed) => {
    const random = new Random(seed);
    const isNetwork = seed % 2 === 0;
    const A = isNetwork ? incidenceMatrix(random, 6, 10) : randomMatrix(random, 3, 6, 2);
    // By Hadamard's bound, no subdeterminant is above delta.
    const [n, largest, delta] = isNetwork ? [10, 1, 1] : [6, 2, 42];
    const { W, d } = solvableProgram(random, A, vector(threeScales(random, n)));
    const settings = recording(largest, strict, seed % 3 > 0);
    const { x } = identifyBasis({ W, d, c: randomVector(random, n, 0, 2) }, Rational.from(delta), settings) as Pair;
    expect(x.isNonnegative && contains(W, x.minus(d))).toBe(true);
    expect(settings.rounds.length).toBeLessThanOrEqual(W.rank);
    for (const [k, { basis, scaled, rounded, optimum, large }] of settings.rounds.entries()) {
      const excess = rounded.minus(scaled);
      expect(rounded.denominator === 1n && excess.isNonnegative && excess.maxNorm.compare(1) < 0).toBe(true);
      expect(atMost(product(basis.length, n, largest, delta), optimum.maxNorm)).toBe(true);
      expect(large.size > 0 && x.on(large).support.size === large.size).toBe(true);
      for (const j of optimum.support) expect(optimum.at(j).multiply(delta).compare(1)).toBeGreaterThanOrEqual(0);
      const next = settings.rounds[k + 1];
      if (!next) continue;
      expect(next.basis.length).toBe(basis.length - large.size);
      if (settings.warmStart) expect(next.basis).toEqual(expect.arrayContaining([...without(optimum.support, large)]));
    }
  });
});

test.each(range(1, 9))("the default search needs at most m + 1 guesses (seed %i)", (seed) => {
  const random = new Random(seed);
  const settings = recording(9);
  const program = solvableProgram(random, randomMatrix(random, 3, 7, 9), vector(threeScales(random, 7)));
  expect(searchDelta(program, Rational.ONE, Rational.from(27), settings)).toHaveProperty("s");
  expect(new Set(settings.rounds.map(({ delta }) => `${delta}`)).size).toBeLessThanOrEqual(4);
});

test.each(range(1, 9))("the distance is rounded down, and closely (seed %i)", (seed) => {
  const random = new Random(seed);
  const { W, d } = solvableProgram(random, randomMatrix(random, 4, 9));
  const shortest = leastNormPoint(W, d);
  for (const exactly of [true, false]) {
    const distance = distanceFromBelow(W, W.basicPoint(d), exactly);
    const ratio = product(distance, distance).divide(shortest.dot(shortest));
    expect(atMost(ratio, 1) && ratio.toNumber() > 0.999999).toBe(true);
  }
});

test.each(range(1, 9))("Dantzig's rule finds the lexicographic optimum from any basis (seed %i)", (seed) => {
  const random = new Random(seed);
  const { W, d } = solvableProgram(random, incidenceMatrix(random, 5, 12));
  const c = randomVector(random, 12, 0, 1);
  const onPivot = (entering: number, { numerators: s }: Pair["s"]): void =>
    expect(s.every((cost) => cost >= s[entering])).toBe(true);
  const solve = (cost: Pair["s"]): Pair["x"] => {
    W.prefer(new Set(random.permutation(12).slice(0, 6)));
    return (twoPhaseSimplex({ W, d, c: cost }, { free: new Set(), onPivot }) as Pair).x;
  };
  const perturbed = solve(c.plus(vector(range(1, 13).map((k) => `1e-${3 * k}`))));
  for (let run = 0; run < 3; run++) expect(solve(c)).toEqual(perturbed);
});

test("Beale's example does not cycle", () => {
  const A = [
    [1, 0, 0, 0.25, -8, -1, 9],
    [0, 1, 0, 0.5, -12, -0.5, 3],
    [0, 0, 1, 0, 0, 1, 0],
  ];
  const program = programOf(A, [0, 0, 1], [0, 0, 0, -0.75, 20, -0.5, 6]);
  let pivots = 0;
  const onPivot = (): void => expect(++pivots).toBeLessThan(35);
  const { x } = twoPhaseSimplex(program, { free: new Set(), onPivot }) as Pair;
  expect(`${x.dot(program.c)}`).toBe("-5/4");
});
