import { InputError, UnsupportedError, verify } from "@opt/core";
import { Random } from "@opt/problems";
import { describe, expect, test } from "vitest";
import { enumerate, list, lotSizing, marketSplit, sequencing, smallProgram, switched } from "./programs.fixtures.js";
import { solveMip } from "./solve.js";

function expectOptimum(problem, objective, options) {
  const result = solveMip(problem, options);
  expect(result).toMatchObject({ status: "optimal", objective: expect.closeTo(objective, 6) });
  expect(result.bound).toBeCloseTo(objective, 5);
  expect(result.x.every((value, j) => !problem.integer[j] || Number.isInteger(value))).toBe(true);
  expect(verify(problem, result).failures).toEqual([]);
  return result;
}

const allInteger = (problem) => ({ ...problem, integer: problem.c.map(() => true) });
const equations = (A, b, rest) => allInteger({ c: A[0].map(() => 0), A, rowLower: b, rowUpper: b, ...rest });

/** Idle columns make a program too large for the plain search, so that it goes through presolve and the cuts. */
function padded(problem) {
  const longer = (entries, value) => [...entries, ...list(200, () => value)];
  const { A, c, lower, upper, integer } = problem;
  return {
    ...problem,
    A: A.map((row) => longer(row, 0)),
    c: longer(c, 0),
    lower: longer(lower, 0),
    upper: longer(upper, 1),
    integer: longer(integer, false),
  };
}

test.each([
  ["integers alone", 300, 8, 0],
  ["integers and continuous columns", 100, 4, 3],
])("seeded programs of %s agree with enumeration", (_, count, integers, continuous) => {
  let infeasible = 0;
  for (let seed = 0; seed < count; seed++) {
    const random = new Random(seed);
    const problem = smallProgram(random, random.integer(2, integers), continuous);
    const objective = enumerate(problem);
    if (!Number.isFinite(objective)) infeasible++;
    for (const [given, options] of [[problem], [padded(problem)], [padded(problem), { presolve: false }]]) {
      if (Number.isFinite(objective)) expectOptimum(given, objective, options);
      else expect(solveMip(given, options)).toMatchObject({ status: "infeasible", objective, bound: objective });
    }
  }
  expect(infeasible).toBeLessThan(count / 4);
});

test.each([1e3, 1e6, 1e9, 1e12, 1e15])("a big-M constant of %d neither leaks nor hides the optimum", (bigM) => {
  for (let seed = 0; seed < 3; seed++) {
    for (const { problem, objective } of [lotSizing(new Random(seed), 20, bigM), sequencing(new Random(seed), 5, bigM)])
      expect(expectOptimum(problem, objective).nodes).toBeLessThan(1000);
  }
});

test.each([1e7, 1e9, 1e12])("presolve keeps a switch on that a constant of %d needs only a little of", (bigM) => {
  const problem = {
    c: [5, 1],
    A: [[-bigM, 1]],
    rowUpper: 0,
    lower: [0, 3],
    upper: [1, Infinity],
    integer: [true, false],
  };
  expectOptimum(padded(problem), 8);
});

test.each([1e7, 1e12])("seeded rows that a constant of %d switches off agree with enumeration", (bigM) => {
  for (let seed = 0; seed < 60; seed++) {
    const objective = enumerate(switched(new Random(seed), 1e4));
    const problem = switched(new Random(seed), bigM);
    for (const given of [problem, padded(problem)]) {
      if (Number.isFinite(objective)) expectOptimum(given, objective);
      else expect(solveMip(given).status).toBe("infeasible");
    }
  }
});

describe("integers without bounds", () => {
  test("are found far from the relaxation's vertex", () => {
    expectOptimum(equations([[6, 10, 15]], 1), 0);
    expectOptimum(equations([[10_007, -9973]], 1, { c: [1, 1], lower: 0 }), 1763);
    expectOptimum(allInteger({ c: [-1], A: [[3]], rowUpper: 1e13, lower: 0 }), -3_333_333_333_333);
  });

  test.each([
    ["a common divisor", equations([[2, 4]], 1)],
    ["a common divisor of decimals", equations([[0.6, -0.9]], 0.5)],
    [
      "parity across two rows",
      equations(
        [
          [1, 1, -2, 0],
          [1, -1, 0, -2],
        ],
        [1, 0],
      ),
    ],
    [
      "the same, with an unbounded relaxation",
      equations(
        [
          [1, 1, -2, 0],
          [1, -1, 0, -2],
        ],
        [1, 0],
        { c: [1, 0, 0, 0] },
      ),
    ],
    [
      "a strip",
      allInteger({
        c: [1, 0],
        A: [
          [3, -3],
          [3, -3],
        ],
        rowLower: [1, -Infinity],
        rowUpper: [Infinity, 2],
      }),
    ],
    [
      "a continuous link",
      {
        ...equations(
          [
            [2, 0, -1],
            [0, 2, -1],
          ],
          [0, 1],
        ),
        integer: [1, 1, 0],
      },
    ],
    ["a range with no integer", allInteger({ c: [1], lower: 0.2, upper: 0.8 })],
  ])("are infeasible through %s, which has no ray to check", (_, problem) => {
    const result = solveMip(problem, { maxIterations: 10_000 });
    expect(result).toMatchObject({ status: "infeasible", objective: Infinity, bound: Infinity });
    expect(verify(problem, result)).toMatchObject({ ok: false, unchecked: "that no integer point is feasible" });
  });

  test("are unbounded only with an integer solution and a ray", () => {
    const problem = equations([[3, -5]], 1, { c: [1, 1], sense: "maximize", lower: 0 });
    const result = solveMip(problem);
    expect(result).toMatchObject({ status: "unbounded", objective: Infinity, bound: Infinity });
    expect(verify(problem, result).ok).toBe(true);
  });
});

