import { InputError, type Problem, UnsupportedError, verify } from "@opt/core";
import { toCanonical } from "@opt/core/internal";
import { toSparse } from "@opt/linalg";
import { times, transposeTimes } from "@opt/linalg/internal";
import { infeasibleLp, minCostFlow, optimalLp, Random, unboundedLp } from "@opt/problems";
import { solveSimplex } from "@opt/simplex";
import { describe, expect, test } from "vitest";
import { type BoxLp, columnNorm, dot, maxNorm, norm1, toBoxLp } from "./box.js";
import { dualCertificate, projectingShift } from "./duals.js";
import { leastSquares, Potential, type Reading } from "./gradient.js";
import { printedRadius } from "./guesses.js";
import { fixAndShift, type LevelSettings, Levels } from "./levels.js";
import { type CircuitFomOptions, solveCircuitFom } from "./method.js";
import { discretise, primalDualPair } from "./pair.js";

const SEEDS = [1, 2, 3, 4, 5, 6];
const SETTINGS: LevelSettings = {
  strict: false,
  allow: (steps) => steps,
  kappa: 1,
  radius: 0.01,
  search: "newton",
  projectCost: false,
};

const flow = (seed: number, nodes = 8, arcs = 24): BoxLp =>
  toBoxLp(toCanonical(minCostFlow(new Random(seed), nodes, arcs)), Infinity);
const asProblem = ({ b, ...rest }: BoxLp): Problem => ({ ...rest, rowLower: b, rowUpper: b });
const optimum = (lp: BoxLp): number => solveSimplex(asProblem(lp)).objective;
const minus = (u: Float64Array, v: Float64Array): Float64Array => u.map((entry, j) => entry - v[j]);
const inBox = (random: Random, { upper }: BoxLp): Float64Array => upper.map((bound) => bound * random.uniform());

