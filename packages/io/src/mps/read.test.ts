import { describe, expect, test } from "vitest";
import { readProblem } from "../index.js";
import { BAKERY, BAKERY_MPS, readWithWarnings, thrownBy } from "../samples.fixtures.js";

const ROWS = "ROWS\n N obj\n L r\n";
const COLUMNS = "COLUMNS\n x obj 1 r 2\n y r 3\n";
const model = (tail = "", head = ""): string => `${head}${ROWS}${COLUMNS}${tail}ENDATA\n`;

describe("layouts", () => {
  test("a fixed file may have spaces in names, blank names, comments and serial numbers", () => {
    const problem = readProblem(`NAME          TWO WORDS
ROWS
 N  COST      $ a comment
 G  ROW 1                                                               00000040
 L  ROW 2
COLUMNS
    é è 1     COST               1.5   ROW 1                2
              ROW 2                3   $ more
RHS
              ROW 1                4
BOUNDS
 UP           é è 1                5
ENDATA`);
    expect(problem).toMatchObject({ name: "TWO WORDS", rowNames: ["ROW 1", "ROW 2"], columnNames: ["é è 1"] });
    expect([...problem.A.values, ...problem.rowLower, ...problem.upper]).toEqual([2, 3, 4, -Infinity, 5]);
  });

  test("indentation is optional", () => {
    expect(readProblem(BAKERY_MPS.replace(/^ +/gm, ""))).toEqual(BAKERY);
    expect(readProblem(BAKERY_MPS.replace(/^/gm, "  "))).toEqual(BAKERY);
  });

  test("names may be keywords, numbers or properties of objects", () => {
    const text = "ROWS\n N __proto__\n E 1\n E $r\nCOLUMNS\n RHS 1 2 $r 3\n ENDATA __proto__ 4\nRHS\n 1 $r 5\nENDATA";
    const problem = readProblem(text);
    expect(problem).toMatchObject({ objectiveName: "__proto__", columnNames: ["RHS", "ENDATA"] });
    expect([...problem.c, ...problem.rowLower]).toEqual([0, 4, 0, 5]);
  });
});

describe("objective", () => {
  test.each(["OBJSENSE MAX\n", "OBJSENSE\n  MAXIMIZE\n", "objsens\nmaximise\n", "*SENSE:Maximize\n"])("%j", (head) => {
    expect(readProblem(model("", head))).toMatchObject({ sense: "maximize", c: Float64Array.of(1, 0) });
  });

  test.each([
    ["4.000000000000e+00", 4],
    ["-4.000000000000e0", 4],
  ])("PuLP's cost %s is %d to maximise", (cost, meant) => {
    const problem = readProblem(`*SENSE:Maximize\nROWS\n N obj\nCOLUMNS\n x obj ${cost}\nENDATA\n`);
    expect([problem.sense, ...problem.c]).toEqual(["maximize", meant]);
  });

  test("PuLP's unused variables are in BOUNDS alone", () => {
    const problem = readProblem(model("BOUNDS\n UP BND z 4\n", "*SENSE:Minimize\n"));
    expect([problem.columnNames, problem.upper[2]]).toEqual([["x", "y", "z"], 4]);
  });

  test("another comment about maximising only warns", () => {
    const { sense, warnings } = readWithWarnings(model("", "* maximise profit\n"));
    expect([sense, warnings]).toEqual(["minimize", [expect.stringContaining("OBJSENSE MAX")]]);
  });

  test("OBJNAME chooses among N rows, and the others stay as free rows", () => {
    const problem = readProblem("OBJNAME\n b\nROWS\n N a\n N b\nCOLUMNS\n x a 1 b 2\nENDATA");
    expect(problem).toMatchObject({ objectiveName: "b", rowNames: ["a"] });
    expect([...problem.c, ...problem.rowLower, ...problem.rowUpper]).toEqual([2, -Infinity, Infinity]);
  });

  test.each([
    "QUADOBJ\n x x 2\n y x 3\n",
    "QUADOBJ\n x x 2 y 3\n y x 3\n",
    "QSECTION obj\n x x 2\n x y 3\n",
    "QMATRIX\n x x 2\n x y 3\n y x 3\n",
    "QMATRIX\n x x 2\n x y 6\n",
  ])("%j", (section) => expect(readProblem(model(section)).Q?.values).toEqual(Float64Array.of(2, 3, 3)));
});

