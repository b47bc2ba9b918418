import { type CanonicalProblem, UnsupportedError } from "@opt/core";
import { toRationalProblem } from "@opt/core/internal";
import { Rational } from "@opt/linalg/exact";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readProblem } from "../read.js";
import { writeProblem } from "../write.js";

const LONG = "1.00000000000000000001";
const MPS = `NAME
ROWS
 N obj
 G a
 E b
COLUMNS
 x obj 0.1 a 0.1
 x obj 0.2 a 0.2
 y b -${LONG} a 1e-30
 y a 1
RHS
 r a 0.1 b 1
 r obj 9007199254740993
RANGES
 r a 0.2 b -1D-25
BOUNDS
 UP s x ${LONG}
 LO s y 1e-400
ENDATA
`;
const LP = `Minimize
 0.1 x + 0.2 x + 0 y - 9007199254740992 - 1
Subject To
 a: 0.3 <= 0.1 x + 0.2 x + y + 1e-30 y + 0.2 <= 0.5
 b: 0.9999999999999999999999999 <= - ${LONG} y <= 1
Bounds
 x <= ${LONG}
 y >= 1e-400
End
`;

function meaning(problem: CanonicalProblem): string {
  const { c, offset, A, rowLower, rowUpper, lower, upper } = toRationalProblem(problem);
  return JSON.stringify([c, [offset], A.values, rowLower, rowUpper, lower, upper]);
}

const EXPECTED = JSON.stringify(
  [
    [0.3, 0],
    ["-9007199254740993"],
    [0.3, `1.${"0".repeat(29)}1`, `-${LONG}`],
    [0.1, `0.${"9".repeat(25)}`],
    [0.3, 1],
    [0, "1e-400"],
    [LONG, undefined],
  ].map((list) => list.map((value) => (value === undefined ? null : Rational.from(value)))),
);

test.each([MPS, LP])("long literals and sums are exact, and survive every copy", (text) => {
  const problem = readProblem(text);
  const written = (["mps", "lp", "json"] as const).map((format) => readProblem(writeProblem(problem, format)));
  for (const copy of [problem, structuredClone(problem), ...written]) expect(meaning(copy)).toBe(EXPECTED);
});

test("a literal means its decimal, and is in the table only if its double does not", () => {
  const spellings = fc.tuple(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.integer({ min: 13, max: 19 }));
  const property = fc.property(spellings, ([value, digits]) => {
    for (const text of [String(value), value.toPrecision(digits)].filter((text) => Number.isFinite(Number(text)))) {
      const problem = readProblem(`Minimize\n ${text} x\nEnd\n`);
      expect(toRationalProblem(problem).c[0]).toEqual(Rational.from(text));
      expect(problem.exact === undefined).toBe(Rational.from(text).equals(Number(text)));
    }
  });
  fc.assert(property, { seed: 8, numRuns: 500 });
});

test("an edit overrides the table, and a removal is noticed", () => {
  const problem = readProblem(LP);
  problem.upper[0] = 2;
  expect(String(toRationalProblem(problem).upper[0])).toBe("2");
  const shorter = { ...problem, rowLower: problem.rowLower.slice(0, 1) };
  expect(() => toRationalProblem(shorter)).toThrow("exact.rowLower.values[0] lies outside rowLower");
});

test("only JSON holds a third", () => {
  const problem = readProblem('{ "c": ["1/3"], "A": [["2/7"]], "lower": "1/9" }');
  expect(meaning(readProblem(writeProblem(problem, "json")))).toBe(
    '[["1/3"],["0"],["2/7"],[null],[null],["1/9"],[null]]',
  );
  expect(() => writeProblem(problem, "mps")).toThrow(UnsupportedError);
});
