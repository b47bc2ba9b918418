import { type CanonicalProblem, readProblem } from "@opt/all";
import { expect, test } from "vitest";
import { interpret, type Row } from "../references.js";
import { judge, type Verdict } from "./judge.js";
import { objectiveAt, worstViolation } from "./point.js";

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
  expect(judge(problem, answer, { status: "optimal", objective: 5 }, 1e-6).grade).toBe(grade);
});

test("a violation is relative to the terms of its own row", () => {
  expect(worstViolation(problem, Float64Array.of(1, 1), 1e-6)).toBe(0.5);
});

test("the objective has half of the quadratic form", () => {
  const quadratic = readProblem("min\n x + [ 2 x^2 + 2 x * y + 4 y^2 ] / 2 + 7\nst\n x + y >= 0\nend\n", {
    format: "lp",
  });
  expect(objectiveAt(quadratic, Float64Array.of(1, 2))).toBe(1 + (1 + 2 + 8) + 7);
});

/** The verdict on a feasible point with this objective. */
function verdictOn(objective: number, row: Partial<Row>, rounding = 0.5): Verdict {
  const shifted: CanonicalProblem = { ...problem, c: new Float64Array(2), offset: objective };
  const answer = { status: "optimal", objective, x: Float64Array.of(1, 2), iterations: 1 };
  return judge(shifted, answer, interpret({ status: "optimal", objective: "", ...row }, rounding), 1e-6);
}

test.each<[Partial<Row>, number, number]>([
  [{ objective: "1.0000000e+02" }, 100.00009, 100.00011],
  [{ objective: "-7.473e+02" }, -747.34, -747.36],
  [{ objective: "0.0164814" }, 0.01648144, 0.01648146],
  [{ objective: "0.75" }, 0.7500007, 0.750001],
  [{ objective: "1.8000000e-04" }, 1.800001e-4, 1.80001e-4],
  [{ objective: "8.8817842e-16" }, 9e-7, 2e-6],
  [{ objective: "67.16503110028424", dual_objective: "67.17209187752481" }, 67.17, 67.16],
  [{ objective: "2.5e+01", source: "table; UNRELIABLE: see", verified_upper: "2.39990934e+01" }, 23.9, 25],
  [{ objective: "5.66517e-01", verified_lower: "5.58e-01", verified_upper: "5.67e-01" }, 0.5665173, 0.56],
])("%o admits %d and not %d", (row, near, far) => {
  expect(verdictOn(near, row).grade).toBe("solved");
  expect(verdictOn(far, row)).toMatchObject({ grade: "wrong", objective: far });
});

test("an exact value has no slack for its digits", () => {
  expect(verdictOn(120.4, { objective: "1.2e+02" }, 0).grade).toBe("wrong");
});

test("a match to the digits that lies outside the verified bounds is remarked on", () => {
  expect(verdictOn(108.9, { objective: "1.09e+02", verified_upper: "108.72" })).toMatchObject({
    grade: "solved",
    remark: expect.stringContaining("verified bounds"),
  });
});

test.each([
  ["optimal", [0, 3], "solved"],
  ["optimal", [2, 2], "wrong"],
  ["inaccurate", [0, 3], "missed"],
  ["infeasible", [], "solved"],
])("with no reference, %s at %j is %s", (status, x, grade) => {
  const answer = { status, objective: 6, x: Float64Array.from(x), iterations: 1 };
  expect(judge(problem, answer, interpret({ status: "unknown", objective: "" }, 0.5), 1e-6).grade).toBe(grade);
});
