import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readFacilities } from "./read.js";

const OR_LIBRARY = " 2 3\n capacity 7500.\n 90 .5\n 146\n 1 4\n 87\n 2\n 5\n 0 3 6e0\n";
const SIMPLE = "FILE: two by 3\n2 3 0\n1 7500 1 2 3\n2 0.5 4 5 6\n";

test.each([
  ["OR-Library", OR_LIBRARY],
  ["UflLib", SIMPLE],
  ["UflLib without its title", SIMPLE.replace(/.*\n/, "")],
  ["DOS", `${OR_LIBRARY.replaceAll("\n", "\r\n")}\x1a`],
  ["gzipped UTF-16", gzipSync(Buffer.from(`\ufeff${SIMPLE}`, "utf16le"))],
])("%s is read", (_, file) => {
  expect(readFacilities(file)).toEqual({
    openingCosts: Float64Array.of(7500, 0.5),
    serviceCosts: [Float64Array.of(1, 2, 3), Float64Array.of(4, 5, 6)],
  });
});

test.each([
  ["", "line 1, column 1: expected the number of facilities, found the end of the file"],
  [SIMPLE.replace("0.5", "0,5"), 'line 4, column 3: expected an opening cost of at least 0, found "0,5"'],
  [SIMPLE.replace(" 3\n2 0.5", "\n2 0.5"), `line 4, column 3: expected the facility's number, 2, found "0.5"`],
  [OR_LIBRARY.replace(" 6e0", ""), "expected a service cost of at least 0, found the end of the file"],
  [OR_LIBRARY.replace("6e0", "6e999"), 'found "6e999"'],
  [`${OR_LIBRARY}7`, "line 10, column 1: expected the end of the file after 2 facilities and 3 clients"],
  ["90000 90000\n1 1\n", "expected the costs of 90000 facilities and 90000 clients"],
])("a fault is placed and named: %#", (file, message) => {
  expect(() => readFacilities(file)).toThrow(message);
});
