import { Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { conjugateGradient, multiply, sparseCholesky } from "../index.js";
import { distance, grid, seeded } from "../matrices.fixtures.js";

const A = grid([21, 19]);
const x = Array.from({ length: A.rows }, seeded(1));
const b = multiply(A, x);

test("a matrix and an operator take the same steps, and the residual is the true one", () => {
  const result = conjugateGradient(A, b, { preconditioner: "none" });
  expect(result.status).toBe("converged");
  expect(distance(result.x, x)).toBeLessThan(1e-8);
  expect(Math.hypot(...multiply(A, result.x).map((entry, i) => entry - b[i]))).toBeCloseTo(result.residualNorm, 13);
  expect(conjugateGradient((v) => multiply(A, v), b).iterations).toBe(result.iterations);
});

test("k distinct eigenvalues take k steps, which steepest descent would not manage", () => {
  const D = Matrix.diag(Array.from({ length: 41 }, (_, i) => 1 + (i % 4) ** 2));
  const ones = new Array(41).fill(1);
  expect(conjugateGradient(D, ones, { preconditioner: "none" }).iterations).toBe(4);
  expect(conjugateGradient(D, ones).iterations).toBe(1);
});

test("the factor of a nearby matrix preconditions", () => {
  expect(conjugateGradient(A, b, { preconditioner: sparseCholesky(A) }).iterations).toBe(1);
  const near = conjugateGradient(A, b, { preconditioner: sparseCholesky(grid([21, 19], 0.01)) });
  expect(near.iterations).toBeLessThan(10);
  expect(distance(near.x, x)).toBeLessThan(1e-8);
});

test.each([1e-200, 1e200])("a right side of size %d is no trouble", (size) => {
  const result = conjugateGradient(
    A,
    b.map((entry) => entry * size),
  );
  expect(
    distance(
      result.x.map((entry) => entry / size),
      x,
    ),
  ).toBeLessThan(1e-8);
});

test("each way to end has its status", () => {
  expect(conjugateGradient(A, b, { start: x })).toMatchObject({ status: "converged", iterations: 0 });
  expect(
    conjugateGradient(
      A,
      b.map(() => 0),
    ),
  ).toMatchObject({ status: "converged", residualNorm: 0 });
  expect(conjugateGradient(A, b, { maxIterations: 35 })).toMatchObject({ status: "iteration-limit", iterations: 35 });
  expect(
    conjugateGradient(
      [
        [1, 0],
        [0, -2],
      ],
      [1, 1],
    ).status,
  ).toBe("indefinite");
  expect(conjugateGradient(A, b, { preconditioner: (r) => r.map((entry) => -entry) }).status).toBe("indefinite");
  expect(() => conjugateGradient(() => [1], b)).toThrow(/A\(x\) must have length 399/);
});
