import { expect, test } from "vitest";
import { InputError } from "../index.js";
import { toCanonical } from "./canonical.js";

const base = { c: [1, 2], A: [[1, 1]], rowLower: [1] };

test("what is left out constrains nothing, one number serves all, and 1e20 is infinite", () => {
  expect(toCanonical({ ...base, sense: "maximise", upper: [1e20, 3], lower: 0, integer: [false, false] })).toEqual({
    sense: "maximize",
    c: Float64Array.of(1, 2),
    offset: 0,
    A: expect.objectContaining({ rows: 1, columns: 2 }),
    rowLower: Float64Array.of(1),
    rowUpper: Float64Array.of(Infinity),
    lower: Float64Array.of(0, 0),
    upper: Float64Array.of(Infinity, 3),
  });
});

test("the canonical form is plain data, a fixed point, and shares nothing with its source", () => {
  const cones = [{ type: "second-order", size: 2 }];
  const eye = [
    [1, 0],
    [0, 1],
  ];
  const first = toCanonical({ ...base, Q: eye, G: eye, cones, integer: [1, 0], rowNames: ["r"], name: "all" });
  const second = toCanonical(first);
  expect(second).toEqual(structuredClone(first));
  for (const array of [second.c, second.A.values, second.lower, second.h, second.rowNames]) array.fill(9);
  expect(toCanonical(first)).not.toEqual(second);
  expect([first.c[0], first.A.values[0], first.lower[0], first.h[0], first.rowNames[0]]).toEqual([
    1,
    1,
    -Infinity,
    0,
    "r",
  ]);
});

test.each([
  ["c", { c: undefined }],
  ["c[1]", { c: [1, Number.NaN] }],
  ["offset", { offset: Infinity }],
  ["A", { A: [[1, 2, 3]] }],
  ["rowLower", { rowLower: [1, 2] }],
  ["lower[0]", { lower: [Infinity, 0] }],
  ["upper[1]", { upper: [1, null] }],
  ["upper", { upper: Number.NaN }],
  ["sense", { sense: "up" }],
  [
    "Q",
    {
      Q: [
        [1, 1],
        [0, 1],
      ],
    },
  ],
  ["Q", { Q: [[1, 1]] }],
  ["integer[0]", { integer: [2, 0] }],
  ["columnNames[1]", { columnNames: ["a", 1] }],
  ["cones", { G: [[1, 0]], cones: [{ type: "exponential" }] }],
  ["cones[0].type", { G: [[1, 0]], cones: [{ type: "soc", size: 1 }] }],
  ["cones[0].alpha", { cones: [{ type: "power", alpha: 1 }] }],
  ["problem.rowlower", { rowlower: [1] }],
])("a fault in %s is named", (field, change) => {
  expect(() => toCanonical({ ...base, ...change })).toThrow(expect.objectContaining({ name: InputError.name, field }));
});
