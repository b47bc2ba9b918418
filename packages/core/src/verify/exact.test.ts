import { expect, test } from "vitest";
import type { ExactAnswer, ExactProblem } from "../exact/types.js";
import { type Answer, verify } from "./verify.js";

const TINY = `1/1${"0".repeat(60)}`;
/** max x + y + 1 with 0.3x ≤ 0.1, 2 − y ≥ 0 as a cone, and x, y ≥ 0. */
const PROBLEM: ExactProblem = {
  sense: "maximize",
  c: [1, 1n],
  offset: "1",
  A: [["0.3", 0]],
  rowUpper: 0.1,
  lower: 0,
  G: [[0, -1]],
  h: [2],
  cones: [{ type: "nonnegative", size: 1 }],
};
const OPTIMUM = { objective: "10/3", x: ["1/3", "2"], rowDuals: ["10/3"], coneDuals: ["-1"], reducedCosts: ["0", "0"] };

const failuresOf = (problem: ExactProblem, answer: Answer): string => verify(problem, answer).failures.join("; ");

test("an exact optimum passes, with nothing allowed", () => {
  const verdict = verify(PROBLEM, { status: "optimal", objective: 10 / 3, exact: OPTIMUM });
  expect(verdict).toMatchObject({ ok: true, allowed: 0, residuals: { primal: 0, dual: 0, gap: 0 } });
});

test.each<[ExactAnswer<string>, string]>([
  [{ x: [`0.${"3".repeat(50)}4`, "2"] }, "row 0 is above its upper bound"],
  [{ x: [`0.${"3".repeat(50)}`, "2"] }, "row 0 has a dual, but is not at"],
  [{ x: ["1/3", `2.${"0".repeat(50)}1`] }, "row 0 of G is below"],
  [{ reducedCosts: [`-${TINY}`, "0"] }, "do not add up to the cost of column 0"],
  [{ rowDuals: ["0"], reducedCosts: ["1", "0"] }, "the dual of column 0 has the wrong sign"],
  [{ objective: "3.3333333333333333333333" }, "the exact objective is not"],
  [{ rowValues: [TINY] }, "stated for row 0"],
  [{ rowDuals: undefined }, "exact.rowDuals is missing"],
])("%j fails", (change, failure) => {
  expect(failuresOf(PROBLEM, { status: "optimal", exact: { ...OPTIMUM, ...change } })).toContain(failure);
});

test("the doubles must be those of the rationals, and integers whole", () => {
  expect(failuresOf(PROBLEM, { status: "optimal", x: [0.33, 2], exact: OPTIMUM })).toContain("x[0] is stated as 0.33");
  expect(failuresOf({ ...PROBLEM, integer: [1, 1] }, { status: "optimal", exact: OPTIMUM })).toContain("an integer");
});

test("a Farkas ray proves the least contradiction, and no less", () => {
  const claim: Answer = { status: "infeasible", exact: { farkasRay: { rows: [1] } } };
  const problem = { c: [0], A: [[1]], rowLower: TINY, upper: 0 };
  expect(failuresOf(problem, claim)).toBe("");
  expect(failuresOf({ ...problem, upper: TINY }, claim)).toContain("no contradiction");
  expect(failuresOf({ ...problem, c: [0, 0], A: [[1, TINY]], upper: [0, Infinity] }, claim)).toContain("column 1");
});

test("a ray must improve, and never meet a bound", () => {
  const claim: Answer = { status: "unbounded", exact: { x: [0], ray: [-1] } };
  expect(failuresOf({ c: [TINY] }, claim)).toBe("");
  expect(failuresOf({ c: [0] }, claim)).toContain("does not improve");
  expect(failuresOf({ c: [1], A: [["1e-400"]], rowLower: -1 }, claim)).toContain("runs into a bound of row 0");
  expect(failuresOf({ c: [1], upper: `-${TINY}` }, claim)).toContain("above its upper bound");
});
