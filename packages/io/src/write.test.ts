import { InputError, type Problem, UnsupportedError } from "@opt/core";
import { toCanonical } from "@opt/core/internal";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { essence, readWithHighs } from "./highs.fixtures.js";
import { readProblem, writeProblem } from "./index.js";
import { anyDouble, anyName, BAKERY, eighths, problems } from "./samples.fixtures.js";

function withoutNames(problem: Problem): Problem {
  return toCanonical({
    ...problem,
    name: undefined,
    objectiveName: undefined,
    rowNames: undefined,
    columnNames: undefined,
  });
}

describe.each(["mps", "fixed-mps", "lp"] as const)("%s", (format) => {
  const roundTrip = (problem: Problem): Problem => readProblem(writeProblem(problem, format));

  test("any problem comes back exactly, under distinct names", () => {
    const property = fc.property(problems(format === "fixed-mps" ? eighths : anyDouble, anyName), (problem) => {
      const read = roundTrip(problem);
      expect(withoutNames(read)).toEqual(withoutNames(problem));
      expect(new Set(read.rowNames).size).toBe(problem.rowNames?.length);
      expect(roundTrip(read)).toEqual(read);
    });
    fc.assert(property, { seed: 3, numRuns: 500 });
  });

  test("HiGHS reads the same model", () => {
    const property = fc.property(problems(eighths, anyName), (problem) => {
      const read = readWithHighs(writeProblem(problem, format), format === "lp" ? "lp" : "mps");
      expect(essence(read)).toEqual(essence(toCanonical(problem)));
    });
    fc.assert(property, { seed: 4, numRuns: 300 });
  });

  test("a problem may have no columns", () => {
    for (const problem of [{ c: [] }, { c: [], offset: 2, A: [[], []], rowLower: [1, -1], rowUpper: 3 }]) {
      expect(withoutNames(roundTrip(problem))).toEqual(toCanonical(problem));
    }
  });

  test("cones are refused", () => {
    expect(() => roundTrip({ c: [1], G: [[1]], cones: [{ type: "zero", size: 1 }] })).toThrow(UnsupportedError);
  });
});

test.each(["mps", "lp", "json"] as const)("%s keeps legal names", (format) => {
  expect(readProblem(writeProblem(BAKERY, format))).toStrictEqual(BAKERY);
});

test("JSON keeps every problem and every name", () => {
  const property = fc.property(problems(anyDouble, anyName), (problem) => {
    expect(readProblem(writeProblem(problem, "json"))).toStrictEqual(toCanonical(problem));
  });
  fc.assert(property, { seed: 5 });
});

test.each([
  ["mps", ["a_b_1", "a_b", "x2", "2x", "end", "end_2", "x[1]"]],
  ["fixed-mps", ["a b", "a_b", "x2", "2x", "end", "end_1", "x[1]"]],
  ["lp", ["a_b_1", "a_b", "x2", "_2x", "_end", "_end_2", "x(1)"]],
] as const)("%s replaces only the names that it cannot carry", (format, expected) => {
  const columnNames = ["a b", "a_b", "", "2x", "end", "end", "x[1]"];
  const text = writeProblem({ c: columnNames.map(() => 1), columnNames }, format);
  expect(readProblem(text).columnNames).toEqual(expected);
});

test("a range in MPS is exact on one side and within a rounding error on the other", () => {
  const bound = fc.double({ min: -1e19, max: 1e19, noNaN: true }).map((x) => x + 0);
  const property = fc.property(bound, bound, (a, b) => {
    const [lower, upper] = [Math.min(a, b), Math.max(a, b)];
    const read = readProblem(writeProblem({ c: [1], A: [[1]], rowLower: lower, rowUpper: upper }, "mps"));
    expect(read.rowLower[0] === lower || read.rowUpper[0] === upper).toBe(true);
    expect(Math.abs(read.rowLower[0] - lower)).toBeLessThanOrEqual(2 * Number.EPSILON * Math.abs(lower));
    expect(Math.abs(read.rowUpper[0] - upper)).toBeLessThanOrEqual(2 * Number.EPSILON * Math.abs(upper));
  });
  fc.assert(property, { seed: 6, numRuns: 500 });
});

test("LP holds crossed row bounds, and MPS refuses them", () => {
  const problem = { c: [1], A: [[1]], rowLower: 2, rowUpper: 1 };
  expect(withoutNames(readProblem(writeProblem(problem, "lp")))).toEqual(toCanonical(problem));
  expect(() => writeProblem(problem, "mps")).toThrow("row 0, whose bounds are crossed");
});

test("fixed MPS shortens a number to fit, but never rounds it", () => {
  const c = Float64Array.of(-0.1234567891, 1.2345678e-7, 1e15);
  expect(readProblem(writeProblem({ c }, "fixed-mps")).c).toEqual(c);
  expect(() => writeProblem({ c: [1 / 3] }, "fixed-mps")).toThrow(UnsupportedError);
});

test("bad arguments are refused", () => {
  expect(() => writeProblem(BAKERY, "xml" as never)).toThrow(InputError);
  expect(() => writeProblem({ c: [Number.NaN] }, "lp")).toThrow(InputError);
});
