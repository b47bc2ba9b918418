import { Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { InputError, multiply, PivotError, sparseLu } from "../index.js";
import { distance, grid, seeded } from "../matrices.fixtures.js";

const list = (length, entry) => Array.from({ length }, (_, k) => entry(k));

/** Sparse, with its large entries off the diagonal, so that it needs pivoting. */
function columnFor(random, n, j) {
  return list(n, (i) => (i === (7 * j + 1) % n ? 3 + random() : random() < 3 / n ? 2 * random() - 1 : 0));
}

function expectSolves(lu, A, random) {
  const x = list(A.rows, random);
  expect(distance(lu.solve(A.mmul(Matrix.columnVector(x)).getColumn(0)), x)).toBeLessThan(1e-9);
  expect(distance(lu.solveTransposed(Matrix.rowVector(x).mmul(A).getRow(0)), x)).toBeLessThan(1e-9);
}

test.each([1, 2, 5, 30, 120])("order %i solves both ways, through hundreds of replaced columns", (n) => {
  const random = seeded(n);
  const A = new Matrix(list(n, (j) => columnFor(random, n, j))).transpose();
  const lu = sparseLu(A);
  for (let k = 0; k < 300; k++) {
    if (k % 10 === 0) expectSolves(lu, A, random);
    const j = Math.floor(random() * n);
    const column = columnFor(random, n, j);
    A.setColumn(j, column);
    lu.replaceColumn(j, column);
  }
  expectSolves(lu, A, random);
});

test("Markowitz's rule factorises an arrow without fill, and a grid with little", () => {
  const n = 200;
  const arrow = list(n, (i) => list(n, (j) => (i === j ? 4 : Number(i === 0 || j === 0))));
  expect(sparseLu(arrow).nonzeros).toBeLessThanOrEqual(3 * n);
  const A = grid([40, 40]);
  const lu = sparseLu(A);
  // In the natural order the factors have 128,000 nonzeros.
  expect(lu.nonzeros).toBeLessThan(55_000);
  const x = list(1600, Math.sin);
  expect(distance(lu.solve(multiply(A, x)), x)).toBeLessThan(1e-10);
});

test("a sparse right-hand side gets a sparse solution", () => {
  const n = 50_000;
  const [rowIndex, columnIndex] = [list(n, (i) => i).concat(9), list(n, (i) => i).concat(7)];
  const lu = sparseLu({ rows: n, columns: n, rowIndex, columnIndex, values: rowIndex.map(() => 2) });
  const entriesOf = ({ indices, values }) => Object.fromEntries(Array.from(indices, (i, k) => [i, values[k]]));
  expect(entriesOf(lu.solve({ indices: [7], values: [4] }))).toEqual({ 7: 2, 9: -2 });
  expect(entriesOf(lu.solveTransposed({ indices: [9], values: [4] }))).toEqual({ 7: -2, 9: 2 });
});

test("units do not matter", () => {
  const x = sparseLu([
    [1e-30, 2e-10],
    [3e10, 4e30],
  ]).solve([3e-20, 7e20]);
  expect([x[0] / 1e10, x[1] / 1e-10]).toEqual([expect.closeTo(1, 12), expect.closeTo(1, 12)]);
});

test("a singular matrix is refused, and a refused column leaves the factors as they were", () => {
  expect(() =>
    sparseLu([
      [1, 2],
      [2, 4],
    ]),
  ).toThrow(PivotError);
  expect(() => sparseLu([[1, 2]])).toThrow(InputError);
  const lu = sparseLu([
    [1, 0],
    [0, 1],
  ]);
  lu.replaceColumn(0, [2, 2]);
  expect(() => lu.replaceColumn(1, [1, 1])).toThrow(PivotError);
  expect([...lu.solve([2, 3])]).toEqual([1, 1]);
  expect(() => lu.solve({ indices: [0, 0], values: [1, 1] })).toThrow(/must not repeat/);
});
