import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { InputError, symmetricEigen, toSparse } from "../index.js";
import { distance } from "../matrices.fixtures.js";
import { gap, SYMMETRIC, skew, tabulate } from "./spectra.fixtures.js";

test.each([1, 2, 5, 16, 17, 24, 25, 48, 49, 66, 100])("the eigenvalues of order %d agree with ml-matrix", (n) => {
  for (const kind of ["random", "clustered", "glued Wilkinson"]) {
    const A = SYMMETRIC[kind](n);
    const expected = new EigenvalueDecomposition(A, { assumeSymmetric: true }).realEigenvalues;
    expect(distance(symmetricEigen(A).values, expected)).toBeLessThan(1e-12);
    expect(distance(symmetricEigen(A, { vectors: false }).values, expected)).toBeLessThan(1e-12);
  }
});

test("a path's Laplacian, large enough for every kind of block, has its known spectrum", () => {
  const n = 530;
  const { values, vectors } = symmetricEigen(SYMMETRIC.laplacian(n));
  const angle = (k) => ((k + 1) * Math.PI) / (n + 1);
  expect(
    distance(
      values,
      values.map((_, k) => 2 - 2 * Math.cos(angle(k))),
    ),
  ).toBeLessThan(1e-14);
  for (const [k, vector] of vectors.entries()) {
    const size = Math.sign(vector[0]) * Math.sqrt(2 / (n + 1));
    expect(
      distance(
        vector,
        vector.map((_, i) => size * Math.sin((i + 1) * angle(k))),
      ),
    ).toBeLessThan(1e-11);
  }
});

test("a dense matrix of order 300 is rebuilt from its decomposition", () => {
  const A = SYMMETRIC.random(300);
  const { values, vectors } = symmetricEigen(A);
  const Q = new Matrix(vectors);
  expect(skew(Q)).toBeLessThan(1e-14);
  expect(
    gap(
      Q.transpose()
        .mulRowVector([...values])
        .mmul(Q),
      A,
    ),
  ).toBeLessThan(1e-13);
});

test("every form of a matrix gives the same answer, and is left unchanged", () => {
  const A = SYMMETRIC.random(37);
  const expected = symmetricEigen(A);
  const triangle = (side) => tabulate(37, 37, (i, j) => (side * (i - j) >= 0 ? A.get(i, j) : 0));
  const typed = A.to2DArray().map((row) => Float64Array.from(row));
  for (const form of [A.to2DArray(), typed, toSparse(A), triangle(1), triangle(-1), toSparse(triangle(-1))]) {
    expect(symmetricEigen(form)).toEqual(expected);
  }
  expect(gap(new Matrix(typed), A)).toBe(0);
  expect(symmetricEigen([])).toEqual({ values: new Float64Array(), vectors: [] });
  expect(symmetricEigen([[3]], { vectors: false })).toStrictEqual({ values: Float64Array.of(3) });
});

test("rounding may part mirror images even beside a zero diagonal", () => {
  const A = tabulate(2, 2, (i, j) => (i === j ? 0 : i > j ? 0.3 : 0.1 + 0.2));
  expect(distance(symmetricEigen(A).values, [-0.3, 0.3])).toBeLessThan(1e-15);
});

test("bad input is refused with its cause", () => {
  const A = SYMMETRIC.random(40);
  const withEntry = (value) => A.to2DArray().with(35, A.getRow(35).with(2, value));
  expect(() => symmetricEigen(withEntry(7))).toThrow(/not symmetric: A\[35\]\[2\]/);
  for (const value of [Number.NaN, Infinity, "1", null, undefined, 1n]) {
    expect(() => symmetricEigen(withEntry(value))).toThrow(/A\[35\]\[2\] must be a finite number/);
  }
  expect(() => symmetricEigen([Float64Array.of(-Infinity)])).toThrow(/A\[0\]\[0\] must be a finite number/);
  expect(() => symmetricEigen({ rows: 1, columns: 1, get: () => "1" })).toThrow(InputError);
  expect(() => symmetricEigen([[1, 2]])).toThrow(/must be square/);
  expect(() => symmetricEigen(A, { vector: true })).toThrow(/options.vector is unknown/);
  expect(() => symmetricEigen(A, { vectors: 1 })).toThrow(/options.vectors/);
});
