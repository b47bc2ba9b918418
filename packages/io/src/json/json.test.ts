import type { Problem, Result } from "@opt/core";
import { toCanonical } from "@opt/core/internal";
import { expect, test } from "vitest";
import { readProblem, readResult, writeProblem, writeResult } from "../index.js";
import { thrownBy } from "../samples.fixtures.js";

// Files of version 1 must read for ever. Never edit these two samples: add others.
const PROBLEM_VERSION_1 = `{
  "format": "opt-problem",
  "version": 1,
  "name": "all",
  "sense": "maximize",
  "c": [1, -0],
  "offset": 0.1,
  "Q": { "rows": 2, "columns": 2, "columnStart": [0, 1, 1], "rowIndex": [0], "values": [-2] },
  "A": { "rows": 1, "columns": 2, "columnStart": [0, 1, 2], "rowIndex": [0, 0], "values": [3, 4] },
  "rowLower": ["-Infinity"],
  "rowUpper": [5],
  "lower": [0, "-Infinity"],
  "upper": ["Infinity", 6],
  "G": { "rows": 4, "columns": 2, "columnStart": [0, 1, 1], "rowIndex": [3], "values": [7] },
  "h": [1, 2, 3, 4],
  "cones": [{ "type": "power", "alpha": 0.25 }, { "type": "semidefinite", "order": 1 }],
  "integer": [0, 1],
  "objectiveName": "gain",
  "rowNames": ["Infinity"],
  "columnNames": ["a b", "\\n"]
}
`;

const RESULT_VERSION_1 = `{
  "format": "opt-result",
  "version": 1,
  "status": "infeasible",
  "message": "NaN",
  "objective": "Infinity",
  "x": [0.1, "NaN"],
  "rowValues": ["-Infinity"],
  "rowDuals": [1],
  "reducedCosts": [2, 3],
  "coneDuals": [4],
  "farkasRay": { "rows": [5], "cones": [6] },
  "ray": [7, 8],
  "residuals": { "primal": 1e-9, "dual": 0, "gap": "NaN" },
  "iterations": 9,
  "seconds": 0.5,
  "method": "ipm",
  "tolerance": 1e-8,
  "relaxed": false
}
`;

const problem: Problem = {
  name: "all",
  sense: "max",
  c: [1, -0],
  offset: 0.1,
  Q: { rows: 2, columns: 2, rowIndex: [0], columnIndex: [0], values: [-2] },
  A: [[3, 4]],
  rowUpper: 5,
  lower: [0, -Infinity],
  upper: [Infinity, 6],
  G: { rows: 4, columns: 2, rowIndex: [3], columnIndex: [0], values: [7] },
  h: [1, 2, 3, 4],
  cones: [
    { type: "power", alpha: 0.25 },
    { type: "semidefinite", order: 1 },
  ],
  integer: [false, true],
  objectiveName: "gain",
  rowNames: ["Infinity"],
  columnNames: ["a b", "\n"],
};

const result: Result = {
  status: "infeasible",
  message: "NaN",
  objective: Infinity,
  x: Float64Array.of(0.1, Number.NaN),
  rowValues: Float64Array.of(-Infinity),
  rowDuals: Float64Array.of(1),
  reducedCosts: Float64Array.of(2, 3),
  coneDuals: Float64Array.of(4),
  farkasRay: { rows: Float64Array.of(5), cones: Float64Array.of(6) },
  ray: Float64Array.of(7, 8),
  residuals: { primal: 1e-9, dual: 0, gap: Number.NaN },
  iterations: 9,
  seconds: 0.5,
  method: "ipm",
  tolerance: 1e-8,
  relaxed: false,
};

test("version 1 of a problem", () => {
  expect(readProblem(PROBLEM_VERSION_1)).toStrictEqual(toCanonical(problem));
  expect(writeProblem(problem, "json")).toBe(PROBLEM_VERSION_1);
});

test("version 1 of a result", () => {
  expect(readResult(RESULT_VERSION_1)).toStrictEqual(result);
  expect(writeResult(result)).toBe(RESULT_VERSION_1);
});

test("a result's absent fields stay absent, and unknown ones are passed over", () => {
  const { ray: _ray, farkasRay: _farkasRay, ...plain } = result;
  expect(readResult(writeResult(plain).replace("{", '{ "later": 1,'))).toStrictEqual(plain);
});

test("a plain Problem reads as JSON.stringify leaves it", () => {
  expect(readProblem(JSON.stringify({ ...problem, c: [1, 2] }))).toEqual(toCanonical({ ...problem, c: [1, 2] }));
});

test("a later version, or the other kind of document, is refused", () => {
  expect(() => readProblem(PROBLEM_VERSION_1.replace('"version": 1', '"version": 2'))).toThrow(/version 2.*upgrade/);
  expect(() => readProblem(RESULT_VERSION_1)).toThrow('format must be "opt-problem", got "opt-result"');
  expect(() => readResult(PROBLEM_VERSION_1)).toThrow('format must be "opt-result"');
});

test("a wrong field is named", () => {
  expect(() => readProblem('{ "c": [1], "__proto__": 1 }')).toThrow("problem.__proto__ is unknown");
  expect(() => readProblem('{ "c": [1], "lower": ["NaN"] }')).toThrow("lower[0] must be");
  expect(() => readResult(RESULT_VERSION_1.replace("0.1", "null"))).toThrow("result.x[0] must be a number, got null");
});

test.each([
  ['{\n "c": [1, 2,]\n}', 'line 2, column 13: expected a value, found "]"'],
  ['{ "c": [1 2] }', "line 1, column 11: expected a comma or ]"],
  ['{ "c": [], }', "line 1, column 12: expected a field name"],
  ['{ "é" 1 }', "line 1, column 7: expected a colon"],
  ['{ "c": [-Infinity] }', "line 1, column 9: expected Infinity and NaN in quotes"],
  ['{ "name": "a\\q" }', "line 1, column 14: expected an escape"],
  ['{ "name": "a', "line 1, column 13: expected a closing quote, found the end of the file"],
  ["{} {}", "line 1, column 4: expected the end of the file"],
  ["[".repeat(100_000), "line 1, column 100001: expected a value"],
])("malformed file %#", (text, message) => {
  expect(thrownBy(() => readProblem(text))).toMatchObject({
    name: "ParseError",
    message: expect.stringContaining(message),
  });
});
