import { InputError, UnsupportedError, verify } from "@opt/core";
import { optimalLp, Random } from "@opt/problems";
import { describe, expect, test } from "vitest";
import { solveIpm } from "./index.js";

// max 3x + 5y with x ≤ 4, 2y ≤ 12, 3x + 2y ≤ 18: the optimum is 36, at (2, 6).
const plant = {
  sense: "maximize",
  c: [3, 5],
  A: [
    [1, 0],
    [0, 2],
    [3, 2],
  ],
  rowUpper: [4, 12, 18],
  lower: 0,
};
const medium = optimalLp(new Random(7), { rows: 120, columns: 160 });
const near = (values) => Array.from(values, (value) => expect.closeTo(value, 6));

describe.each([true, false])("with presolve %s", (presolve) => {
  const solve = (problem) => {
    const result = solveIpm(problem, { presolve });
    expect(verify(problem, result).failures).toEqual([]);
    return result;
  };

  test("duals are the objective's rates of change, in the problem's own sense", () => {
    const { objective, x, rowDuals, rowValues } = solve(plant);
    expect([objective, ...x, ...rowDuals, ...rowValues]).toEqual(near([36, 2, 6, 0, 1.5, 1, 2, 12, 18]));
    expect(solve({ ...plant, rowUpper: [4, 13, 18] }).objective).toBeCloseTo(37.5, 6);
  });

  test.each([
    ["no columns", { c: [], offset: 4 }, "optimal", 4],
    ["no rows", { c: [1, -1, 0], lower: -1, upper: 2 }, "optimal", -3],
    [
      "no bounds at all",
      {
        c: [1, 1],
        A: [
          [1, 1],
          [1, -1],
        ],
        rowLower: [3, 1],
        rowUpper: [3, 1],
      },
      "optimal",
      3,
    ],
    ["a free column with a cost", { c: [1] }, "unbounded", -Infinity],
    ["an empty row", { c: [1], A: [[0]], rowLower: [-1], rowUpper: [0], lower: 2 }, "optimal", 2],
    ["an impossible empty row", { c: [1], A: [[0]], rowLower: [1], rowUpper: [1], lower: 2 }, "infeasible", Infinity],
    ["an impossible row and no column", { c: [], A: [[]], rowLower: [1] }, "infeasible", Infinity],
    ["only fixed columns", { c: [1, 1], A: [[1, 1]], rowUpper: [4], lower: 2, upper: 2 }, "optimal", 4],
    ["crossed bounds", { c: [1], lower: 2, upper: 1 }, "infeasible", Infinity],
    ["crossed row bounds", { c: [1], A: [[1]], rowLower: [2], rowUpper: [1] }, "infeasible", Infinity],
    [
      "a ray but no point",
      {
        c: [-1, 0],
        A: [
          [0, 1],
          [0, 1],
        ],
        rowLower: [1, -9],
        rowUpper: [9, 0],
      },
      "infeasible",
      Infinity,
    ],
    ["far bounds that are idle", { ...plant, lower: -1e15, upper: 1e15, rowLower: -1e18 }, "optimal", 36],
    [
      "a far bound that binds",
      { c: [-1, 0], A: [[1, -1]], rowLower: [1], rowUpper: [1], upper: 1e12 },
      "optimal",
      -1e12,
    ],
    ["unrelated blocks in unrelated units", { c: [1e9, -1e-9], lower: [1e-9, 0], upper: [2e-9, 3e9] }, "optimal", -2],
  ])("a problem with %s", (_, problem, status, objective) => {
    const result = solve(problem);
    expect(result.status).toBe(status);
    if (status === "optimal") expect(result.objective / objective).toBeCloseTo(1, 7);
    else expect(result.objective).toBe(objective);
  });

  test("dense columns are solved without a dense factor", () => {
    // A line fitted in the 1-norm through 30,000 points, of which every tenth is off by 1. Its normal matrix is full.
    const m = 30_000;
    const points = Array.from({ length: m }, (_, i) => i);
    const entries = points.flatMap((i) => [
      [i, 0, 1],
      [i, 1, i / m],
      [i, 2 + i, 1],
      [i, 2 + m + i, -1],
    ]);
    const [rowIndex, columnIndex, values] = [0, 1, 2].map((k) => entries.map((entry) => entry[k]));
    const heights = points.map((i) => 2 + (3 * i) / m + Number(i % 10 === 0));
    const result = solve({
      c: new Float64Array(2 + 2 * m).fill(1, 2),
      A: { rows: m, columns: 2 + 2 * m, rowIndex, columnIndex, values },
      rowLower: heights,
      rowUpper: heights,
      lower: new Float64Array(2 + 2 * m).fill(-Infinity, 0, 2),
    });
    expect([result.objective / m, result.x[0], result.x[1]]).toEqual(near([0.1, 2, 3]));
  });

  test.each([1e-150, 1e150, 1e300])("coefficients of %d give no trap and no false claim", (size) => {
    const problem = {
      c: [size, 1, -1],
      A: [
        [size, 1, 0],
        [1, 1 / size, 1],
      ],
      rowLower: [1, 1],
      rowUpper: [2, 2],
      lower: 0,
    };
    const result = solveIpm(problem, { presolve });
    expect(result.x.every(Number.isFinite)).toBe(true);
    // With the tiny coefficients the rows contradict each other.
    expect([size < 1 ? "infeasible" : "optimal", "inaccurate", "numerical-error"]).toContain(result.status);
    expect(verify(problem, result).ok).toBe(["optimal", "infeasible"].includes(result.status));
  });
});

