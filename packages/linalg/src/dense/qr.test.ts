import { Matrix, QrDecomposition } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { InputError, multiply, pivotedQr, symmetricEigen, toSparse } from "../index.js";
import { distance } from "../matrices.fixtures.js";
import { gap, largest, randomMatrix, skew, tabulate } from "./spectra.fixtures.js";

const ofRank = (rows, columns, rank) => randomMatrix(rows, rank, 1).mmul(randomMatrix(rank, columns, 2));

describe.each([1e-150, 1, 1e150])("in units of %d", (unit) => {
  test.each([
    [1, 1, 1],
    [1, 4, 1],
    [5, 1, 1],
    [7, 7, 7],
    [9, 6, 3],
    [6, 17, 6],
    [40, 32, 32],
    [33, 50, 33],
    [90, 80, 65],
    [270, 40, 35],
  ])("%d by %d of rank %d is factorised", (rows, columns, rank) => {
    const A = ofRank(rows, columns, rank).mul(unit);
    const qr = pivotedQr(A);
    expect(qr.rank).toBe(rank);
    const [range, R] = [new Matrix(qr.range()), new Matrix(qr.upper())];
    expect(gap(range.transpose().mmul(R), A.subMatrixColumn([...qr.permutation]))).toBeLessThan(1e-14 * largest(A));
    const diagonal = R.diag().map(Math.abs);
    expect(diagonal).toEqual(diagonal.toSorted((a, b) => b - a));
    const whole = new Matrix([...qr.range(), ...qr.complement()]);
    expect(whole.rows).toBe(rows);
    expect(skew(whole)).toBeLessThan(1e-14);

    const b = randomMatrix(rows, 1, 3);
    const projection = range.transpose().mmul(range.mmul(b)).to1DArray();
    expect(distance(qr.project(b.to1DArray()), projection)).toBeLessThan(1e-14);
    const x = qr.solve(b.to1DArray());
    expect(distance(multiply(A, x), projection)).toBeLessThan(1e-11);
    expect(qr.permutation.subarray(rank).every((j) => x[j] === 0)).toBe(true);
  });
});

test("least squares agrees with ml-matrix, in dense and sparse forms", () => {
  const [A, b] = [randomMatrix(60, 21), randomMatrix(60, 1)];
  const expected = new QrDecomposition(A).solve(b).to1DArray();
  for (const form of [A, A.to2DArray(), toSparse(A)]) {
    expect(distance(pivotedQr(form).solve(b.to1DArray()), expected)).toBeLessThan(1e-14);
  }
});

test("the tolerance sets the rank of graded columns, which keep their relative accuracy", () => {
  const base = randomMatrix(30, 10);
  const A = tabulate(30, 10, (i, j) => base.get(i, j) * 1e-10 ** (9 - j));
  expect([1e-5, 1e-35, 0].map((tolerance) => pivotedQr(A, { tolerance }).rank)).toEqual([1, 4, 10]);
  const qr = pivotedQr(A, { tolerance: 0 });
  expect([...qr.permutation]).toEqual([9, 8, 7, 6, 5, 4, 3, 2, 1, 0]);
  expect(distance(qr.project(base.getColumn(0)), base.getColumn(0))).toBeLessThan(1e-14);
});

test("zero, repeated and empty matrices have their ranks", () => {
  const zero = pivotedQr(Matrix.zeros(3, 2));
  expect([zero.rank, zero.upper(), zero.range()]).toEqual([0, [], []]);
  expect(gap(new Matrix(zero.complement()), Matrix.eye(3))).toBe(0);
  expect([...zero.solve([1, 2, 3]), ...zero.project([1, 2, 3])]).toEqual([0, 0, 0, 0, 0]);
  expect(pivotedQr(Matrix.ones(50, 40)).rank).toBe(1);
  expect(pivotedQr([]).solve([])).toHaveLength(0);
  expect(pivotedQr([[], []]).complement()).toHaveLength(2);
});

test("a factorisation outlives other work, and changes to what it returned", () => {
  const A = randomMatrix(8, 5);
  const qr = pivotedQr(A);
  const x = qr.solve(A.getColumn(2));
  qr.permutation.fill(0);
  symmetricEigen(Matrix.ones(30, 30));
  expect(qr.solve(A.getColumn(2))).toEqual(x);
  expect(distance(x, [0, 0, 1, 0, 0])).toBeLessThan(1e-14);
});

test("bad input is refused with its cause", () => {
  expect(() => pivotedQr([[1, Number.NaN]])).toThrow(/A\[0\]\[1\] must be a finite number/);
  expect(() => pivotedQr([[1, 2], [3]])).toThrow(/A\[1\] must have length 2/);
  for (const tolerance of [-1, 1, Number.NaN, "0"]) {
    expect(() => pivotedQr([[1]], { tolerance })).toThrow(/options.tolerance/);
  }
  expect(() => pivotedQr([[1]]).solve([1, 2])).toThrow(InputError);
});
