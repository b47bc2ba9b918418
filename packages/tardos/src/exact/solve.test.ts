import { readFileSync } from "node:fs";
import { type ExactProblem, InputError, type Progress, UnsupportedError, verify } from "@opt/core";
import { readProblem, readResult, writeResult } from "@opt/io";
import { Rational } from "@opt/linalg/exact";
import { expect, test } from "vitest";
import { layeredProgram } from "../vertex/programs.fixtures.js";
import { solveExactWith } from "./front-end.js";
import { solveExact } from "./solve.js";
import type { ExactMethod } from "./types.js";

const DATA = process.env.OPT_DATA;
/** max x + y + 1/7 with 0.3x ≤ 0.1 and, as cones, z = y and 2 − z ≥ 0. */
const PROBLEM: ExactProblem = {
  sense: "maximize",
  c: [1, 1n, "0"],
  offset: "1/7",
  A: [[0.3, 0, 0]],
  rowUpper: "0.1",
  G: [
    [0, 1, -1],
    [0, 0, -1],
  ],
  h: [0, Rational.from(2)],
  cones: [
    { type: "zero", size: 1 },
    { type: "nonnegative", size: 1 },
  ],
};
const MEDIUM = layeredProgram(1, { rows: 60, columns: 100, scales: ["1e-20"], isSolvable: true });

test.each(["auto", "tardos-dnv", "tardos-msd"] as const)("%s answers in the caller's terms", (method) => {
  const result = solveExact(PROBLEM, { method });
  expect(JSON.parse(JSON.stringify(result.exact))).toEqual({
    objective: "52/21",
    x: ["1/3", "2", "2"],
    rowValues: ["1/10"],
    rowDuals: ["10/3"],
    reducedCosts: ["0", "0", "0"],
    coneDuals: ["1", "-1"],
  });
  expect([result.objective, verify(PROBLEM, { ...result, exact: undefined }).ok]).toEqual([52 / 21, true]);
});

test.each<[string, ExactProblem]>([
  ["optimal", PROBLEM],
  ["optimal", { c: [] }],
  ["optimal", { c: [-1], upper: 10n ** 30n }],
  ["unbounded", { c: [-1], upper: 1e30 }],
  ["unbounded", { c: ["-1e-400", 1], A: [[1, -1]], rowLower: 0, lower: 0 }],
  ["infeasible", { c: [1], lower: "1.00000000000000000001", upper: 1 }],
  ["infeasible", { c: [-1, 0], A: [[0, 3]], rowLower: 1, upper: [Infinity, "0.33333333333333333333"] }],
])("an answer that is %s verifies after any copy", (status, problem) => {
  const result = solveExact(problem);
  expect(result.status).toBe(status);
  expect(readResult(writeResult(structuredClone(result)))).toEqual(result);
  expect(verify(problem, structuredClone(result)).failures).toEqual([]);
});

test("an earlier result's basis needs no pivot", () => {
  const start = solveExact(PROBLEM);
  expect(solveExact(PROBLEM, { start })).toMatchObject({ iterations: 0, basis: start.basis });
});

test("each limit ends the run with a point and no claim", () => {
  const stops = [{ timeLimit: 0 }, { maxIterations: 5 }, { onProgress: () => false }].map((limit) =>
    solveExact(MEDIUM, limit),
  );
  expect(stops.map(({ status }) => status)).toEqual(["time-limit", "iteration-limit", "cancelled"]);
  for (const { x, exact } of stops) expect([x.length, exact]).toEqual([100, undefined]);
});

test("progress has the caller's objective", () => {
  const heard: number[] = [];
  const onProgress = ({ objective }: Progress): unknown => heard.push(objective);
  solveExact({ sense: "max", c: [1], offset: 100, A: [[1]], rowUpper: 1, lower: 0, upper: 2 }, { onProgress });
  expect(heard[0]).toBeGreaterThanOrEqual(100);
});

test("a method's wrong answer gets no status", () => {
  const solve = () => ({ status: "optimal", x: [Rational.ONE], rowDuals: [] }) as const;
  const wrong: ExactMethod = { name: "wrong", defaultMaxIterations: 1, optionKeys: [], solve };
  expect(solveExactWith(wrong, { c: [1], lower: 0 }, {}).status).toBe("numerical-error");
});

test("what is not a linear program is refused, and bad input is named", () => {
  const whole = { c: [1], lower: "1/2", integer: [true] };
  expect(() => solveExact(whole)).toThrow(UnsupportedError);
  expect(solveExact(whole, { relax: true })).toMatchObject({ objective: 0.5, relaxed: true });
  expect(() => solveExact({ c: [1], Q: [[1]] })).toThrow("this has a quadratic objective");
  expect(() => solveExact({ c: [1, "one"] })).toThrow("c[1] must be");
  expect(() => solveExact({ c: [1] }, { method: "ipm" as "auto" })).toThrow("options.method");
  expect(() => solveExact({ c: [1] }, { kappa: 4 } as object)).toThrow(InputError);
  expect(() => solveExact(null as never)).toThrow(InputError);
});

test.runIf(DATA)("netlib: Koch's digits, ranges included, and the verdict on cplex2", () => {
  const solveFile = (name: string) => solveExact(readProblem(readFileSync(`${DATA}/${name}.mps.gz`)));
  expect(String(solveFile("netlib/afiro").exact?.objective)).toBe("-406659/875");
  const error = solveFile("netlib/nesm").exact?.objective?.subtract("0.14076036487562728337980641375835e8");
  expect(error?.abs().toNumber()).toBeLessThan(5e-25);
  expect(solveFile("netlib-infeasible/cplex2").status).toBe("infeasible");
});