test.each([
  ["G", 2, 5, 7],
  ["G", -2, 5, 7],
  ["L", 2, 3, 5],
  ["L", -2, 3, 5],
  ["E", 2, 5, 7],
  ["E", -2, 3, 5],
  ["L", 0, 5, 5],
  ["E", 1e30, 5, Infinity],
  ["N", 2, -Infinity, Infinity],
])("a row %s with right-hand side 5 and range %d", (type, range, lower, upper) => {
  const problem = readProblem(model(`RANGES\n R r ${range}\nRHS\n B r 5\n`).replace(" L r", ` ${type} r`));
  expect([...problem.rowLower, ...problem.rowUpper]).toEqual([lower, upper]);
});

test.each([
  ["UP B x 4", 0, 4, 0],
  ["UP x 4", 0, 4, 0],
  ["UP B x 0", 0, 0, 0],
  ["UP B x -4", -Infinity, -4, 0],
  ["UP B x -4\n LO B x 0", 0, -4, 0],
  ["LO B x -1e30", -Infinity, Infinity, 0],
  ["FX B x 3", 3, 3, 0],
  ["FR x", -Infinity, Infinity, 0],
  ["FR B x 0", -Infinity, Infinity, 0],
  ["UP B x 4\n MI B x", -Infinity, 4, 0],
  ["UP B x 4\n PL B x", 0, Infinity, 0],
  ["BV B x", 0, 1, 1],
  ["BV x 1", 0, 1, 1],
  ["LI B x 2", 2, Infinity, 1],
  ["UI B x 7", 0, 7, 1],
])("bound %j", (lines, ...expected) => {
  const { lower, upper, integer } = readProblem(model(`BOUNDS\n ${lines}\n`));
  expect([lower[0], upper[0], integer?.[0] ?? 0]).toEqual(expected);
});

test("an integer column is binary only if it has no bound at all", () => {
  const text = model("BOUNDS\n LO B y 0\n").replace("COLUMNS\n", "COLUMNS\n M 'MARKER' 'INTORG'\n");
  expect(readWithWarnings(text)).toMatchObject({
    upper: Float64Array.of(1, Infinity),
    warnings: ['line 6: integer column "x" has no bounds, so it is binary'],
  });
});

test("later sets are ignored and repeated entries added, each with one warning", () => {
  const problem = readWithWarnings(model(" y r 4\nRHS\n A r 1\n B r 2\nBOUNDS\n UP A x 3\n UP B x 4\n UP y 5\n"));
  expect([...problem.A.values, ...problem.rowUpper, ...problem.upper]).toEqual([2, 7, 1, 3, Infinity]);
  expect(problem.warnings).toHaveLength(3);
  expect(problem.warnings[2]).toMatch(/^line 13: only the first BOUNDS set.*and 1 more/);
});

test.each([
  ["BOUNDS\n SC B x 4\n", "semi-continuous variables"],
  ["BOUNDS\n SI B x 4\n", "semi-integer variables"],
  ["SOS\n S1 SOS s 1\n", "SOS constraints"],
  [" S1 s 'MARKER' 'SOSORG'\n", "SOS constraints"],
  ["INDICATORS\n IF r x 1\n", "indicator constraints"],
])("%j is refused by name", (tail, feature) => {
  expect(thrownBy(() => readProblem(model(tail)))).toMatchObject({ name: "UnsupportedError", feature });
});

test.each([
  [ROWS + COLUMNS, "line 7, column 1: expected ENDATA, found the end of the file"],
  [model(" z s 1\n"), 'line 7, column 4: expected the name of a row from ROWS, found "s"'],
  [model(" z r\n"), "line 7, column 5: expected a number, found the end of the line"],
  [model(" é r 1,5\n"), 'line 7, column 6: expected a number, found "1,5"'],
  [model(" z r 1e999\n"), "expected a finite number"],
  [model(" z \x9b2J 1\n"), 'found "\\u009b2J"'],
  [model("RHS\n B r\n"), "line 8, column 5: expected a number"],
  [model("RHS\n B r -1e30\n"), "expected a value that a row can meet"],
  [model("BOUNDS\n UP B z 1\n"), "expected the name of a column"],
  [model("BOUNDS\n XX B x 1\n"), "expected a bound type"],
  [model("BOUNDS\n LO B x inf\n"), "expected a bound that a variable can meet"],
  [model("ROWS\n"), "expected a later section"],
  [model("", "OBJSENSE UP\n"), "expected MAX or MIN"],
  [model("", "OBJNAME r\n"), "expected the name of an N row"],
  [model().replace(" L r", " L r\n G r"), "line 4, column 4: expected a row name that is not yet in use"],
  [`${model()}NAME\nQUADOBJ\n x x 1\nENDATA\n`, "expected no more sections after ENDATA"],
])("malformed file %#", (text, message) => {
  expect(thrownBy(() => readProblem(text))).toMatchObject({
    name: "ParseError",
    message: expect.stringContaining(message),
  });
});
