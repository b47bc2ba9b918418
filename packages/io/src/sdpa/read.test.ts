import { LimitError } from "@opt/core";
import { toCanonical } from "@opt/core/internal";
import { expect, test } from "vitest";
import { expectDamageToBeCaught, VARIANTS } from "../damage.fixtures.js";
import { readProblem } from "../index.js";
import { readWithWarnings, thrownBy } from "../samples.fixtures.js";

const HEADER = "2\n3\n2 -2 1\n10 100\n";
const ENTRIES = "0 1 1 1 1\n0 2 2 2 4\n1 1 1 2 3\n1 2 1 1 5\n2 1 2 2 6\n2 2 2 2 7\n2 3 1 1 8\n";
const EXPECTED = toCanonical({
  c: [10, 100],
  A: [
    [5, 0],
    [0, 7],
    [0, 8],
  ],
  rowLower: [0, 4, 0],
  G: [
    [0, 0],
    [3, 0],
    [0, 6],
  ],
  h: [-1, 0, 0],
  cones: [{ type: "semidefinite", order: 2 }],
});

test.each(Object.keys(VARIANTS))("diagonal blocks become rows, and the others cones, as %s", (variant) => {
  expect(readProblem(VARIANTS[variant](HEADER + ENTRIES))).toStrictEqual(EXPECTED);
});

test.each([
  `"a title\n* and a note\n${HEADER}${ENTRIES}`,
  `* a note\n${HEADER}* between\n${ENTRIES}`,
  `  2 = mDIM\n3=nBLOCK\n(2, -2, 1) = bLOCKsTRUCT\n{+10.0,+1e2}\n${ENTRIES}`,
  `2\n3\n2\n-2\n1\n10\n100\n\n${ENTRIES.replaceAll(" ", ", ")}`,
  HEADER + ENTRIES.replace("1 1 1 2 3", "1 1 2 1 3 * below the diagonal"),
  `${HEADER}${ENTRIES}1.0 2.0 1.0 2.0 0.0\n`,
])("the dialect %j", (text) => {
  expect(readWithWarnings(text)).toStrictEqual({ ...EXPECTED, warnings: [] });
});

test("an entry in both triangles counts once", () => {
  const warnings = [expect.stringContaining("line 12: an entry is given in both triangles")];
  expect(readWithWarnings(`${HEADER}${ENTRIES}1 1 2 1 3\n`)).toEqual({ ...EXPECTED, warnings });
});

test("SCIP-SDP's sections are not taken for comments", () => {
  expect(readProblem(`${HEADER}${ENTRIES}*INTEGER\n*2\n`).integer).toEqual(Uint8Array.of(0, 1));
  expect(() => readProblem(`${HEADER}${ENTRIES}*RANK1\n*1\n`)).toThrow("rank-one constraints");
});

test("any damage gives a typed error or a valid problem", () => expectDamageToBeCaught(HEADER + ENTRIES));

test.each([
  ["2\n3\n2 -2", "line 3, column 5: expected 3 block sizes, found the end of the file"],
  ["2\n1\n2\n1 2 3\n", "line 4, column 5: expected a new line after 2 objective coefficients"],
  [`${HEADER}3 1 1 1 1\n`, "line 5, column 1: expected a matrix number from 0 to 2"],
  [`${HEADER}1 4 1 1 1\n`, "column 3: expected a block number from 1 to 3"],
  [`${HEADER}1 1 0 1 1\n`, "column 5: expected a row from 1 to 2"],
  [`${HEADER}1 2 1 2 1\n`, "column 7: expected column 1, since the block is diagonal"],
  [`${HEADER}1 1 1 1\n1 1 1 2 1\n`, "expected a finite number, found the end of the line"],
  [`${HEADER}1 1 1 1 2*3\n`, 'expected a finite number, found "2*3"'],
  [`${HEADER}1 1 1 1 1,5\n`, "expected the end of the line"],
  [`${HEADER}1 1 1 2 1\n1 1 2 1 2\n`, "line 6, column 1: expected a symmetric matrix"],
])("%j is malformed", (text, message) => {
  expect(thrownBy(() => readProblem(text))).toMatchObject({
    name: "ParseError",
    message: expect.stringContaining(message),
  });
});

test.each(["1\n1\n1000000\n1\n", "1\n1\n-40000000\n1\n", "99999999999\n1\n1\n"])("%j is too large", (text) => {
  expect(() => readProblem(text)).toThrow(LimitError);
});
