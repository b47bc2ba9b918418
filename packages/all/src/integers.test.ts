import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { expr, Model, readProblem, readResult, solve, solveAsync, verify, writeResult } from "./index.js";

const problem = readProblem("Maximize\n 5 x + 4 y\nSubject To\n 6 x + 4 y <= 24\n x + 2 y <= 6\nGeneral\n x y\nEnd\n");
const data = process.env.OPT_DATA;

test("auto takes integers, and the bound and the nodes survive a file and a worker", async () => {
  const result = solve(problem);
  const expected = { status: "optimal", method: "branch-and-cut", objective: 20, bound: 20, nodes: result.nodes };
  for (const copy of [result, readResult(writeResult(result)), await solveAsync(problem, { gap: 0 })]) {
    expect(copy).toMatchObject(expected);
    expect(verify(problem, copy).ok).toBe(true);
  }
});

test("a continuous method refuses them, unless they are relaxed", () => {
  expect(() => solve(problem, { method: "simplex" })).toThrow(/branch-and-cut, or set the option relax/);
  expect(solve(problem, { relax: true, gap: 0.1 })).toMatchObject({ objective: 21, relaxed: true });
  expect(() => solve(problem, { vertex: true })).toThrow(/vertex/);
});

test("a model gives its duals with the integers fixed, and no values before there is a solution", () => {
  const model = new Model();
  const open = model.variable("open", { type: "binary" });
  const [made, bought] = ["made", "bought"].map((name) => model.variable(name, { lower: 0 }));
  model.constraint("demand", made.plus(bought).atLeast(12));
  model.constraint("capacity", made.atMost(open.times(10)));
  model.minimize(expr.dot([4, 1, 3], [open, made, bought]));
  const solution = model.solve(solve);
  expect(solution.values()).toEqual({ open: 1, made: 10, bought: 2 });
  expect(solution.dual(["demand", "capacity"])).toEqual([3, -2]);
  expect(() => model.solve(solve, { timeLimit: 0 }).value(open)).toThrow(/no integer solution was found/);
});

test.runIf(data).each([
  ["egout", 568.1007],
  ["bell5", 8_966_406.49],
  ["khb05250", 106_940_226],
  ["p2756", 3124],
])("%s has its published optimum", (name, objective) => {
  const published = readProblem(readFileSync(`${data}/miplib3/${name}.mps.gz`));
  const result = solve(published);
  expect(result).toMatchObject({ status: "optimal", objective: expect.closeTo(objective, 2) });
  expect(verify(published, result).ok).toBe(true);
});
