import { InputError } from "@opt/core";
import { expect, test } from "vitest";
import { OracleError, type OracleOptions, type OracleProblem, solveOracle, solveOracleAsync } from "./index.js";
import { ball } from "./sets.fixtures.js";

const { problem } = ball([3, 4], [0.2, 0], 1);

test.each<[unknown, OracleError["reason"], string]>([
  [{ a: [1, Number.NaN], b: -1 }, "malformed", "cut.a[1] must be a finite number, got NaN"],
  [{ a: [1, 1], b: -Infinity }, "malformed", "cut.b must be a finite number"],
  [{ a: [1], b: -1 }, "malformed", "cut.a must have length 2, got 1"],
  [{ index: [2], a: [1], b: -1 }, "malformed", "cut.index[0] must be a whole number from 0 to 1, got 2"],
  [{ index: [0], a: [1, 1], b: -1 }, "malformed", "cut.a must have length 1, got 2"],
  [{ a: [1, 1], rhs: -1 }, "malformed", "cut.rhs is unknown"],
  [false, "malformed", "got false"],
  [[], "malformed", "got an array"],
  [{ a: [1, 1], b: 5 }, "not-violated", "not violated by the point: a·x − b is -5"],
  [{ a: [0, 0], b: 0 }, "not-violated", "not violated"],
])("the answer %o is refused", async (answer, reason, words) => {
  const faulty = { ...problem, separate: () => answer } as OracleProblem;
  const expected = { name: "OracleError", reason, point: new Float64Array(2), message: expect.stringContaining(words) };
  expect(() => solveOracle(faulty)).toThrow(expect.objectContaining(expected));
  await expect(solveOracleAsync(faulty)).rejects.toThrow(OracleError);
});

test("broken promises about the set are named", () => {
  expect(() => solveOracle({ ...problem, separate: () => null })).toThrow(
    /radius is too small, or the set is unbounded/,
  );
  expect(() => solveOracle(ball([1, 0], [0, 5], 1).problem, { method: "polar" })).toThrow(/no room about the origin/);
});

test.each<[object, object, string]>([
  [{ c: [] }, {}, "problem.c"],
  [{ c: [1, Number.NaN] }, {}, "problem.c[1]"],
  [{ radius: Infinity }, {}, "problem.radius"],
  [{ radius: undefined }, {}, "problem.radius"],
  [{ separate: 3 }, {}, "problem.separate"],
  [{ separate: () => Promise.reject(new Error("unheard")) }, {}, "problem.separate"],
  [{ cuts: [{ a: [1], b: 1 }] }, {}, "problem.cuts[0].a"],
  [{ cuts: [{ a: [1, 0], b: 0 }] }, { method: "polar" }, "problem.cuts[0].b"],
  [{ lower: 0 }, {}, "problem.lower"],
  [{}, { method: "packing" }, "problem.nonnegative"],
  [{ nonnegative: true }, { method: "polar" }, "problem.nonnegative"],
  [{ nonnegative: true, sense: "min" }, { method: "packing" }, "problem.c[0]"],
  [{}, { method: "ellipsoid" }, "options.method"],
  [{}, { presolve: true }, "options.presolve"],
  [{}, { correctEvery: -1 }, "options.correctEvery"],
  [{}, { tolerance: 0 }, "options.tolerance"],
  [{}, { oracleTolerance: 1e-9 }, "options.oracleTolerance"],
  [{}, { start: [0, 0] }, "options.start"],
  [{}, { start: { x: [0] } }, "options.start.x"],
])("%o with %o is refused at %s", (change, options, field) => {
  const attempt = (): unknown => solveOracle({ ...problem, ...change }, options as OracleOptions);
  expect(attempt).toThrow(InputError);
  expect(attempt).toThrow(expect.objectContaining({ field }));
});

test("an oracle may spoil its argument, and reuse the arrays of its cuts", () => {
  const shared = { a: new Float64Array(2), b: 0 };
  const separate: OracleProblem["separate"] = (x) => {
    const cut = problem.separate(x);
    x.fill(Number.NaN);
    if (!cut) return null;
    shared.a.set(cut.a);
    shared.b = cut.b;
    return shared;
  };
  expect({ ...solveOracle({ ...problem, separate }), seconds: 0 }).toEqual({ ...solveOracle(problem), seconds: 0 });
});

test("an oracle's own error passes through, and later solves are unharmed", async () => {
  const before = solveOracle(problem);
  const failure = new InputError("mine", "is broken");
  const separate: OracleProblem["separate"] = (x) => {
    if (x[0] > 0.5) throw failure;
    return problem.separate(x);
  };
  expect(() => solveOracle({ ...problem, separate })).toThrow(failure);
  await expect(solveOracleAsync({ ...problem, separate: async (x) => separate(x) })).rejects.toBe(failure);
  expect(solveOracle(problem).x).toEqual(before.x);
});

test("asynchronous solves may interleave", async () => {
  const problems = [problem, ball([1, 1, 1], [2, 0, 0], 1).problem];
  const results = await Promise.all(problems.map((each) => solveOracleAsync(each)));
  expect(results.map(({ x }) => x)).toEqual(problems.map((each) => solveOracle(each).x));
});
