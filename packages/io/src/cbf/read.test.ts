import { LimitError } from "@opt/core";
import { toCanonical } from "@opt/core/internal";
import { expect, test } from "vitest";
import { slacks } from "../conic/conic.fixtures.js";
import { expectDamageToBeCaught, VARIANTS } from "../damage.fixtures.js";
import { readProblem } from "../index.js";
import { readWithWarnings, thrownBy } from "../samples.fixtures.js";

const lines = (text: string): string => `${text.replaceAll("|", "\n")}\n`;
const model = (body: string): string => lines(`VER|4|OBJSENSE|MIN|${body}`);

const MIXED = lines(`# Every section
VER|3||POWCONES|1 2|2|1|3||OBJSENSE|MAX||PSDVAR|1|2||VAR|4 2|L+ 1|@0:POW 3||INT|1|0||PSDCON|1|2
CON|5 3|L= 1|EXP 3|L- 1||OBJFCOORD|2|0 0 0 5|0 1 0 1.5||OBJACOORD|1|1 100||OBJBCOORD|-7
FCOORD|1|0 0 0 1 4||ACOORD|3|1 0 2|3 2 3|4 3 1||BCOORD|3|0 -6|2 1|4 8||HCOORD|1|0 0 1 0 9||DCOORD|1|0 1 1 2`);

const select = (j: number, value = 1): number[] => Array.from({ length: 7 }, (_, k) => (k === j ? value : 0));
const NONE = select(-1);
const EXPECTED = toCanonical({
  sense: "max",
  c: [0, 100, 0, 0, 5, 3, 0],
  offset: -7,
  A: [select(5, 8), select(3)],
  rowLower: [6, -Infinity],
  rowUpper: [6, -8],
  lower: [0, ...Array(6).fill(-Infinity)],
  integer: select(0),
  G: [
    select(2, 3),
    NONE,
    select(0, 2),
    select(1),
    select(2),
    select(3),
    NONE,
    select(0, 9),
    NONE,
    select(4),
    select(5),
    select(6),
  ],
  h: [0, 1, 0, 0, 0, 0, 0, 0, 2, 0, 0, 0],
  cones: [
    { type: "exponential" },
    { type: "power", alpha: 0.25 },
    { type: "semidefinite", order: 2 },
    { type: "semidefinite", order: 2 },
  ],
});

test.each(Object.keys(VARIANTS))("every section, as %s", (variant) => {
  expect(readProblem(VARIANTS[variant](MIXED))).toStrictEqual(EXPECTED);
});

test("any damage gives a typed error or a valid problem", () => expectDamageToBeCaught(MIXED));

test("a file that is cut inside a line gives an error or a warning", () => {
  for (let length = MIXED.indexOf("VER"); length < MIXED.length; length++) {
    if (MIXED[length - 1] === "\n") continue;
    const report = (): never => {
      throw new Error(readWithWarnings(MIXED.slice(0, length), { format: "cbf" }).warnings.join());
    };
    expect(report).toThrow(/^line \d+(, column \d+: expected|: the file ends)/);
  }
});

test("rows may be declared after the objective's data", () => {
  const { A, rowLower } = readProblem(model("VAR|1 1|F 1|OBJACOORD|1|0 1|CON|1 1|L+ 1|ACOORD|1|0 0 2|BCOORD|1|0 -3"));
  expect([A.values[0], rowLower[0]]).toEqual([2, 3]);
});

test.each([
  ["Q 3", { type: "second-order", size: 3 }, [1, 2, 3]],
  ["QR 3", { type: "rotated-second-order", size: 3 }, [1, 2, 3]],
  ["EXP* 3", { type: "dual-exponential" }, [3, 2, 1]],
  ["@0:POW* 3", { type: "dual-power", alpha: 0.75 }, [1, 2, 3]],
  ["@1:POW* 3", { type: "second-order", size: 3 }, [1, 2, 3]],
])("variables in %s", (domain, cone, expected) => {
  const problem = readProblem(model(`POW*CONES|2 3|2|6|2|1|5|VAR|3 1|${domain}`));
  expect([problem.cones, slacks(problem, [1, 2, 3])]).toEqual([[cone], expected]);
});

