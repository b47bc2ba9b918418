import { Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { conjugateGradient, incompleteCholesky, incompleteQr, PivotError, toSparse } from "../index.js";
import { distance, dominant, grid, seeded, toDense } from "../matrices.fixtures.js";

const productOf = (factor) => toDense(factor.lower()).mmul(toDense(factor.lower()).transpose());
const sparseRows = (random, rows, columns) =>
  new Matrix(rows, columns).apply(function (i, j) {
    this.set(i, j, i === j || random() < 0.06 ? random() + 0.5 : 0);
  });

test("without a tolerance L has the pattern of A, and LLᵀ agrees with A there and only there", () => {
  const A = dominant(seeded(1), 40, 0.1);
  const factor = incompleteCholesky(A);
  const miss = productOf(factor).sub(A);
  expect(factor.shift).toBe(0);
  expect(2 * factor.lower().values.length - 40).toBe(toSparse(A).values.length);
  expect(miss.clone().mul(A).abs().max()).toBeLessThan(1e-13);
  expect(miss.abs().max()).toBeGreaterThan(1e-3);
});

test("a smaller tolerance keeps more entries and saves steps, down to one", () => {
  const A = grid([20, 20]);
  const b = Array.from({ length: 400 }, (_, i) => Math.sin(i * i));
  const factors = [undefined, 1e-2, 1e-4, 0].map((dropTolerance) => incompleteCholesky(A, { dropTolerance }));
  const steps = factors.map((preconditioner) => conjugateGradient(A, b, { preconditioner }).iterations);
  for (const k of [1, 2, 3]) {
    expect(steps[k]).toBeLessThan(steps[k - 1]);
    expect(factors[k].lower().values.length).toBeGreaterThan(factors[k - 1].lower().values.length);
  }
  expect(steps[3]).toBe(1);
});

test("Kershaw's matrix breaks down, and is shifted", () => {
  const A = [
    [3, -2, 0, 2],
    [-2, 3, -2, 0],
    [0, -2, 3, -2],
    [2, 0, -2, 3],
  ];
  const factor = incompleteCholesky(A);
  expect(factor.shift).toBeGreaterThan(0);
  expect(distance(productOf(factor).diag(), new Array(4).fill(3 + 3 * factor.shift))).toBeLessThan(1e-13);
  expect(() =>
    incompleteCholesky([
      [1, 0],
      [0, 0],
    ]),
  ).toThrow(PivotError);
  expect(() =>
    incompleteCholesky([
      [1, 99],
      [99, 1],
    ]),
  ).toThrow(PivotError);
  expect(() => incompleteCholesky(A, { dropTolerance: -1 })).toThrow("options.dropTolerance");
});

test("rotations give the factor of AᵀA, or a sparser one near it", () => {
  const A = sparseRows(seeded(2), 90, 50);
  const gram = A.transpose().mmul(A);
  const [complete, incomplete] = [0, 0.01].map((dropTolerance) => incompleteQr(A, { dropTolerance }));
  expect(productOf(complete).sub(gram).abs().max()).toBeLessThan(1e-13);
  expect(productOf(incomplete).sub(gram).abs().max()).toBeLessThan(0.05 * gram.max());
  expect(incomplete.lower().values.length).toBeLessThan(0.9 * complete.lower().values.length);
});

test("rotations keep what forming AᵀA would round away, and survive a dependent column", () => {
  const L = incompleteQr(
    [
      [1, 1],
      [1e-10, 0],
      [0, 1e-10],
    ],
    { dropTolerance: 0 },
  ).lower();
  expect(L.values[2] / 1e-10).toBeCloseTo(Math.SQRT2, 12);
  expect(
    incompleteQr([
      [1, 1, 0],
      [2, 2, 0],
    ])
      .solve([1, 1, 1])
      .every(Number.isFinite),
  ).toBe(true);
});
