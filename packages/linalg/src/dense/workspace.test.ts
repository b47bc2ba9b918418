import { Heap } from "@opt/kernels";
import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { dominant, seeded } from "../matrices.fixtures.js";
import { gap, largest, randomMatrix, SYMMETRIC, skew, tabulate } from "./spectra.fixtures.js";
import { DenseWorkspace } from "./workspace.js";

function inWorkspace(n, work) {
  return Heap.temporary((heap) => {
    const dense = new DenseWorkspace(heap, n);
    const put = (A) => heap.f64(A.to1DArray());
    // The upper triangle must never be read.
    const putLower = (A) => put(tabulate(A.rows, A.rows, (i, j) => (j <= i ? A.get(i, j) : Number.NaN)));
    const get = (A, rows, columns) => Matrix.from1DArray(rows, columns, heap.viewF64(A, rows * columns));
    work({ heap, dense, put, putLower, get });
  });
}

const lowerOf = (A) => tabulate(A.rows, A.columns, (i, j) => (j <= i ? A.get(i, j) : 0));

test.each([
  [1, 1, 1],
  [2, 2, 2],
  [3, 3, 3],
  [4, 4, 4],
  [5, 7, 2],
  [6, 1, 9],
  [13, 13, 13],
  [130, 128, 5],
  [9, 261, 256],
  [133, 133, 259],
  [3, 6, 515],
])("products of %d by %d with depth %d agree with ml-matrix", (rows, columns, depth) => {
  const [A, B] = [randomMatrix(rows, depth, 1), randomMatrix(depth, columns, 2)];
  const expected = A.mmul(B);
  inWorkspace(Math.max(rows, columns, depth), ({ dense, put, get }) => {
    for (const form of ["nn", "nt", "tn"]) {
      const left = put(form === "tn" ? A.transpose() : A);
      const right = put(form === "nt" ? B.transpose() : B);
      const C = put(tabulate(rows, columns, () => Number.NaN));
      dense.multiply(form, rows, columns, depth, left, right, C, true);
      expect(gap(lowerOf(get(C, rows, columns)), lowerOf(expected))).toBeLessThan(1e-13);
      dense.multiply(form, rows, columns, depth, left, right, C);
      expect(gap(get(C, rows, columns), expected)).toBeLessThan(1e-13);
    }
  });
});

test.each([1, 2, 3, 4, 5, 8, 11, 20, 128, 129, 262])("the Cholesky factor of order %d agrees with ml-matrix", (n) => {
  const A = dominant(seeded(n), n, 1);
  inWorkspace(n, ({ dense, putLower, get }) => {
    expect(dense.cholesky(n, putLower(A.clone().set(n - 1, n - 1, 0)))).toBe(false);
    const L = putLower(A);
    expect(dense.cholesky(n, L)).toBe(true);
    expect(gap(get(L, n, n), new CholeskyDecomposition(A).lowerTriangularMatrix)).toBeLessThan(1e-12);
  });
});

describe.each(Object.keys(SYMMETRIC))("%s", (kind) => {
  test.each([1, 2, 3, 4, 7, 16, 17, 33, 49, 67, 151])("order %d has a small residual and orthonormal vectors", (n) => {
    const A = SYMMETRIC[kind](n);
    inWorkspace(n, ({ heap, dense, putLower, get }) => {
      const [V, values] = [putLower(A), heap.f64(n)];
      dense.eigen(n, V, values);
      const [Q, spectrum] = [get(V, n, n), get(values, n, 1)];
      const allowed = (n + 16) * 4e-16 * largest(spectrum);
      const list = spectrum.to1DArray();
      expect(list).toEqual(list.toSorted((a, b) => a - b));
      expect(skew(Q)).toBeLessThan((n + 16) * 2e-16);
      expect(gap(Q.mmul(A), Q.clone().mulColumnVector(spectrum))).toBeLessThanOrEqual(allowed);

      dense.eigenvalues(n, putLower(A), values);
      expect(gap(get(values, n, 1), spectrum)).toBeLessThanOrEqual(allowed);
      expect(Math.abs(dense.smallestEigenvalue(n, putLower(A), 0) - list[0])).toBeLessThanOrEqual(allowed);
      const shortfall = list[0] - dense.smallestEigenvalue(n, putLower(A), 1e-3);
      expect(shortfall).toBeGreaterThanOrEqual(-allowed);
      expect(shortfall).toBeLessThanOrEqual(1e-3 * Math.max(1, Math.abs(list[0])) + allowed);
    });
  });
});

test.each([1, 2, 6, 140])("entries that are not finite give NaN or false at order %d", (n) => {
  inWorkspace(n, ({ heap, dense, put, get }) => {
    for (const bad of [Number.NaN, Infinity, -Infinity]) {
      for (const column of [0, n - 1]) {
        const A = Matrix.eye(n).set(n - 1, column, bad);
        const values = heap.f64(n);
        dense.eigen(n, put(A), values);
        expect(get(values, n, 1).to1DArray().every(Number.isNaN)).toBe(true);
        expect(dense.cholesky(n, put(A))).toBe(false);
        expect(dense.smallestEigenvalue(n, put(A), 0)).toBeNaN();
        expect(dense.smallestEigenvalue(n, put(A), 1e-3)).toBeNaN();
      }
    }
  });
});

test("a matrix larger than the workspace is refused", () => {
  inWorkspace(2, ({ dense, put }) => expect(() => dense.cholesky(3, put(Matrix.eye(3)))).toThrow(RangeError));
});
