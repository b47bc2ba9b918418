import { expect, test } from "vitest";
import { factorsOf } from "./profile-plot.js";

test("each time counts against the fastest on its file, and a miss counts for nothing", () => {
  const field = [
    { name: "a", seconds: [1, 8, undefined, undefined] },
    { name: "b", seconds: [3, 2, 5, undefined] },
  ];
  expect(factorsOf(field)).toEqual([
    [1, 4],
    [1, 1, 3],
  ]);
});
