import { InputError, UnsupportedError, verify } from "@opt/core";
import * as planted from "@opt/problems";
import { describe, expect, test } from "vitest";
import { standardLp } from "./bench.fixtures.js";
import { solvePdhg } from "./index.js";

const { CONE_TYPES, Random, randomCone } = planted;
const METHODS = ["pdhg", "pdcs", "rpdhg", "rpdhg-ahr"];

function expectAnswer({ problem, status, objective }, options) {
  const result = solvePdhg(problem, options);
  expect([result.status, result.method]).toEqual([status, options.method ?? "pdhg"]);
  if (status === "optimal")
    expect(Math.abs(result.objective - objective)).toBeLessThan(1e-6 * (1 + Math.abs(objective)));
  expect(verify(problem, result).failures).toEqual([]);
  return result;
}

const shapeOf = (random) => ({ rows: random.integer(1, 15), columns: random.integer(1, 15) });
const seeds = (count) => Array.from({ length: count }, (_, seed) => new Random(seed + 1));

describe.each(METHODS)("%s", (method) => {
  test("solves linear programs in either sense, with or without presolve", () => {
    for (const [k, random] of seeds(20).entries()) {
      const lp = planted.optimalLp(random, shapeOf(random));
      expectAnswer(k % 3 ? lp : planted.maximised(lp), { method, presolve: k % 2 === 0 });
    }
  });

  test.each(CONE_TYPES.filter((type) => method !== "rpdhg-ahr" || !/exp|pow/.test(type)))(
    "solves over %s cones",
    (type) => {
      for (const random of seeds(3)) {
        for (const plant of [planted.optimalInequalityForm, planted.optimalStandardForm]) {
          expectAnswer(plant(random, [randomCone(random, type), randomCone(random, type)], 4), { method });
        }
      }
    },
  );

  test("proves that there is no optimum, or makes no claim", () => {
    const results = seeds(12).flatMap((random) =>
      [planted.infeasibleLp, planted.unboundedLp].map((plant) => {
        const { problem, status } = plant(random, shapeOf(random));
        const result = solvePdhg(problem, { method, presolve: false, maxIterations: 30_000 });
        expect([status, "iteration-limit"]).toContain(result.status);
        return verify(problem, result).ok;
      }),
    );
    expect(results.filter(Boolean).length).toBeGreaterThanOrEqual(method === "pdhg" ? 24 : 16);
  });

  test("resumes from an answer at once, and repeats exactly", () => {
    const random = new Random(7);
    const cones = ["nonnegative", "second-order", "semidefinite"].map((type) => randomCone(random, type));
    for (const lp of [
      planted.maximised(planted.optimalLp(random, { rows: 12, columns: 15 })),
      planted.optimalInequalityForm(random, cones, 5),
      planted.optimalStandardForm(random, cones, 5),
    ]) {
      const start = solvePdhg(lp.problem, { tolerance: 1e-11 });
      expect(expectAnswer(lp, { method, start }).iterations).toBeLessThan(3);
      const [first, second] = [0, 1].map(() => ({
        ...solvePdhg(lp.problem, { method, maxIterations: 500 }),
        seconds: 0,
      }));
      expect(first).toEqual(second);
    }
  });

  test("stops at each limit with a point within its bounds", () => {
    const { problem } = standardLp(new Random(1), 20, 50);
    const stopped = [{ maxIterations: 30 }, { timeLimit: 0 }, { onProgress: () => false }].map((limit) =>
      solvePdhg(problem, { method, ...limit }),
    );
    expect(stopped.map(({ status }) => status)).toEqual(["iteration-limit", "time-limit", "cancelled"]);
    expect(stopped[0].iterations).toBe(30);
    expect(stopped[0].residuals.primal).toBeLessThan(stopped[1].residuals.primal);
    for (const { x } of stopped) expect(Math.min(...x)).toBeGreaterThanOrEqual(0);
  });

  test.each([
    [{ c: [1, -2], lower: -1, upper: 3 }, "optimal", -7],
    [{ c: [0], A: [[0]], rowLower: 1 }, "infeasible"],
    [{ c: [-1], lower: 0 }, "unbounded"],
    [{ c: [2], A: [[1]], rowUpper: 5, lower: 1, upper: 1 }, "optimal", 2],
    [{ c: [], offset: 4 }, "optimal", 4],
  ])("takes a problem with next to no matrix", (problem, status, objective) => {
    expectAnswer({ problem, status, objective }, { method, presolve: false, maxIterations: 1e5 });
  });
});

