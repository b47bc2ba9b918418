import { sparseLp } from "@opt/problems";
import { expect, test } from "vitest";
import { canonical } from "../cones.fixtures.js";
import { judge } from "../judge/judge.js";
import { solveByPipm } from "./pipm.js";

const limits = { tolerance: 1e-8, timeLimit: 60 };

test.each([1, 2, 3])("pipm finds the planted optimum of LP %d in few iterations", (seed) => {
  const { problem, objective } = sparseLp(1000, seed);
  const answer = solveByPipm(problem, limits);
  expect(judge(problem, answer, { status: "optimal", objective }, 1e-6).grade).toBe("solved");
  expect(answer.iterations).toBeLessThan(25);
});

test("a shift of the diagonal gets past a repeated row", () => {
  const A = [1, 2].map(() => [1, 1]);
  const problem = canonical({ sense: "max", c: [1, 2], A, rowLower: 3, rowUpper: 3, lower: [1, 0] });
  expect(solveByPipm(problem, limits).objective).toBeCloseTo(5, 6);
});
