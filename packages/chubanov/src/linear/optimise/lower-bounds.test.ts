import { Random } from "@opt/problems";
import { assert, expect, test } from "vitest";
import { exactDot } from "../exact/system.js";
import { exactly, expectSolution, sum, vertices } from "../systems.fixtures.js";
import { integerLowerBound, semicontinuousLowerBound } from "./lower-bounds.js";

const times = (row: number[], x: number[]): number => sum(row.map((entry, j) => entry * x[j]));

function randomProgram(seed: number) {
  const random = new Random(seed);
  const list = (least: number, most: number): number[] => Array.from({ length: 5 }, () => random.integer(least, most));
  const [A, c, x] = [[list(1, 9), list(-4, 4)], list(-9, 9), list(0, 2)];
  return { c, A, b: A.map((row) => times(row, x) + Number(seed % 4 === 0)), upper: 2 };
}

const GRID = Array.from({ length: 3 ** 5 }, (_, k) => [0, 1, 2, 3, 4].map((j) => Math.floor(k / 3 ** j) % 3));

test.each([false, true])("the integer bound is never above the optimum, with rounded: %s", (rounded) => {
  for (let seed = 0; seed < (rounded ? 6 : 40); seed++) {
    const problem = randomProgram(seed);
    const { c, A, b } = problem;
    const optimum = Math.min(
      ...GRID.filter((x) => A.every((row, i) => times(row, x) === b[i])).map((x) => times(c, x)),
    );
    const result = integerLowerBound(problem, { rounded });
    if (result.status === "infeasible") expect(optimum).toBe(Infinity);
    else {
      assert(result.status === "bounded", `seed ${seed}: ${result.status}`);
      expectSolution(problem, result.x, 2);
      expect(result.bound).toEqual(exactDot(exactly(c), result.x));
      expect(result.bound.toNumber()).toBeLessThanOrEqual(optimum);
    }
  }
});

test("the semicontinuous bound is never above the optimum", () => {
  for (let seed = 0; seed < 24; seed++) {
    const { c, A, b } = randomProgram(seed);
    // Each variable is at 0, at 3/2 or at 2, or is one of two that are solved for.
    const costs = GRID.flatMap((digits) => {
      const base = digits.map((digit) => [0, 1.5, 2][digit]);
      return vertices({ A, b: A.map((row, i) => b[i] - times(row, base)) })
        .map((move) => move.map((entry, j) => entry + base[j]))
        .filter((x) => x.every((entry) => entry === 0 || (entry >= 1.5 && entry <= 2)))
        .map((x) => times(c, x));
    });
    const result = semicontinuousLowerBound({ c, A, b, smallest: "3/2", upper: 2 });
    if (result.status === "infeasible") expect(costs).toEqual([]);
    else {
      assert(result.status === "bounded", `seed ${seed}: ${result.status}`);
      expectSolution({ A, b }, result.x);
      expect(result.bound.toNumber()).toBeLessThanOrEqual(Math.min(...costs) + 1e-12);
    }
  }
});

test("the bound can beat the relaxation", () => {
  // The relaxation's optimum is 37/7.
  const result = integerLowerBound({ c: [8, 5, 5, 8], A: [[28, 5, 25, 7]], b: [26], upper: 1 });
  assert(result.status === "bounded");
  expect(result.bound.compare("37/7")).toBe(1);
});

test("a program can be proved infeasible although its relaxation is not", () => {
  const A = [[1, 1]];
  expect(semicontinuousLowerBound({ c: [1, 2], A, b: [0.01], smallest: 1, upper: 9 }).status).toBe("infeasible");
});

test("an unbounded relaxation still gives a bound", () => {
  const result = semicontinuousLowerBound({ c: [-1, 0], A: [[1, -1]], b: [0], smallest: 1, upper: 5 });
  assert(result.status === "bounded");
  expect(result.bound.toNumber()).toBeLessThanOrEqual(-5);
});

test("bad input names its field", () => {
  const problem = { c: [1], A: [[1]], b: [1], upper: 1 };
  expect(() => integerLowerBound({ ...problem, upper: Infinity })).toThrow(/upper must be a finite/);
  expect(() => integerLowerBound({ ...problem, c: [] })).toThrow(/c must have length 1/);
  expect(() => semicontinuousLowerBound({ ...problem, smallest: 0 })).toThrow(/smallest\[0\] must be positive/);
});