test.each(CONE_TYPES)("pdhg returns rays over %s cones", (type) => {
  for (const random of seeds(4)) {
    for (const plant of [planted.infeasibleConic, planted.unboundedConic])
      expectAnswer(plant(random, [randomCone(random, type)], 4), {});
  }
});

test("pdhg solves quadratic programs, and problems in odd units", () => {
  for (const random of seeds(20)) {
    expectAnswer(planted.optimalQp(random, shapeOf(random), 3), {});
    expectAnswer(planted.inOtherUnits(planted.optimalLp(random, shapeOf(random)), random), {});
  }
});

test.each([
  { method: "pdcs", rescaling: "none" },
  { method: "pdcs", rescaling: "ruiz-by-cone", restart: "kkt" },
  { method: "pdcs", stepRule: "constant", primalWeight: "fixed" },
  { method: "pdcs", reflection: false, restartFrom: "average" },
  { method: "pdcs", reflection: 1, restartFrom: "last" },
  { method: "rpdhg", rescaling: "columns", completePreconditioner: true, preProjection: true },
  { method: "rpdhg", centralError: 0.01, completePreconditioner: true, projectObjective: false },
  { method: "rpdhg", restart: "exact-gap", stepRule: "theory", stepShare: 0.8 },
  { method: "rpdhg", restart: 200 },
  { method: "rpdhg-ahr", completePreconditioner: true },
])("the parts %o agree with the rest", (parts) => {
  const random = new Random(3);
  const cones = ["nonnegative", "rotated-second-order", "semidefinite"].map((type) => randomCone(random, type));
  expectAnswer(planted.optimalStandardForm(random, cones, 4), parts);
});

test("pre-projection meets the equations long before the iteration does", () => {
  const problem = { c: [1, 2, 3], A: [[1, 1, 1]], rowLower: 30, rowUpper: 30, lower: 0 };
  const options = { method: "rpdhg", maxIterations: 2, presolve: false };
  const [plain, projected] = [false, true].map((preProjection) => solvePdhg(problem, { ...options, preProjection }));
  expect(plain.residuals.primal).toBeGreaterThan(1e-2);
  expect(projected.residuals.primal).toBeLessThan(1e-14);
});

test.each([
  [{ method: "pdlp" }, /options.method must be one of pdhg, pdcs/],
  [{ reflection: 2 }, /options.reflection must be a number from 0 to 1, or adaptive, or false/],
  [{ restart: 0.5 }, /options.restart must be a number of steps/],
  [{ centralError: 0.1 }, /not a part of pdhg/],
  [{ method: "rpdhg", primalWeight: 2 }, /chosen by the stepRule/],
  [{ steprule: "constant" }, /did you mean stepRule/],
  [{ start: { x: [0], rowDuals: [1] } }, /options.start.rowDuals must have at most 0 entries/],
])("%o is refused", (options, message) => {
  expect(() => solvePdhg({ c: [1] }, options)).toThrow(InputError);
  expect(() => solvePdhg({ c: [1] }, options)).toThrow(message);
});

test("a method says what it cannot take", () => {
  expect(() => solvePdhg({ c: [1], Q: [[1]] }, { method: "pdcs" })).toThrow(UnsupportedError);
  const conic = { c: [1], G: [[0], [0], [1]], h: [1, 1, 0], cones: [{ type: "exponential" }] };
  expect(() => solvePdhg(conic, { method: "rpdhg-ahr" })).toThrow(/symmetric cones/);
});