test("SVECPSD is by columns, with √2 off the diagonal", () => {
  const x = [1, 2 * Math.SQRT2, 4 * Math.SQRT2, 3, 5 * Math.SQRT2, 6];
  const onRows = `VAR|0 0|CON|6 1|SVECPSD 6|BCOORD|6|${x.map((value, k) => `${k} ${value}`).join("|")}`;
  for (const body of ["VAR|6 1|SVECPSD 6", onRows]) {
    expect(slacks(readProblem(model(body)), x)).toEqual([1, 2, 3, 4, 5, 6].map((value) => expect.closeTo(value, 14)));
  }
});

test("repeated entries add up, and a mirrored one counts once", () => {
  const { c, warnings } = readWithWarnings(model("PSDVAR|1|2|OBJFCOORD|4|0 0 0 1|0 0 0 2|0 1 0 5|0 0 1 5"));
  expect([...c]).toEqual([3, 10, 0]);
  expect(warnings).toEqual([expect.stringContaining("added up"), expect.stringContaining("both triangles")]);
});

test.each([
  ["VAR|3 1|F 2", "line 6, column 3: expected the cones to have 3 columns in all, found 2"],
  ["VAR|4 1|EXP 4", "line 7, column 5: expected the size 3"],
  ["VAR|1 1|Z 1", "line 7, column 1: expected a cone"],
  ["VAR|3 1|@0:POW 3", "one of the 0 cones that POWCONES lists"],
  ["VAR|1 1|F 1|OBJACOORD|1|1 2", 'line 10, column 1: expected a variable of VAR from 0 to 0, found "1"'],
  ["VAR|1 1|F 1|OBJACOORD|2|0 2", "found the end of the file"],
  ["VAR|1 1|F 1|OBJACOORD|0|0 2", "a larger count above"],
  ["VAR|1 1|F 1|OBJACOORD|1|0 nan", "column 3: expected a finite number"],
  ["VAR|1 1|F 1|OBJACOORD|1|0 1 5", "expected the end of the line"],
  ["VAR|1 1|F 1|BCOORD|1|0 1", "no row of CON, since none is declared"],
  ["VAR|1 1|F 1|CON|1 1|L+ 1|BCOORD|1|0 -1e30", "a constant that the row can meet"],
  ["VAR|1 1|F 1|VAR|1 1|F 1", "each keyword only once"],
  ["PSDVAR|1|2|OBJFCOORD|2|0 1 0 5|0 0 1 6", "line 11, column 1: expected a symmetric matrix"],
  ["PSDVAR|1|1|OBJFCOORD|1|0 0 0 1|VAR|1 1|F 1", "VAR to come before"],
])("%s is malformed", (body, message) => {
  expect(thrownBy(() => readProblem(model(body)))).toMatchObject({
    name: "ParseError",
    message: expect.stringContaining(message),
  });
});

test.each([
  ["VAR|1 1|F 1|CHANGE", "CHANGE"],
  ["VAR|3 1|ONENORM 3", "ONENORM cones"],
  ["POWCONES|1 2|2|1|1|VAR|4 1|@0:POW 4", "power cones with more than three entries"],
])("%s is refused by name", (body, name) => {
  expect(thrownBy(() => readProblem(model(body)))).toMatchObject({
    name: "UnsupportedError",
    feature: expect.stringContaining(name),
  });
});

test.each([
  "PSDVAR|1|1000000",
  "PSDVAR|1|9000",
  "VAR|0 0|PSDCON|1|1000000",
  "VAR|40000000 1|F 40000000",
  "CON|1e12 1|F 1e12",
])("%s is too large", (body) => {
  expect(() => readProblem(model(body))).toThrow(LimitError);
});