describe("a run", () => {
  const options = { presolve: false };

  test("converges as a predictor-corrector does: in few iterations, with a fast finish", () => {
    const gaps = [];
    const result = solveIpm(medium.problem, { ...options, onProgress: ({ gap }) => gaps.push(gap) });
    expect(result.objective).toBeCloseTo(medium.objective, 5);
    expect(gaps).toHaveLength(result.iterations + 1);
    expect(result.iterations).toBeLessThan(12);
    expect(gaps.at(-1) / gaps.at(-2)).toBeLessThan(1e-2);
  });

  test("repeats exactly, and leaves its input alone", () => {
    const problem = structuredClone(medium.problem);
    expect({ ...solveIpm(problem), seconds: 0 }).toEqual({ ...solveIpm(problem), seconds: 0 });
    expect(problem).toEqual(medium.problem);
  });

  test.each([1e-3, 1e-12])("meets a tolerance of %d", (tolerance) => {
    const result = solveIpm(medium.problem, { ...options, tolerance });
    expect(result).toMatchObject({ status: "optimal", tolerance });
    expect(Math.abs(result.objective / medium.objective - 1)).toBeLessThan(100 * tolerance);
  });

  test.each([
    ["iteration-limit", { maxIterations: 3 }],
    ["cancelled", { onProgress: ({ iteration }) => iteration < 3 }],
  ])("that ends as %s carries its best point", (status, limit) => {
    const result = solveIpm(medium.problem, { ...options, ...limit });
    const unmoved = solveIpm(medium.problem, { ...options, maxIterations: 0 });
    expect(result).toMatchObject({ status, iterations: 3 });
    expect(result.residuals.primal).toBeLessThan(unmoved.residuals.primal / 2);
    expect(verify(medium.problem, result).residuals).toEqual(result.residuals);
  });

  test("with no time ends as time-limit, within its bounds", () => {
    const { status, x } = solveIpm(medium.problem, { timeLimit: 0 });
    expect(status).toBe("time-limit");
    expect(x.every((value, j) => value >= medium.problem.lower[j] && value <= medium.problem.upper[j])).toBe(true);
  });

  test("survives a solve, or a throw, inside onProgress", () => {
    const nested = solveIpm(medium.problem, { ...options, onProgress: () => solveIpm(plant, options) });
    expect(nested.x).toEqual(solveIpm(medium.problem, options).x);
    expect(() => solveIpm(plant, { ...options, onProgress: () => JSON.parse("{") })).toThrow(SyntaxError);
    expect(solveIpm(plant, options).status).toBe("optimal");
  });
});

test("integers are refused by name, unless relaxed", () => {
  const problem = { ...plant, integer: [false, true], columnNames: ["doors", "windows"] };
  expect(() => solveIpm(problem)).toThrow(UnsupportedError);
  expect(() => solveIpm(problem)).toThrow(/"windows".*relax/);
  expect(solveIpm(problem, { relax: true })).toMatchObject({ status: "optimal", relaxed: true });
});

test.each([
  ["options.tolerance", { tolerance: 0 }],
  ["options.timeLimit", { timeLimit: Number.NaN }],
  ["options.maxIterations", { maxIterations: 1.5 }],
  ["options.relax", { relax: "yes" }],
  ["options.threads", { threads: 0 }],
  ["options.start.x", { start: { x: [1, 1, 1, 1, 1, 1] } }],
  ["options.onProgress", { onProgress: true }],
  ["options.newtonSystem", { newtonSystem: "dense" }],
  ["options.time_limit", { time_limit: 1 }],
  ["options", null],
])("a fault in %s is named", (field, options) => {
  expect(() => solveIpm(plant, options)).toThrow(expect.objectContaining({ name: InputError.name, field }));
});

test("an objective far below its own terms still gets its digits", () => {
  const { problem, objective } = medium;
  const result = solveIpm({ ...problem, offset: problem.offset - objective + 1e-4 }, { presolve: false });
  expect(Math.abs(result.objective / 1e-4 - 1)).toBeLessThan(1e-6);
});