describe.each(SEEDS)("seed %i", (seed) => {
  const lp = flow(seed);
  const { A, b, c, lower, upper } = lp;

  test("the cost is rounded towards 0, to multiples of 1/(8n⌈κ⌉)", () => {
    const signed = c.map((cost) => cost - 40);
    const rounded = discretise(signed, 1.5);
    expect(maxNorm(rounded)).toBe(1);
    for (const [j, entry] of rounded.entries()) {
      const lost = (Math.abs(signed[j]) / maxNorm(signed) - Math.abs(entry)) * 384;
      expect(entry * 384).toBeCloseTo(Math.round(entry * 384), 10);
      expect(lost > -1e-10 && lost < 1 + 1e-10 && entry * signed[j] >= 0).toBe(true);
    }
  });

  test("the potential is (10), and its gradient is (20)", () => {
    const [rounded, x] = [discretise(c, 1), inBox(new Random(seed), lp)];
    const at = new Potential(lp, rounded, x, { ...SETTINGS, strict: true }).minimise(-3, () => true);
    const [alpha, residual] = [dot(rounded, x) + 3, minus(b, times(A, x))];
    expect(at.radius ** 2).toBeCloseTo(alpha ** 2 + dot(residual, residual) / 4, 9);
    const pulls = transposeTimes(A, residual).map((entry) => entry / (4 * alpha));
    for (const [j, entry] of at.gradient.entries()) expect(entry).toBeCloseTo(alpha * (rounded[j] - pulls[j]), 10);
  });

  test("each period of Theorem 2.5 cuts the potential by e²", () => {
    // For a network the quadratic growth is at least 1/m², and L ≤ ‖|A|ᵀ|A|‖∞.
    const sizes = { ...A, values: A.values.map(Math.abs) };
    const lipschitz = maxNorm(transposeTimes(sizes, times(sizes, new Float64Array(24).fill(1))));
    const period = Math.ceil(2 * Math.E * A.rows * Math.sqrt(lipschitz));
    const radii: number[] = [];
    leastSquares(lp, lower, { strict: true, period, allow: () => period }, ({ radius }) => radii.push(radius) > 3);
    for (const [k, radius] of radii.entries()) expect(radius).toBeLessThanOrEqual(radii[0] * Math.exp(-k) + 1e-13);
  });

  test("bisection keeps the window between its ends, and τ under the optimum", () => {
    const trials: [number, Reading][] = [];
    const onTrial = (tau: number, at: Reading): number => trials.push([tau, at]);
    const pair = primalDualPair(lp, lower, { ...SETTINGS, strict: true, search: "bisection", onTrial });
    const [tau, last] = trials.pop() as [number, Reading];
    expect(last.radius >= 0.01 && last.radius <= 0.01 * Math.SQRT2).toBe(true);
    for (const [tried, { radius }] of trials) expect(tried < tau).toBe(radius > last.radius);
    expect(tau).toBeLessThan(optimum({ ...lp, c: discretise(c, 1) }));
    expect(maxNorm(pair?.pi as Float64Array)).toBeLessThanOrEqual(4 * 24 * Math.sqrt(8) * maxNorm(c));
  });

  test("(7) and (8) hold for any point and any multipliers", () => {
    const random = new Random(seed);
    const best = solveSimplex(asProblem(lp));
    for (const noise of [1, 1e-2, 1e-5]) {
      const x = inBox(random, lp).map((entry, j) => noise * entry + (1 - noise) * best.x[j]);
      const pi = best.rowDuals.map((entry) => entry + 50 * noise * random.normal());
      const { rest, free, fixed } = fixAndShift(lp, { x, pi }, true);
      const sigma = maxNorm(c) / (4 * 24);
      const reduced = minus(c, transposeTimes(A, pi));
      const theta = norm1(reduced.map((cost, j) => (cost > sigma ? x[j] : cost < -sigma ? upper[j] - x[j] : 0)));
      const infeasibility = norm1(minus(times(A, x), b));
      expect(norm1(minus(minus(b, rest.b), times(A, fixed)))).toBeLessThanOrEqual(2 * theta + infeasibility + 1e-12);
      const value = optimum(rest) + dot(rest.b, pi) + dot(c, fixed);
      const allowed = norm1(c) * (infeasibility + (24 - free.length) * 4 * theta);
      expect(Math.abs(value - best.objective)).toBeLessThanOrEqual(allowed);
    }
  });

  test.each([false, true])("each level cuts the cost fourfold (projecting: %s)", (projectCost) => {
    const ratios: number[] = [];
    const onLevel = (before: BoxLp, after: BoxLp): number => ratios.push(maxNorm(after.c) / maxNorm(before.c));
    const levels = new Levels(lp, lower, { ...SETTINGS, projectCost, onLevel });
    expect(levels.descend((1e-8 * maxNorm(c)) / norm1(upper)) && levels.finish(1e-12)).toBe(true);
    expect(Math.max(...ratios)).toBeLessThanOrEqual(0.25);
    expect(ratios.length).toBeLessThanOrEqual(Math.log2((24 * norm1(upper)) / 1e-8));
    expect(dot(c, levels.x)).toBeCloseTo(optimum(lp), 6);
  });

  test("the projected cost lies in the kernel", () => {
    expect(maxNorm(times(A, minus(c, transposeTimes(A, projectingShift(lp, SETTINGS)))))).toBeLessThan(1e-3);
  });

  test("the certificate of Definition 4.5 is found from the point alone", () => {
    const { x } = solveSimplex(asProblem(lp));
    const pi = dualCertificate(lp, { x, pi: new Float64Array(A.rows) }, 1e-9, SETTINGS);
    for (const [j, cost] of minus(c, transposeTimes(A, pi)).entries()) {
      expect(Math.abs(cost) * (cost > 0 ? x[j] : upper[j] - x[j])).toBeLessThanOrEqual(4e-9 * maxNorm(c));
    }
  });
});

test("the printed radius is beyond doubles at 30 rows and 100 columns", () => {
  const lp = flow(1, 30, 100);
  expect(columnNorm(lp.A)).toBe(2);
  expect(Math.log10(printedRadius(lp, 1, 1e-6))).toBeCloseTo(-22, 0);
});

