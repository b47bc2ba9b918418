import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { denseCholesky, InputError, multiply, PivotError, toSparse } from "../index.js";
import { distance, dominant, seeded } from "../matrices.fixtures.js";

test.each([1, 2, 3, 4, 5, 6, 7, 9, 16, 17, 31, 95, 96, 97, 192, 262])("order %d agrees with ml-matrix", (n) => {
  const random = seeded(n);
  const A = dominant(random, n, 1);
  const reference = new CholeskyDecomposition(A).lowerTriangularMatrix;
  const factor = denseCholesky(A);
  expect(Matrix.sub(new Matrix(factor.lower()), reference).abs().max()).toBeLessThan(1e-12);
  expect(factor.logDeterminant()).toBeCloseTo(
    reference.diag().reduce((sum, d) => sum + 2 * Math.log(d), 0),
    9,
  );
  const x = Array.from({ length: n }, random);
  expect(distance(factor.solve(multiply(A, x)), x)).toBeLessThan(1e-13);
});

test("either triangle, or a sparse form, will do", () => {
  const whole = [
    [4, 2],
    [2, 3],
  ];
  for (const A of [
    whole,
    [
      [4, 0],
      [2, 3],
    ],
    [
      [4, 2],
      [0, 3],
    ],
    toSparse(whole),
  ]) {
    expect(distance(denseCholesky(A).solve([8, 8]), [1, 2])).toBeLessThan(1e-15);
  }
  expect(denseCholesky([]).solve([])).toHaveLength(0);
});

test("bad matrices are refused with their cause", () => {
  expect(() =>
    denseCholesky([
      [1, 2],
      [2, 1],
    ]),
  ).toThrow(expect.objectContaining({ name: PivotError.name, index: 1 }));
  expect(() =>
    denseCholesky([
      [0.1, 0.3],
      [0.3, 0.9],
    ]),
  ).toThrow(PivotError);
  expect(() => denseCholesky([[-1]])).toThrow(PivotError);
  expect(() =>
    denseCholesky([
      [2, 1],
      [0.5, 2],
    ]),
  ).toThrow(/not symmetric: A\[1\]\[0\]/);
  expect(() => denseCholesky([[1, 0]])).toThrow(/must be square/);
  expect(() => denseCholesky([[1]]).solve([1, 2])).toThrow(InputError);
});

test("an upper triangle is mirrored across panels, and a lone mismatch is found there", () => {
  const A = dominant(seeded(1), 200, 0.5);
  const upper = A.to2DArray().map((row, i) => row.map((entry, j) => (j >= i ? entry : 0)));
  expect(denseCholesky(upper).lower()).toEqual(denseCholesky(A).lower());
  expect(() => denseCholesky(A.set(101, 199, 5))).toThrow(/not symmetric: A\[199\]\[101\]/);
});

test.each([1e-150, 1e128, 1e150])("a pivot of %d is as good as any other", (pivot) => {
  expect(denseCholesky([[pivot]]).logDeterminant()).toBe(Math.log(pivot));
});
