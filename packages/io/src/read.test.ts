import { gzipSync } from "node:zlib";
import { InputError, LimitError, limits, OptError, ParseError } from "@opt/core";
import { describe, expect, test } from "vitest";
import { expectDamageToBeCaught, VARIANTS } from "./damage.fixtures.js";
import { type ReadOptions, readProblem, writeProblem } from "./index.js";
import { BAKERY, BAKERY_LP, BAKERY_MPS } from "./samples.fixtures.js";

const SAMPLES = { mps: BAKERY_MPS, lp: BAKERY_LP, json: writeProblem(BAKERY, "json") };

describe.each(Object.entries(SAMPLES))("%s", (format, text) => {
  test.each(Object.keys(VARIANTS))("as %s", (variant) => {
    expect(readProblem(VARIANTS[variant](text))).toStrictEqual(BAKERY);
  });

  test("every truncation is an error", () => {
    for (let length = 0; length < text.trimEnd().length; length++) {
      expect(() => readProblem(text.slice(0, length), { name: `a.${format}` })).toThrow(ParseError);
    }
  });

  test("any damage gives a typed error or a valid problem", () => {
    expectDamageToBeCaught(text);
  });
});

test("the format comes from the option, then the name, then the contents", () => {
  expect(readProblem(BAKERY_LP, { name: "a.mps", format: "lp" })).toEqual(BAKERY);
  expect(() => readProblem(BAKERY_LP, { name: "A.QPS.GZ" })).toThrow("a section of an MPS file");
  expect(readProblem(BAKERY_LP, { name: "a.txt" })).toEqual(BAKERY);
  expect(() => readProblem("<html>")).toThrow(
    "line 1, column 1: expected the text of an MPS, LP, CBF, SDPA or JSON file",
  );
});

test.each([{ fromat: "lp" }, { format: "xml" }, { name: 3 }, { onWarning: true }, null])("options %j", (options) => {
  expect(() => readProblem(BAKERY_LP, options as ReadOptions)).toThrow(InputError);
});

test("what is not text is refused by name", () => {
  expect(() => readProblem([1] as never)).toThrow("file must be a string");
  expect(() => readProblem(Buffer.from("PK\x03\x04"))).toThrow("packed with zip");
  expect(() => readProblem(BAKERY_LP.replace("bread <= 40", "\0\0\0"))).toThrow("line 8, column 2: expected text");
});

describe("gzip", () => {
  const packed = gzipSync(BAKERY_MPS);

  test("every truncation is an error", () => {
    for (let length = 2; length < packed.length; length++) {
      expect(() => readProblem(packed.subarray(0, length))).toThrow("truncated or corrupt gzip");
    }
  });

  test("no flipped bit changes the problem unnoticed", () => {
    for (let p = 0; p < packed.length; p++) {
      try {
        expect(readProblem(packed.map((byte, q) => (q === p ? byte ^ 4 : byte)))).toEqual(BAKERY);
      } catch (error) {
        if (!(error instanceof OptError)) throw error;
      }
    }
  });

  test("a member may end anywhere in a slice of the input", () => {
    for (let padding = 16_340; padding < 16_380; padding++) {
      const stored = gzipSync(" ".repeat(padding).concat("\n"), { level: 0 });
      expect(readProblem(Buffer.concat([stored, packed]))).toEqual(BAKERY);
      expect(readProblem(gzipSync(BAKERY_MPS.padEnd(padding, " ").slice(0, padding), { level: 0 }))).toEqual(BAKERY);
    }
  });

  test("a bomb is refused", () => {
    const member = gzipSync(Buffer.alloc(limits.fileBytes / 50, " "));
    expect(() => readProblem(Buffer.concat(Array(5000).fill(member)))).toThrow(LimitError);
  });
});

test.each([4e7, 1e12])("a declared dimension of %d is refused", (rows) => {
  const A = { rows, columns: 1, rowIndex: [], columnIndex: [], values: [] };
  expect(() => readProblem(JSON.stringify({ c: [1], A }))).toThrow(LimitError);
});
