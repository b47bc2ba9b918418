import { expect, test } from "vitest";
import { formatNumber } from "./figures.js";
import { layOut } from "./table.js";

test.each([
  [19.999999999, "20"],
  [-0, "0"],
  [1234.56789, "1234.568"],
  [2.5e-9, "2.5e-9"],
  [1e12, "1e+12"],
  [-Infinity, "-inf"],
])("%d is shown as %s", (value, text) => {
  expect(formatNumber(value)).toBe(text);
});

test("a table is aligned by width on screen, and one long name does not widen it", () => {
  const long = "n".repeat(60);
  const rows = [
    ["鉄鋼", "1"],
    ["e\u0301", "22"],
    [long, "3"],
  ];
  expect(layOut(rows, 1)).toEqual(["鉄鋼   1", "e\u0301     22", `${long}   3`]);
});
