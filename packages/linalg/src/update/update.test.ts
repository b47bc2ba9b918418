import { Heap } from "@opt/kernels";
import { determinant, Matrix, solve } from "ml-matrix";
import { expect, test } from "vitest";
import { putMatrix } from "../heap-matrix.js";
import {
  InputError,
  modifiedCholesky,
  multiply,
  PivotError,
  sparseCholesky,
  toSparse,
  updatableCholesky,
} from "../index.js";
import { distance, dominant, grid, seeded } from "../matrices.fixtures.js";
import { addOuterProducts, factoriseModified } from "./heap-update.js";
import { loadMatrix } from "./loaded.js";

const draw = (random, length) => Array.from({ length }, () => 2 * random() - 1);
const solution = (A, b) => solve(A, Matrix.columnVector(b)).getColumn(0);
const outer = (v, weight) => Matrix.columnVector(v).mmul(Matrix.rowVector(v)).mul(weight);

/** Two entries that A joins, or a single one. */
function edge(random, A) {
  const i = Math.floor(random() * A.rows);
  const neighbours = A.getRow(i).flatMap((entry, j) => (entry === 0 ? [] : [j]));
  const j = neighbours[Math.floor(random() * neighbours.length)];
  return draw(random, A.rows).map((entry, k) => (k === i || k === j ? entry : 0));
}

test.each([
  [1, 1],
  [9, 0.3],
  [60, 0.04],
  [150, 0.5],
])("updates and downdates of order %d and density %d give the new matrix's factor", (n, density) => {
  const random = seeded(n);
  const A = dominant(random, n, density);
  const factor = updatableCholesky(A);
  const terms = Array.from({ length: 12 }, () => edge(random, A));
  for (const [weight, some] of [
    [1e3, terms],
    [-1e3, terms.slice(4)],
  ]) {
    for (const v of some) {
      factor.update(v, weight);
      A.add(outer(v, weight));
    }
    const b = draw(random, n);
    expect(distance(factor.solve(b), solution(A, b))).toBeLessThan(1e-10);
    expect(factor.logDeterminant()).toBeCloseTo(sparseCholesky(A).logDeterminant(), 8);
  }
});

test("terms that share a pass give the same factor, in any order of signs", () => {
  const random = seeded(5);
  const A = dominant(random, 120, 0.03);
  const { heap, factor, position, solve } = loadMatrix(toSparse(A), "auto", 1e-15);
  const vectors = Array.from({ length: 11 }, () => edge(random, A));
  const terms = vectors.flatMap((_, column) => [-50, 51].map((weight) => ({ column, weight })));
  heap.use(() => {
    factor.factorise();
    const V = putMatrix(heap, toSparse(new Matrix(vectors).transpose()));
    expect(addOuterProducts(heap, factor, V, position, terms)).toBeGreaterThan(0);
  });
  for (const v of vectors) A.add(outer(v, 1));
  const b = draw(random, 120);
  expect(distance(solve(b), solution(A, b))).toBeLessThan(1e-11);
});

test("an update that is refused changes nothing", () => {
  const factor = updatableCholesky(grid([40]), { ordering: "natural" });
  const b = draw(seeded(1), 40);
  const x = factor.solve(b);
  expect(() => factor.update({ indices: [3, 4], values: [1, -1] }, -2)).toThrow(PivotError);
  expect(() => factor.update({ indices: [0, 20], values: [1, 1] })).toThrow("v joins rows 0 and 20");
  expect(() => factor.update({ indices: [40], values: [1] })).toThrow("v.indices[0]");
  expect(() => factor.update([1])).toThrow(InputError);
  expect(() => factor.update(b, Number.NaN)).toThrow("weight");
  factor.update({ indices: [], values: [] });
  expect(factor.solve(b)).toEqual(x);
  expect(() =>
    updatableCholesky([
      [1, 2],
      [2, 1],
    ]),
  ).toThrow(PivotError);
  expect(Heap.temporary(() => factor.solve(b))).toEqual(x);
});

test.each([
  [1, 1],
  [50, 0.05],
  [200, 0.4],
])("the modified factor of a definite matrix of order %d is the ordinary one", (n, density) => {
  const random = seeded(n);
  const [A, b] = [dominant(random, n, density), draw(random, n)];
  for (const dropTolerance of [0, 1e-12]) {
    expect(distance(modifiedCholesky(A, { dropTolerance }).solve(b), sparseCholesky(A).solve(b))).toBeLessThan(1e-13);
  }
});

test("an indefinite matrix gains a nonnegative diagonal, by Gill and Murray's pivots", () => {
  // β² = max(1, 2/√3), so the first pivot is 2²/β² and the second is |1 − β²|.
  const pivots = modifiedCholesky(
    [
      [1, 2],
      [2, 1],
    ],
    { ordering: "natural" },
  ).pivots();
  expect(distance(pivots, [2 * Math.sqrt(3), 2 / Math.sqrt(3) - 1])).toBeLessThan(1e-14);

  const A = dominant(seeded(3), 30, 0.2, (i) => (i % 3 ? 0.3 : -0.3));
  const factor = modifiedCholesky(A);
  const inverse = new Matrix(
    Matrix.eye(30)
      .to2DArray()
      .map((unit) => [...factor.solve(unit)]),
  );
  const E = solve(inverse, Matrix.eye(30)).sub(A);
  expect(Math.min(...factor.pivots())).toBeGreaterThan(0);
  expect(Math.min(...E.diag())).toBeGreaterThan(-1e-9);
  expect(E.clone().sub(Matrix.diag(E.diag())).abs().max()).toBeLessThan(1e-9);
  expect(determinant(inverse) * factor.pivots().reduce((product, pivot) => product * pivot)).toBeCloseTo(1, 8);
});

test("a semidefinite matrix loses one row for each missing rank, and consistent systems are still solved", () => {
  const random = seeded(8);
  const B = new Matrix(Array.from({ length: 12 }, () => draw(random, 9)));
  const A = B.mmul(B.transpose());
  const factor = modifiedCholesky(A, { dropTolerance: 1e-10 });
  const b = multiply(A, draw(random, 12));
  const x = factor.solve(b);
  const dropped = [...factor.pivots().keys()].filter((i) => factor.pivots()[i] === 0);
  expect(dropped.map((i) => Math.abs(x[i]))).toEqual([0, 0, 0]);
  expect(distance(multiply(A, x), b)).toBeLessThan(1e-9);
  expect(() => modifiedCholesky(A, { dropTolerance: 1 })).toThrow("options.dropTolerance");
});

test("an update passes over a dropped pivot, and changes the factor of the other rows", () => {
  const random = seeded(9);
  const B = new Matrix(Array.from({ length: 8 }, () => draw(random, 6)));
  const A = B.mmul(B.transpose());
  const v = [...multiply(B, draw(random, 6))];
  const { heap, factor, position, solve, pivots } = loadMatrix(toSparse(A), "natural", 1e-10);
  heap.use(() => {
    factoriseModified(heap, factor, { betaSquared: A.max(), delta: 0 });
    addOuterProducts(heap, factor, putMatrix(heap, toSparse(Matrix.columnVector(v))), position, [
      { column: 0, weight: 3 },
    ]);
  });
  A.add(outer(v, 3));
  const b = multiply(A, draw(random, 8));
  expect(pivots().filter((pivot) => pivot === 0)).toHaveLength(2);
  expect(distance(multiply(A, solve(b)), b)).toBeLessThan(1e-9);
});
