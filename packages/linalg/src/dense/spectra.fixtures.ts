import { Matrix } from "ml-matrix";
import { seeded } from "../matrices.fixtures.js";

export function randomMatrix(rows, columns, seed = 1) {
  const random = seeded(seed + 1000 * rows + columns);
  return tabulate(rows, columns, () => 2 * random() - 1);
}

export function tabulate(rows, columns, entry) {
  const A = new Matrix(rows, columns);
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) A.set(i, j, entry(i, j));
  return A;
}

/** The symmetric matrix whose lower triangle is given by `entry`. */
function symmetric(n, entry) {
  const lower = tabulate(n, n, (i, j) => (j <= i ? entry(i, j) : 0));
  return tabulate(n, n, (i, j) => lower.get(Math.max(i, j), Math.min(i, j)));
}

/** A diagonal matrix, hidden by a few random reflections. */
export function withSpectrum(n, eigenvalue) {
  let A = tabulate(n, n, (i, j) => (i === j ? eigenvalue(i) : 0));
  for (let seed = 0; seed < 4; seed++) {
    const v = randomMatrix(n, 1, seed);
    v.mul(Math.SQRT2 / v.norm());
    A = A.sub(A.mmul(v).mmul(v.transpose())).transpose();
    A = A.sub(A.mmul(v).mmul(v.transpose()));
  }
  return symmetric(n, (i, j) => A.get(i, j));
}

function randomSymmetric(n, weight = (_) => 1) {
  const random = seeded(n);
  return symmetric(n, (i, j) => (2 * random() - 1) * weight(i) * weight(j));
}

const tridiagonal = (n, diagonal, beside) =>
  symmetric(n, (i, j) => (i === j ? diagonal(i) : i === j + 1 ? beside(i) : 0));

/** Symmetric matrices of any order that are known to trouble eigensolvers. */
export const SYMMETRIC = {
  random: (n) => randomSymmetric(n),
  zero: (n) => Matrix.zeros(n, n),
  identity: (n) => Matrix.eye(n),
  ones: (n) => Matrix.ones(n, n),
  repeated: (n) => withSpectrum(n, (i) => (i % 3) - 1),
  clustered: (n) => withSpectrum(n, (i) => (i % 2) + 1e-13 * i),
  "nearly the identity": (n) => randomSymmetric(n).mul(1e-9).add(Matrix.eye(n)),
  "one outlier": (n) => withSpectrum(n, (i) => (i === 0 ? -1.05 : -1 + (i % 7) * 1e-3)),
  geometric: (n) => withSpectrum(n, (i) => 10 ** ((-18 * i) / n)),
  "graded down": (n) => randomSymmetric(n, (i) => 10 ** ((-100 * i) / n)),
  "graded up": (n) => randomSymmetric(n, (i) => 10 ** ((-100 * (n - 1 - i)) / n)),
  laplacian: (n) =>
    tridiagonal(
      n,
      () => 2,
      () => -1,
    ),
  "glued Wilkinson": (n) =>
    tridiagonal(
      n,
      (i) => Math.abs((i % 21) - 10),
      (i) => (i % 21 === 0 ? 1e-8 : 1),
    ),
  tiny: (n) => randomSymmetric(n).mul(1e-150),
  huge: (n) => randomSymmetric(n).mul(1e150),
  "near underflow": (n) => randomSymmetric(n).mul(1e-300),
  "near overflow": (n) => randomSymmetric(n).mul(1e300),
};

/** The largest magnitude of an entry; NaN if there is one. */
export const largest = (A) => A.to1DArray().reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);

export const gap = (A, B) => largest(Matrix.sub(A, B));

/** How far the rows are from orthonormal. */
export const skew = (Q) => gap(Q.mmul(Q.transpose()), Matrix.eye(Q.rows));