test("an infeasible relaxation comes with its ray", () => {
  const problem = allInteger({ c: [1, 1], A: [[1, 1]], rowUpper: -1, lower: 0 });
  const result = solveMip(problem);
  expect(result.status).toBe("infeasible");
  expect(verify(problem, result)).toEqual(expect.objectContaining({ ok: true }));
});

test("the duals are those of the linear program with the integers fixed", () => {
  // Opening a plant of capacity 10 costs 4. Its goods cost 1, and bought ones 3.
  const A = [
    [0, 1, 1],
    [-10, 1, 0],
  ];
  const problem = {
    c: [4, 1, 3],
    A,
    rowLower: [12, -Infinity],
    rowUpper: [Infinity, 0],
    lower: 0,
    upper: [1, 99, 99],
    integer: [1, 0, 0],
  };
  const { rowDuals, reducedCosts } = expectOptimum(problem, 20);
  expect([[...rowDuals], [...reducedCosts]]).toEqual([
    [3, -2],
    [-16, 0, 0],
  ]);
});

describe("an early end", () => {
  const problem = marketSplit(new Random(1), 3, 16);
  const { objective } = solveMip(problem);

  test("leaves a solution and a bound on either side of the optimum", () => {
    let reports = 0;
    for (const [status, options] of [
      ["iteration-limit", { maxIterations: 400 }],
      ["cancelled", { onProgress: (progress) => Number.isNaN(progress.objective) || ++reports < 2 }],
    ]) {
      const result = solveMip(problem, options);
      expect(result.status).toBe(status);
      expect([result.bound <= objective, objective <= result.objective]).toEqual([true, true]);
      expect(verify(problem, { ...result, status: "optimal" }).ok).toBe(true);
    }
  });

  test("has an infinite objective if there is no solution yet, unless it was given a start", () => {
    expect(solveMip(problem, { timeLimit: 0 })).toMatchObject({
      status: "time-limit",
      objective: Infinity,
      bound: -Infinity,
    });
    const start = solveMip(problem, { maxIterations: 400 });
    expect(solveMip(problem, { maxIterations: 0, start }).objective).toBe(start.objective);
  });

  test("within a gap keeps a true bound", () => {
    const lifted = { ...problem, offset: 101 };
    const result = solveMip(lifted, { gap: 0.2 });
    expect(result.status).toBe("optimal");
    expect(result.bound).toBeLessThanOrEqual(objective + 100);
    expect(result.bound).toBeGreaterThanOrEqual(0.8 * result.objective);
    expect(result.nodes).toBeLessThan(solveMip(lifted).nodes);
  });
});

test("a start that is infeasible is passed over, and no input changes", () => {
  const problem = allInteger({
    c: [-5, -4],
    A: [
      [6, 4],
      [1, 2],
    ],
    rowUpper: [24, 6],
    lower: 0,
  });
  const copy = structuredClone(problem);
  expectOptimum(problem, -20, { start: { x: [9, 9] } });
  expect(problem).toEqual(copy);
  expect(solveMip(problem, { relax: true })).toMatchObject({ objective: -21, relaxed: true, method: "simplex" });
});

test("linear cones are taken, and curved ones and Q are refused by name", () => {
  const problem = allInteger({
    c: [-1, -1],
    G: [[-2, -2]],
    h: [7],
    cones: [{ type: "nonnegative", size: 1 }],
    lower: 0,
  });
  expect(expectOptimum(problem, -3).coneDuals).toHaveLength(1);
  const curved = {
    ...problem,
    G: [
      [0, 0],
      [1, 1],
    ],
    h: [1, 0],
    cones: [{ type: "second-order", size: 2 }],
  };
  expect(() => solveMip(curved)).toThrow(/integer variables cannot be combined with cones/);
  expect(() => solveMip(allInteger({ c: [1], Q: [[1]] }))).toThrow(UnsupportedError);
  expect(() => solveMip(problem, { gap: -1 })).toThrow(InputError);
});
