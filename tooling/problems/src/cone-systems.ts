// Kanoh and Yoshise's three families of systems Ax = 0 with x in the cone of semidefinite matrices.
import type { Cone } from "@opt/core";
import { symmetricEigen } from "@opt/linalg";
import { dot, list } from "./dense.js";
import type { Random } from "./random.js";

export interface ConeSystem {
  /** Rows for the packed triangle, so that entries off the diagonal are doubled. */
  A: number[][];
  cones: Cone[];
  /** A packed matrix that is orthogonal to every row, or to all but the first if the system is infeasible. */
  planted: number[];
}

const packed = (order: number, entry: (i: number, j: number) => number): number[] =>
  list(order, (i) => list(i + 1, (j) => entry(i, j))).flat();

/** A symmetrised matrix of uniform entries. */
const randomSymmetric = (random: Random, order: number): number[] =>
  packed(order, (i, j) => (i === j ? random.uniform() : (random.uniform() + random.uniform()) / 2));

/** Returns the functions of one random symmetric matrix. */
function randomSpectrum(random: Random, order: number): (f: (value: number, k: number) => number) => number[] {
  const entries = randomSymmetric(random, order);
  const { values, vectors } = symmetricEigen(
    list(order, (i) => list(order, (j) => (j > i ? 0 : entries[(i * (i + 1)) / 2 + j]))),
  );
  return (f) => {
    const weights = values.map(f);
    return packed(order, (i, j) => vectors.reduce((sum, q, k) => sum + weights[k] * q[i] * q[j], 0));
  };
}

function withFillers(random: Random, order: number, rows: number, first: number[], planted: number[]): ConeSystem {
  const twice = packed(order, (i, j) => (i === j ? 1 : 2));
  const asRow = (matrix: number[]): number[] => matrix.map((entry, k) => twice[k] * entry);
  const along = asRow(planted);
  const fillers = list(rows - 1, () => {
    const row = asRow(randomSymmetric(random, order));
    const share = dot(row, planted) / dot(along, planted);
    return row.map((entry, k) => entry - share * along[k]);
  });
  return { A: [asRow(first), ...fillers], cones: [{ type: "semidefinite", order }], planted };
}

/**
 * The greatest determinant of a solution with λmax = 1 is the planted one's, between `determinant` and ten times it.
 */
export function stronglyFeasibleSystem(random: Random, order: number, rows: number, determinant: number): ConeSystem {
  const of = randomSpectrum(random, order);
  const d = list(order, (k) => (k === 0 ? 1 : (determinant * (1 + 9 * random.uniform())) ** (1 / (order - 1))));
  return withFillers(
    random,
    order,
    rows,
    of((_, k) => (k === 0 ? order : 0) - 1 / d[k]),
    of((_, k) => d[k]),
  );
}

/** Every solution is singular: the positive part of a matrix is planted, and its negative part is a row. */
export function weaklyFeasibleSystem(random: Random, order: number, rows: number): ConeSystem {
  const of = randomSpectrum(random, order);
  return withFillers(
    random,
    order,
    rows,
    of((value) => Math.min(0, value)),
    of((value) => Math.max(0, value)),
  );
}

/** Only zero is a solution: a row is positive definite, with a least eigenvalue below `margin`. */
export function infeasibleSystem(random: Random, order: number, rows: number, margin: number): ConeSystem {
  const shift = margin * random.uniform();
  const first = randomSpectrum(random, order)((value) => shift + Math.max(0, value));
  return withFillers(
    random,
    order,
    rows,
    first,
    randomSpectrum(random, order)(() => random.uniform()),
  );
}

/** Zhang and Roos's matrices, of whole numbers from −100 to 100. About half have a positive vector in their kernel. */
export const randomWideMatrix = (random: Random, rows: number): number[][] =>
  list(rows, () => list(2 * rows, () => random.integer(-100, 100)));
