import { expect, test } from "vitest";
import { readProblem } from "../index.js";
import { readWithWarnings, thrownBy } from "../samples.fixtures.js";

const model = (body: string): string => `Minimize\n x + y\nSubject To\n${body}\nEnd\n`;

test.each([
  ["", [], 0],
  ["obj: 5", [], 5],
  ["-x - -2y + 3 * x - 1 + 4", [2, 2], 3],
  ["2e1x + 2e + 3d+4 e1", [20, 2, 3, 4], 0],
  ["3 x[1,a-b] + y(2)/z", [3, 1], 0],
  ["x \\ 9 y\n + 2\n y", [1, 2], 0],
  ["x\n\\* constant term = -2.5 *\\", [1], -2.5],
])("objective %j", (terms, c, offset) => {
  const problem = readProblem(`min\n${terms}\nst\nend`);
  expect([[...problem.c], problem.offset]).toEqual([c, offset]);
});

test.each([
  ["[ 2 x ^ 2 + 6 x * y ] / 2", [2, 3, 3]],
  ["[x*x+x*y+2y*x]", [2, 3, 3]],
  ["- [ x[1]^2 - x[1] * x[2]]/2", [-1, 0.5, 0.5]],
])("quadratic objective %j", (terms, values) => {
  expect(readProblem(`min ${terms}\nend`).Q?.values).toEqual(Float64Array.from(values));
});

test.each([
  ["x + y < 4", -Infinity, 4],
  ["x+y=<4", -Infinity, 4],
  ["x => - 4", -4, Infinity],
  ["x == 4", 4, 4],
  ["x - 1 >= 2", 3, Infinity],
  ["4 >= x + y", -Infinity, 4],
  ["r: -2 <= 3 x + 1 <= 4", -3, 3],
  ["4 >= -x >= 1", 1, 4],
  ["-inf <= x <= 4", -Infinity, 4],
  ["x >= -1e30", -Infinity, Infinity],
  ["r: >= 1", 1, Infinity],
  ["0 <= -1", -Infinity, -1],
  ["1.a-b : x\n>=\n2", 2, Infinity],
  ["r: x >= 1\nr~upper: x <= 2", 1, 2],
])("row %j", (row, ...bounds) => {
  const { rowLower, rowUpper } = readProblem(model(row));
  expect([...rowLower, ...rowUpper]).toEqual(bounds);
});

test("rows that only look like a pair stay apart, and unlabelled rows get unused names", () => {
  const { rowNames } = readProblem(model("x >= 0\nc1: x >= 1\nc1~upper: y <= 2"));
  expect(rowNames).toEqual(["c1_", "c1", "c1~upper"]);
});

test.each([
  ["x free", -Infinity, Infinity],
  ["-Infinity <= x <= +INF", -Infinity, Infinity],
  ["inf >= x >= 2", 2, Infinity],
  ["3 >= x", 0, 3],
  ["x = -2", -2, -2],
  ["x <= -2", 0, -2],
  ["x <= 5\nBinary\n x", 0, 1],
  ["x = 1\nbin\n x\ngen\nsemi-continuous\nsos", 1, 1],
])("bound %j", (lines, ...bounds) => {
  const { lower, upper } = readProblem(model(`Bounds\n${lines}`));
  expect([lower[0], upper[0]]).toEqual(bounds);
});

test("keywords serve as names", () => {
  const text = "max\ngen + 2 bin + end\ns.t.\nend: bin >= 1\ngen - end <= 2\nbounds\ngen free\nGenerals\nbin\nend\nEnd";
  expect(readProblem(text)).toMatchObject({
    columnNames: ["gen", "bin", "end"],
    rowNames: ["end", "c2"],
    lower: Float64Array.of(-Infinity, 0, 0),
    integer: Uint8Array.of(0, 1, 1),
  });
});

test("a model may be on one line", () => {
  const problem = readProblem("Maximize obj: x + 1 Subject To a: x <= 3 b: x >= 1 Bounds x <= 2 End");
  expect(problem).toMatchObject({ offset: 1, rowNames: ["a", "b"], upper: Float64Array.of(2) });
});

test.each([
  ["Bounds\n x <= -2", "negative upper bound"],
  ["\u00e9 + e\u0301 >= 2", "encoded in two ways"],
  ["x + 1 >= 2", "constant moves"],
  ["Bounds:\n x >= -2", "drop the colon"],
])("%j warns", (body, message) => {
  expect(readWithWarnings(model(body)).warnings).toEqual([expect.stringContaining(message)]);
});

test.each([
  ["x + [ x ^ 2 ] = 1", "non-convex quadratic constraints"],
  ["r: x = 1 -> y >= 2", "indicator constraints"],
  ["SOS\n s: S1:: x:1 y:2", "SOS constraints"],
  ["s: S2:: x:1 y:2", "SOS constraints"],
  ["Semi-Continuous\n x", "semi-continuous variables"],
  ["General Constraints\n g: x = MAX ( y , 1 )", "general constraints"],
])("%j is refused by name", (body, feature) => {
  expect(thrownBy(() => readProblem(model(body)))).toMatchObject({ name: "UnsupportedError", feature });
});

test.each([
  ["min x\nst\n x >= 1\n", "line 4, column 1: expected End, found the end of the file"],
  ["min x y\nend", 'line 1, column 7: expected +, - or a section such as Subject To, found "y"'],
  ["min x +\nend", "line 2, column 1: expected a number or a variable"],
  ["min [ x ^ 3 ]\nend", "expected the exponent 2"],
  ["min x\nend\nbounds", "expected nothing after End"],
  ["\\ comment\nst\nend", "expected Minimize or Maximize"],
  [model("x >= 2 + y\nx <= 4"), "line 4, column 8: expected a new line"],
  [model("\u2212x >= 1"), "line 4, column 1: expected a name, and operators in ASCII"],
  [model("x >= y"), "expected a number"],
  [model("x * y >= 1"), "expected +, - or a comparison"],
  [model("1.2.3 x >= 1"), "expected a finite number"],
  [model("1 <= x >= 2"), "expected both comparisons"],
  [model("x >= 1e30"), "expected a bound that the row can meet"],
  [model("Bounds\n x <= -inf"), "expected a bound that a variable can meet"],
  [model("Maximize\n y"), "expected only one objective"],
])("malformed file %#", (text, message) => {
  expect(thrownBy(() => readProblem(text))).toMatchObject({
    name: "ParseError",
    message: expect.stringContaining(message),
  });
});
