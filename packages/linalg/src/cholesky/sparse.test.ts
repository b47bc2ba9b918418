import fc from "fast-check";
import { Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { analyseSparse, InputError, LimitError, multiply, PivotError, sparseCholesky, sparseLdl } from "../index.js";
import { distance, dominant, grid, seeded, toDense } from "../matrices.fixtures.js";

const orderings = ["auto", "minimum-degree", "minimum-fill", "natural"];
const shapes = fc.record({
  seed: fc.nat(),
  n: fc.integer({ min: 1, max: 70 }),
  density: fc.constantFrom(0, 0.02, 0.05, 0.1, 0.3, 1),
  ordering: fc.constantFrom(...orderings),
});

/** The nonzeros of L by elimination on the graph itself. */
function fillOf(A, permutation) {
  const joined = Array.from(permutation, (i) => Array.from(permutation, (j) => A.get(i, j) !== 0));
  return joined.reduce((count, row, k) => {
    const later = row.flatMap((edge, j) => (edge && j > k ? [j] : []));
    for (const i of later) for (const j of later) joined[i][j] = true;
    return count + 1 + later.length;
  }, 0);
}

function expectFactorOf(A, factor) {
  const { permutation, nonzeros } = factor.analysis;
  const { L, D } = factor.factors();
  const product = toDense(L)
    .mulRowVector([...D])
    .mmul(toDense(L).transpose());
  expect(
    product
      .sub(A.selection([...permutation], [...permutation]))
      .abs()
      .max(),
  ).toBeLessThan(1e-12);
  expect(nonzeros).toBe(fillOf(A, permutation));
  const x = Array.from(permutation, Math.sin);
  expect(distance(factor.solve(multiply(A, x)), x)).toBeLessThan(1e-12);
}

test("L·D·Lᵀ is the permuted matrix, and the predicted fill is exact", () => {
  const property = fc.property(shapes, ({ seed, n, density, ordering }) => {
    const A = dominant(seeded(seed), n, density);
    expectFactorOf(A, sparseCholesky(A, { ordering }));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("a quasi-definite matrix has a factor in every order, with its own signs", () => {
  const property = fc.property(shapes, ({ seed, n, density, ordering }) => {
    const sign = (i) => (i % 3 === 0 ? -1 : 1);
    const A = dominant(seeded(seed), n, density, sign);
    const factor = sparseLdl(A, { ordering });
    expectFactorOf(A, factor);
    expect([...factor.factors().D].map(Math.sign)).toEqual([...factor.analysis.permutation].map(sign));
  });
  fc.assert(property, { seed: 2, numRuns: 100 });
});

test.each(orderings)("supernodes wider than a panel are right under %s", (ordering) => {
  const A = grid([15, 14, 13], 0.01);
  const x = Array.from({ length: A.rows }, seeded(3));
  expect(distance(sparseCholesky(A, { ordering }).solve(multiply(A, x)), x)).toBeLessThan(1e-12);
});

describe("ordering", () => {
  test.each(["minimum-degree", "minimum-fill"])("%s leaves no fill in a tree or an arrow", (ordering) => {
    const n = 3000;
    const random = seeded(4);
    for (const parentOf of [(i) => Math.floor(random() * i), () => 0]) {
      const children = Array.from({ length: n - 1 }, (_, k) => k + 1);
      const edges = { rowIndex: children, columnIndex: children.map(parentOf), values: children };
      expect(analyseSparse({ rows: n, columns: n, ...edges }, { ordering }).nonzeros).toBe(2 * n - 1);
    }
  });

  test("on a cubic grid, minimum degree beats the band, and minimum fill beats both", () => {
    const A = grid([20, 20, 20]);
    const [band, degree, fill] = ["natural", "minimum-degree", "minimum-fill"].map(
      (ordering) => analyseSparse(A, { ordering }).flops,
    );
    expect(degree).toBeLessThan(band / 2);
    expect(fill).toBeLessThan(degree);
  });

  test("a caller's own order keeps its fill, and must be a permutation", () => {
    const A = dominant(seeded(5), 30, 0.1);
    const ordering = Array.from({ length: 30 }, (_, k) => (7 * k) % 30);
    expect(analyseSparse(A, { ordering }).nonzeros).toBe(fillOf(A, ordering));
    expect(() => analyseSparse(A, { ordering: ordering.with(0, 1) })).toThrow(/each of 0 to 29 once/);
  });
});

test("one analysis serves new values and thinner patterns, but not new entries", () => {
  const A = new Matrix([
    [2, 1, 0],
    [1, 2, 0],
    [0, 0, 2],
  ]);
  const analysis = analyseSparse(A);
  const factors = [A, Matrix.mul(A, 3), Matrix.eye(3)].map((M) => sparseCholesky(M, { analysis }));
  expect(factors.map((factor) => Math.exp(factor.logDeterminant()).toFixed(6))).toEqual([
    "6.000000",
    "162.000000",
    "1.000000",
  ]);
  expect(() => sparseCholesky(Matrix.ones(3, 3).add(A), { analysis })).toThrow(/outside the analysed pattern/);
  expect(() => sparseCholesky([[1]], { analysis })).toThrow(InputError);
  expect(() => sparseCholesky(A, { analysis: { ...analysis } })).toThrow(/analyseSparse returned/);
});

test("regularisation lets a saddle point system be factorised, and refinement takes it out again", () => {
  const K = [
    [0, 1, 1],
    [1, 2, 0],
    [1, 0, 3],
  ];
  const [x, options] = [[3, -1, 2], { ordering: "natural" }];
  expect(() => sparseLdl(K, options)).toThrow(expect.objectContaining({ name: PivotError.name, index: 0 }));
  const factor = sparseLdl(K, { ...options, regularization: 1e-6 });
  expect(distance(factor.solve(multiply(K, x), { refinementSteps: 0 }), x)).toBeGreaterThan(1e-7);
  expect(distance(factor.solve(multiply(K, x)), x)).toBeLessThan(1e-14);
});

test("bad matrices and options are refused with their cause", () => {
  expect(() =>
    sparseCholesky([
      [1, 0],
      [0, -1],
    ]),
  ).toThrow(/not positive definite: the pivot of row 1/);
  expect(() =>
    sparseCholesky([
      [2, 1],
      [0.5, 2],
    ]),
  ).toThrow(/not symmetric/);
  expect(() => sparseCholesky([[1]], { regularisation: 1 })).toThrow(/options.regularisation is unknown/);
  expect(() => sparseLdl([[1]], { signs: [0] })).toThrow(/options.signs\[0\]/);
  expect(sparseCholesky([]).solve([])).toHaveLength(0);
});

test("a factor past 4 GiB is refused by the analysis", () => {
  const n = 40_000;
  const all = Array.from({ length: n }, (_, i) => i);
  const arrow = { rows: n, columns: n, rowIndex: all, columnIndex: all.map(() => 0), values: all.map(() => 1) };
  expect(() => analyseSparse(arrow, { ordering: "natural" })).toThrow(LimitError);
});
