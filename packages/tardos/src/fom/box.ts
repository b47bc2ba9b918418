import type { CanonicalProblem, SparseMatrix } from "@opt/core";
import { fromTriplets, sideBySide } from "@opt/linalg/internal";

/** Ax = b with lower ≤ x ≤ upper. The paper's lower bounds are 0; not shifting x keeps its digits. */
export interface BoxSystem {
  A: SparseMatrix;
  b: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
}

/** min cᵀx over such a system, with finite bounds. */
export interface BoxLp extends BoxSystem {
  c: Float64Array;
}

export const maxNorm = (v: Float64Array): number => v.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);

export const norm1 = (v: Float64Array): number => v.reduce((sum, entry) => sum + Math.abs(entry), 0);

export const dot = (u: Float64Array, v: Float64Array): number => u.reduce((sum, entry, j) => sum + entry * v[j], 0);

export const pick = (v: Float64Array, indices: readonly number[]): Float64Array =>
  Float64Array.from(indices, (j) => v[j]);

/** ‖A‖₁, the largest sum of a column. */
export function columnNorm({ columns, columnStart, values }: SparseMatrix): number {
  let most = 0;
  for (let j = 0; j < columns; j++) most = Math.max(most, norm1(values.subarray(columnStart[j], columnStart[j + 1])));
  return most;
}

export function pickColumns(A: SparseMatrix, kept: readonly number[]): SparseMatrix {
  const columnStart = new Int32Array(kept.length + 1);
  for (const [k, j] of kept.entries()) columnStart[k + 1] = columnStart[k] + A.columnStart[j + 1] - A.columnStart[j];
  const rowIndex = new Int32Array(columnStart[kept.length]);
  const values = new Float64Array(rowIndex.length);
  for (const [k, j] of kept.entries()) {
    rowIndex.set(A.rowIndex.subarray(A.columnStart[j], A.columnStart[j + 1]), columnStart[k]);
    values.set(A.values.subarray(A.columnStart[j], A.columnStart[j + 1]), columnStart[k]);
  }
  return { rows: A.rows, columns: kept.length, columnStart, rowIndex, values };
}

/** A with one more column, `sign`·eᵢ, for each of the rows. */
export function withUnitColumns(A: SparseMatrix, rows: readonly number[], sign: number): SparseMatrix {
  const places = rows.map((_, k) => k);
  const signs = rows.map(() => sign);
  return sideBySide(A, fromTriplets(A.rows, rows.length, rows, places, signs));
}

/** The sizes of the finite bounds other than 0, in increasing order. */
export function boundSizes({ lower, upper, rowLower, rowUpper }: CanonicalProblem): Float64Array {
  return Float64Array.from([...lower, ...upper, ...rowLower, ...rowUpper], Math.abs)
    .filter((size) => size > 0 && size < Infinity)
    .sort();
}

/** The problem with ±`reach` for the bounds that its columns lack, and a slack column for each inequality. */
export function toBoxLp(problem: CanonicalProblem, reach: number): BoxLp {
  const { A, rowLower, rowUpper } = problem;
  const lower = problem.lower.map((bound) => Math.max(bound, -reach));
  const upper = problem.upper.map((bound) => Math.min(bound, reach));
  // No row's value comes near this, so a slack's missing bound never earns a multiplier.
  const far = new Float64Array(A.rows).fill(reach);
  for (let j = 0; j < A.columns; j++) {
    const size = Math.max(Math.abs(lower[j]), Math.abs(upper[j]));
    for (let k = A.columnStart[j]; k < A.columnStart[j + 1]; k++) far[A.rowIndex[k]] += Math.abs(A.values[k]) * size;
  }
  const slacks = [...rowLower.keys()].filter((i) => rowLower[i] !== rowUpper[i]);
  return {
    A: withUnitColumns(A, slacks, -1),
    b: rowLower.map((bound, i) => (bound === rowUpper[i] ? bound : 0)),
    c: Float64Array.from([...problem.c, ...slacks.map(() => 0)]),
    lower: Float64Array.from([...lower, ...slacks.map((i) => Math.max(rowLower[i], -far[i]))]),
    upper: Float64Array.from([...upper, ...slacks.map((i) => Math.min(rowUpper[i], far[i]))]),
  };
}
