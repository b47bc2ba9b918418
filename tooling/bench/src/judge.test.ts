import { readProblem } from "@opt/all";
import { expect, test } from "vitest";
import { judgeLinear, worstViolation } from "./judge.js";

// The optimum is 5, at (1, 2).
const problem = readProblem("min\n x + 2 y\nst\n demand: x + y >= 3\nbounds\n x <= 1\nend\n", { format: "lp" });

test.each([
  ["the optimum", "optimal", 5, [1, 2], "solved"],
  ["an error within 1e-6", "optimal", 5.000002, [1, 2.000001], "solved"],
  ["a feasible point that is not the best", "optimal", 6, [0, 3], "wrong"],
  ["a misstated objective", "optimal", 5.1, [1, 2], "wrong"],
  ["the right objective stated for another point", "optimal", 5, [0, 3], "wrong"],
  ["a violated row", "optimal", 5, [0, 2.5], "wrong"],
  ["a violated bound", "optimal", 5, [3, 1], "wrong"],
  ["NaN", "optimal", 5, [Number.NaN, 2], "wrong"],
  ["a short x", "optimal", 5, [1], "wrong"],
  ["a false status", "infeasible", Infinity, [], "wrong"],
  ["no claim", "time-limit", 5, [1, 2], "missed"],
])("%s", (_, status, objective, x, grade) => {
  const answer = { status, objective, x: Float64Array.from(x), iterations: 1 };
  expect(judgeLinear(problem, answer, { status: "optimal", objective: 5 }, 1e-6).grade).toBe(grade);
});

test("a violation is relative to the terms of its own row", () => {
  expect(worstViolation(problem, Float64Array.of(1, 1))).toBe(0.5);
});
