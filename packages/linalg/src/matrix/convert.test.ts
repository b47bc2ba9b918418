import { Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { InputError, LimitError, multiply, toSparse } from "../index.js";

const nested = [
  [1, 0, 2],
  [0, 0, 3],
];
const shape = { rows: 2, columns: 3 };
const triplets = {
  ...shape,
  rowIndex: [1, 0, 0, 1, 1, 0],
  columnIndex: [2, 2, 0, 1, 1, 2],
  values: [3, 5, 1, 4, -4, -3],
};

test.each([
  ["nested arrays", nested],
  ["typed rows", nested.map((row) => Float32Array.from(row))],
  ["ml-matrix", new Matrix(nested)],
  ["triplets with duplicates", triplets],
  ["unsorted columns", { ...shape, columnStart: [0, 1, 2, 4], rowIndex: [0, 1, 1, 0], values: [1, 0, 3, 2] }],
  ["compressed rows", { ...shape, rowStart: [0, 2, 3], columnIndex: [2, 0, 2], values: [2, 1, 3] }],
])("%s become sorted columns, and are left unchanged", (_, input) => {
  const before = JSON.stringify(input);
  expect(toSparse(input)).toEqual({
    ...shape,
    columnStart: Int32Array.of(0, 1, 1, 3),
    rowIndex: Int32Array.of(0, 0, 1),
    values: Float64Array.of(1, 2, 3),
  });
  expect([...multiply(input, [1, 10, 100])]).toEqual([201, 300]);
  expect(JSON.stringify(input)).toBe(before);
});

test.each([
  ["A[1]", [[1, 2], [3]]],
  ["A[0][1]", [[1, Number.NaN]]],
  ["A[0][0]", [["1"]]],
  ["A[0]", [1, 2]],
  ["A.rowIndex[0]", { ...triplets, rowIndex: triplets.rowIndex.with(0, 2) }],
  ["A.columnIndex[1]", { ...triplets, columnIndex: triplets.columnIndex.with(1, 0.5) }],
  ["A.rowIndex", { ...triplets, rowIndex: [0] }],
  ["A.values[2]", { ...triplets, values: triplets.values.with(2, Infinity) }],
  ["A.rows", { ...triplets, rows: -1 }],
  ["A.columnStart", { ...shape, columnStart: [0, 1, 1, 1], rowIndex: [0, 1], values: [1, 1] }],
  ["A.columnStart[2]", { ...shape, columnStart: [0, 2, 1, 2], rowIndex: [0, 1], values: [1, 1] }],
  ["A", { rows: 1, columns: 1, rowIndex: [0, 0], columnIndex: [0, 0], values: [1e308, 1e308] }],
  ["A", null],
  ["A", new Float64Array(4)],
])("a fault in %s is named", (field, input) => {
  expect(() => toSparse(input, "A")).toThrow(expect.objectContaining({ name: InputError.name, field }));
});

test("huge declared dimensions are refused before anything is allocated", () => {
  expect(() => toSparse({ ...triplets, rows: 2 ** 40 })).toThrow(LimitError);
  expect(() => toSparse({ rows: 1e6, columns: 1e6, get: () => 0 })).toThrow(LimitError);
});
