import { toSparse } from "@opt/all";
import { expect, test } from "vitest";
import { toPattern } from "./pattern.js";

const matrix = toSparse([
  [1, 0, 0, 0],
  [0, -1, 0, 0],
  [0, 0, 0, -2],
  [3, 0, 0, 0],
]);

test("with room enough, each entry has a cell", () => {
  expect([...toPattern(matrix, 9, 9).signs]).toEqual([1, 0, 0, 0, 0, 2, 0, 0, 0, 0, 0, 2, 1, 0, 0, 0]);
});

test("with less, a cell tells which signs its block has", () => {
  expect(toPattern(matrix, 2, 2)).toEqual({ width: 2, height: 2, signs: Uint8Array.of(3, 0, 1, 2) });
});
