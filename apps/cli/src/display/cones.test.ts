import type { Cone } from "@opt/all";
import { toCanonical } from "@opt/core/internal";
import { expect, test } from "vitest";
import { listCones } from "./cones.js";
import { formatSize } from "./figures.js";

const CONES: Cone[] = [
  { type: "power", alpha: 0.25 },
  { type: "semidefinite", order: 2 },
];

test("each entry is named, in a matrix by its row and column", () => {
  const figures = { Value: Float64Array.of(1, 2, 3, 4, 5, 6), Dual: Float64Array.of(0, 0, 0, 7, -8, 9) };
  expect(listCones(CONES, { figures, rankBy: "Dual" }, false)).toEqual([
    "",
    "Cone                     Entry  Value  Dual",
    "0 power, alpha 0.25      0          1     0",
    "                         1          2     0",
    "                         2          3     0",
    "1 semidefinite, order 2  0,0        4     7",
    "                         1,0        5    -8",
    "                         1,1        6     9",
  ]);
  expect(listCones(CONES, { figures, rankBy: "Dual", sparse: true }, false).join()).not.toContain("power");
});

test("a long listing keeps the largest entries of the largest cones", () => {
  const cones = Array<Cone>(100).fill({ type: "semidefinite", order: 10 });
  const Dual = new Float64Array(5500).fill(1);
  Dual[70 * 55 + 7] = -9;
  const lines = listCones(cones, { figures: { Dual }, rankBy: "Dual" }, false);
  expect(lines).toHaveLength(23);
  expect(lines.join("\n")).toMatch(/^70 semidefinite.*\n.*\n.*\n +3,1 +-9\n.*in 5 of 100 cones/m);
  expect(listCones(cones, { figures: { Dual }, rankBy: "Dual" }, true)).toHaveLength(5502);
});

test("the summary names Q and the cones", () => {
  const cones: Cone[] = [...CONES, { type: "semidefinite", order: 1 }];
  expect(formatSize(toCanonical({ c: [1], Q: [[1]], G: Array(7).fill([1]), cones }))).toBe(
    "0 rows, 1 column, 7 nonzeros, Q with 1 nonzero, 1 power cone, 2 semidefinite cones of order up to 2",
  );
});
