import type { CanonicalProblem } from "@opt/core";
import type { SparseMatrix } from "@opt/linalg";
import { transpose } from "@opt/linalg/internal";

/** A value this near an integer is not branched on, unless rounding it turns out to matter. */
export const INTEGRALITY = 1e-6;

export const isFractional = (value: number): boolean => Math.abs(value - Math.round(value)) > INTEGRALITY;

/** lower ≤ Σ values[k]·x[index[k]] ≤ upper. */
export interface Row {
  index: Int32Array;
  values: Float64Array;
  lower: number;
  upper: number;
  /** Only a cut has one: the rounds for which it has been slack. */
  age?: number;
}

export interface Box {
  lower: Float64Array;
  upper: Float64Array;
}

/** A mixed-integer minimisation, by rows, since presolve and cuts change those. */
export interface Program extends Box {
  c: Float64Array;
  offset: number;
  rows: Row[];
  integer: Uint8Array;
  /** The caller's column for each one here. */
  origin: Int32Array;
  /** By the caller's columns: the values of the integers that presolve has removed. */
  removed: Float64Array;
}

export function toRow(
  index: ArrayLike<number>,
  values: ArrayLike<number>,
  lower: number,
  upper: number,
  age?: number,
): Row {
  return { index: new Int32Array(index), values: new Float64Array(values), lower, upper, age };
}

export function toProgram(problem: CanonicalProblem): Program {
  const { c, rowLower, rowUpper, lower, upper, integer = new Uint8Array(c.length) } = problem;
  const sign = problem.sense === "maximize" ? -1 : 1;
  const { columnStart: start, rowIndex, values } = transpose(problem.A);
  return {
    c: c.map((cost) => sign * cost),
    offset: sign * problem.offset,
    rows: Array.from(rowLower, (side, i) =>
      toRow(rowIndex.subarray(start[i], start[i + 1]), values.subarray(start[i], start[i + 1]), side, rowUpper[i]),
    ),
    lower: lower.map((bound, j) => (integer[j] ? Math.ceil(bound - 1e-9) + 0 : bound)),
    upper: upper.map((bound, j) => (integer[j] ? Math.floor(bound + 1e-9) : bound)),
    integer,
    origin: Int32Array.from(c.keys()),
    removed: new Float64Array(c.length),
  };
}

/** The matrix whose columns are these rows. */
export function transposeOf(rows: Row[], columns: number): SparseMatrix {
  const columnStart = new Int32Array(rows.length + 1);
  for (let i = 0; i < rows.length; i++) columnStart[i + 1] = columnStart[i] + rows[i].index.length;
  const [rowIndex, values] = [new Int32Array(columnStart[rows.length]), new Float64Array(columnStart[rows.length])];
  for (let i = 0; i < rows.length; i++) {
    rowIndex.set(rows[i].index, columnStart[i]);
    values.set(rows[i].values, columnStart[i]);
  }
  return { rows: columns, columns: rows.length, columnStart, rowIndex, values };
}

export const matrixOf = ({ rows, c }: Program): SparseMatrix => transpose(transposeOf(rows, c.length));

export function activity({ index, values }: Row, x: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < index.length; k++) sum += values[k] * x[index[k]];
  return sum;
}

export function integersOf({ integer }: Program): number[] {
  return [...integer.keys()].filter((j) => integer[j]);
}

/** For each column, the number of rows that a fall could violate, and a rise. */
export function locksOf(rows: Row[], columns: number): { down: Int32Array; up: Int32Array } {
  const [down, up] = [new Int32Array(columns), new Int32Array(columns)];
  for (const { index, values, lower, upper } of rows) {
    for (let k = 0; k < index.length; k++) {
      if (lower > -Infinity) (values[k] > 0 ? down : up)[index[k]]++;
      if (upper < Infinity) (values[k] > 0 ? up : down)[index[k]]++;
    }
  }
  return { down, up };
}
