import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import type { CsvFlags } from "./flags.js";
import { readTable } from "./table.js";

interface Reading {
  names: string[];
  lines: number[];
  values: number[];
  special?: number[];
  warnings: string[];
}

function read(file: string | Uint8Array, flags: CsvFlags = {}, target?: string): Reading {
  const warnings: string[] = [];
  const role = target === undefined ? undefined : { flag: "--target", column: target };
  const { names, lines, values, special } = readTable(Buffer.from(file), flags, role, (text) => warnings.push(text));
  return { names, lines: [...lines], values: [...values], special: special && [...special.values], warnings };
}

const CLEAN = "x,höhe\n1.5,-2\n3,4.25\n";
const VALUES = [1.5, -2, 3, 4.25];

test.each([
  ["nothing special", CLEAN],
  ["a byte-order mark", `\ufeff${CLEAN}`],
  ["UTF-16", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\ufeff${CLEAN}`, "utf16le").swap16()],
  ["Latin-1", Buffer.from(CLEAN, "latin1")],
  ["gzip", gzipSync(CLEAN)],
  ["separate accents", CLEAN.normalize("NFD")],
  ["mixed line ends", "x,höhe\r\n1.5,-2\r3,4.25"],
  ["tabs", CLEAN.replaceAll(",", "\t")],
  ["pipes", CLEAN.replaceAll(",", "|")],
  ["aligned columns", "# x höhe\n  1.5   -2\n  3      4.25 \n"],
  ["decimal commas", "x;höhe\n1,5;-2\n3;4,25\n"],
  ["quoted decimal commas", 'x,höhe\n"1,5",-2\n3,"4,25"\n'],
  ["quotes and spaces", '"x", "höhe" \n"1.5", "-2"\n 3 , 4.25\n'],
  ["a code fence", `\`\`\`csv\n${CLEAN}\`\`\``],
  ["a sep= line", "sep=:\nx:höhe\n1.5:-2\n3:4.25\n"],
  ["blank rows and a blank column", "\nx,höhe,\n1.5,-2,\n  \n3,4.25,\n,,\n"],
  ["other spellings of numbers", "x,höhe\n15E-1,−2\n+3.,４.２５\n"],
])("a file with %s is read without remark", (_, file) => {
  expect(read(file)).toMatchObject({ names: ["x", "höhe"], values: VALUES, warnings: [] });
});

test.each([
  [`Survey\n${CLEAN}`, 'skipped line 1, above the table: "Survey"'],
  [`Survey, north field\n\n${CLEAN}`, "skipped line 1"],
  [`Author,Someone\nRows,2\n${CLEAN}`, "skipped lines 1 to 2"],
  [`Position,Position\n${CLEAN}`, "skipped line 1"],
  ["id,x,höhe\na,1.5,-2\nb,3,4.25\n", 'skipped column 1 ("id"), which holds text such as "a"'],
  ["x,höhe,note\n1.5,-2,\n3,4.25,\n", 'skipped column 3 ("note"), which has no values'],
  [",x,höhe\n0,1.5,-2\n1,3,4.25\n", "skipped column 1, which only numbers the rows"],
])("what is left out of %j is reported", (file, warning) => {
  expect(read(file)).toMatchObject({
    names: ["x", "höhe"],
    values: VALUES,
    warnings: [expect.stringContaining(warning)],
  });
});

test.each<[string, CsvFlags, number[], string?]>([
  ["1.5,-2\n3,4.25\n", {}, VALUES],
  ["1,5;-2\n3;4,25\n", {}, VALUES],
  ["Survey\n1.5,-2\n3,4.25\n", {}, VALUES, "skipped line 1"],
  ["7\n", {}, [7]],
  ["1.234,5.678\n", {}, [1.234, 5.678]],
  ["1.234\t5.678\n", {}, [1.234, 5.678], "give --decimal comma"],
  ["1.234;5.678\n", { decimal: "comma" }, [1234, 5678]],
  ["1,234;5,678\n", { decimal: "comma" }, [1.234, 5.678]],
  ["1,234;5,678\n", { decimal: "point" }, [1234, 5678]],
  ["1.005;0,5\n", {}, [1005, 0.5], '"1.005" at line 1, column 1 is read as 1005'],
  ["1.234,5;1\u00a0234\n", {}, [1234.5, 1234]],
  ['"1,234,567",0.125\n', {}, [1234567, 0.125]],
  ["x\n1,5\n2,5\n", { decimal: "comma" }, [1.5, 2.5]],
  ["0,1,2\n7,5,3\n", {}, [0, 1, 2, 7, 5, 3], "--header or --no-header"],
  ["2019,2021\n7,5\n", {}, [2019, 2021, 7, 5], "--header or --no-header"],
  ["0,1,2\n7,5,3\n", { header: true }, [7, 5, 3]],
  ["0,1,2\n7,5,3\n", { header: false }, [0, 1, 2, 7, 5, 3]],
  ["x,y\nm,kg\n1,2\n", { skip: [[2, 2]] }, [1, 2]],
  ["x,label\n5,0\n", {}, [5, 0], "--exclude 2"],
])("%j with %j holds %j", (file, flags, values, warning) => {
  expect(read(file, flags)).toMatchObject({ values, warnings: warning ? [expect.stringContaining(warning)] : [] });
});