const VARIANTS: CircuitFomOptions[] = [
  {},
  { search: "bisection" },
  { twoPhase: true },
  { projectCost: true },
  { restart: 500 },
];

test.each(VARIANTS)("%o reaches 1e-8 on a flow of 50 nodes and 300 arcs, through several levels", (options) => {
  const problem = minCostFlow(new Random(1), 50, 300);
  const result = solveCircuitFom(problem, { ...options, presolve: false });
  expect([result.status, result.method]).toEqual(["optimal", "circuit-fom"]);
  expect(Math.max(...Object.values(result.residuals))).toBeLessThanOrEqual(1e-8);
  expect(result.objective / solveSimplex(problem).objective).toBeCloseTo(1, 8);
  expect(result.levels).toBeGreaterThan(2);
  expect(verify(problem, result).ok).toBe(true);
});

test("the strict mode solves a tiny flow", () => {
  const problem = minCostFlow(new Random(1), 6, 15);
  const { status, objective } = solveCircuitFom(problem, { strict: true });
  expect([status, objective]).toEqual(["optimal", expect.closeTo(solveSimplex(problem).objective, 4)]);
});

test("costs from 1e-6 to 1e6 all count", () => {
  const random = new Random(1);
  const plain = minCostFlow(random, 12, 50);
  const problem = { ...plain, c: plain.c.map((cost) => cost * 1e3 ** random.integer(-2, 2)) };
  const { status, x } = solveCircuitFom(problem, { presolve: false });
  expect(status).toBe("optimal");
  expect(dot(x, Float64Array.from(problem.c)) / solveSimplex(problem).objective).toBeCloseTo(1, 8);
});

test("the guess doubles where the matrix is not unimodular", () => {
  const random = new Random(1);
  const A = toSparse(Array.from({ length: 20 }, () => Array.from({ length: 50 }, () => random.nonzero(9))));
  const upper = new Float64Array(50).fill(9);
  const lp = {
    A,
    b: times(
      A,
      upper.map(() => random.integer(0, 9)),
    ),
    c: upper.map(() => random.nonzero(99)),
    lower: 0,
    upper,
  };
  const { status, kappa } = solveCircuitFom(asProblem({ ...lp, lower: new Float64Array(50) }));
  expect(status).toBe("optimal");
  expect([2, 4, 8, 16, 32, 64]).toContain(kappa);
});

test.each([false, true])("programs of every form and status are decided (two phases: %s)", (twoPhase) => {
  for (let seed = 1; seed <= 12; seed++) {
    for (const plant of [optimalLp, infeasibleLp, unboundedLp]) {
      const random = new Random(seed);
      const { problem, status, objective } = plant(random, {
        rows: random.integer(1, 10),
        columns: random.integer(1, 12),
      });
      const result = solveCircuitFom(problem, { twoPhase, presolve: false });
      expect(result).toMatchObject({ status, objective: expect.closeTo(objective, 4) });
    }
  }
});

test("it ends cleanly at each limit", () => {
  const problem = minCostFlow(new Random(1), 50, 300);
  expect(solveCircuitFom(problem, { maxIterations: 300 })).toMatchObject({
    status: "iteration-limit",
    iterations: 300,
  });
  expect(solveCircuitFom(problem, { timeLimit: 0 }).status).toBe("time-limit");
  expect(solveCircuitFom(minCostFlow(new Random(1), 2000, 12_000), { timeLimit: 0.3 }).status).toBe("time-limit");
  const onProgress = (_: unknown, current: () => { x: Float64Array }): boolean => current().x.length !== 300;
  expect(solveCircuitFom(problem, { onProgress }).status).toBe("cancelled");
});

test("bad options and other kinds of problem are refused", () => {
  const problem = { c: [1], lower: 0 };
  for (const options of [{ kappa: 0 }, { restart: 0 }, { search: "golden" }, { twoPhase: 1 }, { levels: 2 }]) {
    expect(() => solveCircuitFom(problem, options as CircuitFomOptions)).toThrow(InputError);
  }
  expect(() => solveCircuitFom({ ...problem, Q: [[1]] })).toThrow(UnsupportedError);
});
