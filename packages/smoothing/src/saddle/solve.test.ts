import { InputError, type Problem, UnsupportedError } from "@opt/core";
import { expect, test } from "vitest";
import { METHODS } from "../methods/start.js";
import { bracketLp } from "./lp.js";
import { solveSaddle } from "./solve.js";
import type { SaddleOptions, SaddleProblem } from "./types.js";

const ALL = [...METHODS, "subgradient"] as const;
/** Its value is 1/7, at x = (2/7, 5/7) and u = (3/7, 4/7). */
const GAME: SaddleProblem = {
  A: [
    [3, -1],
    [-2, 1],
  ],
  primal: "simplex",
  dual: "simplex",
};
/** Its optimum is 12, at (3, 1, 2), with the duals 2, 0 and 0. */
const LP: Problem = {
  sense: "maximize",
  c: [3, 2, 0],
  offset: 1,
  A: [
    [1, 1, 0],
    [1, -1, 0],
    [0, 1, 1],
  ],
  rowLower: [1, -5, 3],
  rowUpper: [4, Infinity, 3],
  lower: 0,
  upper: [3, 5, 5],
};

test.each(ALL)("%s brackets a game's value, with the points that prove each bound", (method) => {
  const { status, x, u, lowerBound, upperBound } = solveSaddle(GAME, { method, absoluteGap: 0.02 });
  expect(status).toBe("optimal");
  expect(upperBound).toBeCloseTo(Math.max(3 * x[0] - x[1], x[1] - 2 * x[0]), 12);
  expect(lowerBound).toBeCloseTo(Math.min(3 * u[0] - 2 * u[1], u[1] - u[0]), 12);
  expect([lowerBound <= 1 / 7 + 1e-14, upperBound >= 1 / 7 - 1e-14, upperBound - lowerBound <= 0.02]).not.toContain(
    false,
  );
});

test.each(ALL)("%s brackets an LP with a range, an inequality and an equation", (method) => {
  const { status, lowerBound, upperBound } = bracketLp(LP, { method, penalty: 3, gap: 0.02 });
  expect(status).toBe("optimal");
  expect(lowerBound).toBeLessThanOrEqual(12 + 1e-12);
  expect(upperBound).toBeGreaterThanOrEqual(12 - 1e-12);
});

test("an LP's duals have the usual signs, and too low a penalty shows as a violation", () => {
  const { rowDuals, objective, violation } = bracketLp(LP, { penalty: 3, gap: 1e-4 });
  expect([...rowDuals, objective, violation]).toEqual([2, 0, 0, 12, 0].map((value) => expect.closeTo(value, 1)));
  const lax = bracketLp(LP, { penalty: 0.5 });
  expect(lax.violation).toBeGreaterThan(1);
  expect(lax.upperBound).toBeGreaterThan(12);
});

test("stopping on theory takes the theorem's steps, which are more", () => {
  const [early, late] = (["gap", "theory"] as const).map((stopOn) => solveSaddle(GAME, { absoluteGap: 0.01, stopOn }));
  expect(late.status).toBe("optimal");
  // 4Γ/(k + 1), with Γ = √15/4.
  expect(Math.abs(late.iterations - 100 * Math.sqrt(15))).toBeLessThan(10);
  expect(early.iterations).toBeLessThan(late.iterations);
});

test.each(ALL)("%s copes with a zero matrix, sets of one point, and no rows", (method) => {
  const options = { method, absoluteGap: 0.01 };
  expect(solveSaddle({ ...GAME, A: [[0, 0]] }, options)).toMatchObject({ lowerBound: 0, upperBound: 0 });
  expect(solveSaddle({ ...GAME, A: [[1], [4]] }, options).lowerBound).toBeCloseTo(4, 1);
  expect(solveSaddle({ ...GAME, A: [[1, 4]] }, options).upperBound).toBeCloseTo(1, 1);
  expect(bracketLp({ c: [1, -1], lower: 0, upper: 1 }, { ...options, penalty: 1 }).objective).toBeCloseTo(-1, 1);
});

test("limits and cancelling keep a true bracket", () => {
  const stops: [SaddleOptions, string][] = [
    [{ maxIterations: 3 }, "iteration-limit"],
    [{ timeLimit: 0 }, "time-limit"],
    [{ onProgress: () => false, stopOn: "theory", absoluteGap: 1e-9 }, "cancelled"],
  ];
  for (const [options, status] of stops) {
    const result = solveSaddle(GAME, options);
    expect([result.status, result.lowerBound < 1 / 7, result.upperBound > 1 / 7]).toEqual([status, true, true]);
  }
});

test.each<[string, Partial<SaddleProblem>, SaddleOptions]>([
  ["primal", { primal: "ball" as never }, {}],
  ["dual.upper[0]", { dual: { lower: 0, upper: Infinity } }, {}],
  ["dual.lower[1]", { dual: { lower: [0, 2], upper: 1 } }, {}],
  ["primal.project()", { primal: { center: [0, 0], radius: 1, project: () => [0], minimize: (g) => g } }, {}],
  ["c", { c: [1] }, {}],
  ["options.prox", {}, { method: "subgradient", prox: "entropy" }],
  ["options.absoluteGap", {}, { stopOn: "theory" }],
])("a bad %s is named", (field, change, options) => {
  expect(() => solveSaddle({ ...GAME, ...change }, options)).toThrow(expect.objectContaining({ field }));
});

test("an LP needs a penalty, finite bounds and nothing nonlinear", () => {
  expect(() => bracketLp(LP, {} as never)).toThrow(InputError);
  expect(() => bracketLp({ ...LP, upper: [3, Infinity, 5] }, { penalty: 1 })).toThrow("column 1");
  expect(() => bracketLp({ ...LP, integer: [1, 0, 0] }, { penalty: 1 })).toThrow(UnsupportedError);
});