test.each<[string, string, CsvFlags?]>([
  ["", "the file is empty"],
  ["x,y\n", "expected rows of numbers, but found none"],
  ["x,y\n1,2\n\n3,\n", 'line 4, column 2 ("y"): expected a finite number, found an empty cell'],
  ["x,y\n1,2\n3\n", 'line 3, column 2 ("y")'],
  ["x,y\n1,two\n3,4\n", 'line 2, column 2 ("y"): expected a finite number, found "two"'],
  ["x,y\nNaN,NaN\n3,4\n", 'line 2, column 1 ("x")'],
  ["NaN\n1\n2\n", "line 1, column 1"],
  ["1,\n3,4\n5,6\n", "line 1, column 2"],
  ["x,y\n1,n/a\n2,n/a\n3,4\n", "(and 1 more cell without one)"],
  ["x,y\n1,(2)\n2,(3)\n3,4\n", "a negative number starts with a minus sign"],
  ...["1e999", "0x10", "Infinity", "10²", "1.2.3", "12 34"].map((cell): [string, string] => [
    `x,y\n1,2\n3,${cell}\n`,
    `found "${cell}"`,
  ]),
  ["x,2020\n1,2\n3,4\n", "--header takes the line as names"],
  ["x,y\nm,kg\n1,2\n", "could each be the header; leave one out with --skip 1 or --skip 2"],
  ["x,y\n1,5,2,5\n", "line 2 has 4 cells, but the header on line 1 has 2"],
  ['x,y\n1,2\n"3,4\n5,6\n', "line 3: a cell opens with a quote"],
  ["x;y\n1,234;5\n", '"1,234" could be 1.234 or 1234; give --decimal'],
  ["x;y\n1.234;5\n", '"1.234" could be 1.234 or 1234; give --decimal'],
  ["x;y\n1,5;2.5\n", "the decimal marks are mixed"],
  ["x;y\n1,5;2\n", "is not a number under --decimal point", { decimal: "point" }],
  ["x,y\na,1\n", 'line 2, column 1 ("x")', { columns: ["x"] }],
  ["x,y\n1,2\n", 'no column "z"; give a number from 1 to 2, or one of "x", "y"', { columns: ["x,z"] }],
  ["x,x\n1,2\n", "choose by number", { columns: ["x"] }],
  ["x,y\n1,2\n", "twice", { columns: ["x,1"] }],
  ["x,y\n1,2\n", "no column of numbers is left", { exclude: ["1-2"] }],
])("%j is refused: %s", (file, message, flags) => {
  expect(() => read(file, flags)).toThrow(message);
});

test("one column with decimal commas is pointed out, as it reads as two", () => {
  expect(read("x\n1,5\n2,5\n").warnings).toContainEqual(expect.stringContaining("--decimal comma"));
});

test("columns are chosen by name, number or range, and the others may hold anything", () => {
  const file = 'a,B,"c, net",d,e\n1,2,3,4,?\n5,6,7,8,9\n';
  expect(read(file, { columns: ["c, net", "b,1"] }, "4")).toEqual({
    names: ["c, net", "B", "a"],
    lines: [2, 3],
    values: [3, 2, 1, 7, 6, 5],
    special: [4, 8],
    warnings: [],
  });
  expect(read(file, { exclude: ["3-5"] }, "a")).toMatchObject({ values: [2, 6], special: [1, 5] });
});

test("lines count blank rows, the sep= line and breaks within a cell", () => {
  expect(read('sep=,\nnote,x\n"two\nlines",1\n\nc,2\n', { columns: ["x"] }).lines).toEqual([3, 6]);
});

test("a row of totals is dropped only if it is called one and adds up", () => {
  const ending = (row: string): Reading => read(`n,x\na,1\nb,2\n${row}\n`, { columns: ["x"] });
  expect(ending("Total,3")).toMatchObject({ values: [1, 2], warnings: [expect.stringContaining("skipped line 4")] });
  expect(ending("Total,4")).toMatchObject({ values: [1, 2, 4], warnings: [expect.stringContaining("--skip 4")] });
  expect(ending("c,3")).toMatchObject({ values: [1, 2, 3], warnings: [] });
});

test("a fault far below the rows that decide the layout is named", () => {
  expect(() => read(`x,y\n${"1,2\n".repeat(5000)}3,oops\n`)).toThrow('line 5002, column 2 ("y")');
});

test("any table of numbers is read back exactly, in each dialect", () => {
  const number = fc.oneof(fc.integer({ min: -99, max: 99 }), fc.double({ noNaN: true, noDefaultInfinity: true }));
  const table = fc
    .integer({ min: 2, max: 4 })
    .chain((width) => fc.array(fc.array(number, { minLength: width, maxLength: width }), { minLength: 1 }));
  const dialect = fc.constantFrom(",.", ";,", ";.", "\t.", "\t,", " .", " ,");
  const property = fc.property(table, dialect, fc.boolean(), (rows, [delimiter, mark], hasHeader) => {
    const cells = rows.map((row) => row.map((value) => String(value).replace(".", mark)));
    const lines = hasHeader ? [rows[0].map((_, j) => `c${j}`), ...cells] : cells;
    const { values } = read(lines.map((line) => line.join(delimiter)).join("\n"));
    expect(values).toEqual(rows.flat().map((value) => value + 0));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
