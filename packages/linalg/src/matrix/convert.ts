import { LimitError } from "@opt/kernels";
import { InputError } from "../errors.js";
import { type Allocator, owned } from "../slab.js";
import { describe, isList, isRecord, requireCount, requireFinite, requireList, toFiniteVector } from "../validate.js";
import { fromTriplets, tidy, transpose } from "./sparse.js";
import type { MatrixInput, MatrixObject, SparseMatrix } from "./types.js";

export const MAX_DIMENSION = 50_000_000;
export const MAX_NONZEROS = 200_000_000;

function requireWithin(count: number, limit: number, what: string): number {
  if (count > limit) throw new LimitError(`${what} is ${count}, over the limit of ${limit}`);
  return count;
}

export function requireDimension(value: unknown, field: string): number {
  return requireWithin(requireCount(value, field), MAX_DIMENSION, field);
}

function toIndices(value: unknown, field: string, length: number, limit: number): Int32Array {
  const list = requireList(value, field, length) as ArrayLike<number>;
  for (let k = 0; k < length; k++) {
    const index = list[k];
    if (!(Number.isInteger(index) && index >= 0 && index < limit)) {
      throw new InputError(`${field}[${k}]`, `must be a whole number from 0 to ${limit - 1}, got ${describe(index)}`);
    }
  }
  return new Int32Array(list);
}

function toStarts(value: unknown, field: string, lines: number, entries: number): Int32Array {
  const start = toIndices(value, field, lines + 1, entries + 1);
  if (start[0] !== 0 || start[lines] !== entries) {
    throw new InputError(field, `must run from 0 to the number of values (${entries})`);
  }
  for (let j = 0; j < lines; j++) {
    if (start[j] > start[j + 1]) throw new InputError(`${field}[${j + 1}]`, "is smaller than the entry before it");
  }
  return start;
}

/** A checked view of nested arrays or of a matrix object; undefined for the sparse forms. */
export function asDense(input: MatrixInput, field: string): MatrixObject | undefined {
  if (Array.isArray(input)) {
    const columns = input.length > 0 ? requireList(input[0], `${field}[0]`).length : 0;
    for (let i = 0; i < input.length; i++) {
      if (!isList(input[i]) || input[i].length !== columns) requireList(input[i], `${field}[${i}]`, columns);
    }
    return { rows: input.length, columns, get: (i, j) => input[i][j] };
  }
  if (!(isRecord(input) && typeof input.get === "function")) return undefined;
  requireDimension(input.rows, `${field}.rows`);
  requireDimension(input.columns, `${field}.columns`);
  return input as unknown as MatrixObject;
}

/** Both passes go by rows, which is how dense matrices lie in memory. */
function fromDense(dense: MatrixObject, field: string, allocator: Allocator): SparseMatrix {
  const { rows, columns } = dense;
  requireWithin(rows * columns, 10 * MAX_NONZEROS, `the number of cells in ${field}`);
  const columnStart = allocator.integers(columns + 1);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) {
      const value = dense.get(i, j);
      if (!Number.isFinite(value)) requireFinite(value, `${field}[${i}][${j}]`);
      if (value !== 0) columnStart[j]++;
    }
  }
  // Each entry is its column's end for now, and falls to its start as the column is filled from below.
  for (let j = 0; j < columns; j++) columnStart[j + 1] += columnStart[j];
  const count = columnStart[columns];
  if (count > MAX_NONZEROS) requireWithin(count, MAX_NONZEROS, `the number of nonzeros in ${field}`);
  const [rowIndex, values] = [allocator.integers(count), allocator.floats(count)];
  for (let i = rows - 1; i >= 0; i--) {
    for (let j = 0; j < columns; j++) {
      const value = dense.get(i, j);
      if (value === 0) continue;
      const k = --columnStart[j];
      rowIndex[k] = i;
      values[k] = value;
    }
  }
  return { rows, columns, columnStart, rowIndex, values };
}

function fromSparse(input: Record<string, unknown>, field: string): SparseMatrix {
  const rows = requireDimension(input.rows, `${field}.rows`);
  const columns = requireDimension(input.columns, `${field}.columns`);
  const count = requireList(input.values, `${field}.values`).length;
  requireWithin(count, MAX_NONZEROS, `the number of nonzeros in ${field}`);
  const values = toFiniteVector(input.values, `${field}.values`);
  const rowIndex = (): Int32Array => toIndices(input.rowIndex, `${field}.rowIndex`, count, rows);
  const columnIndex = (): Int32Array => toIndices(input.columnIndex, `${field}.columnIndex`, count, columns);
  if (input.columnStart !== undefined) {
    const columnStart = toStarts(input.columnStart, `${field}.columnStart`, columns, count);
    return tidy({ rows, columns, columnStart, rowIndex: rowIndex(), values });
  }
  if (input.rowStart !== undefined) {
    const columnStart = toStarts(input.rowStart, `${field}.rowStart`, rows, count);
    return tidy(transpose({ rows: columns, columns: rows, columnStart, rowIndex: columnIndex(), values }));
  }
  return fromTriplets(rows, columns, rowIndex(), columnIndex(), values);
}

/** Checks a matrix in any accepted form and returns a copy in compressed columns. Errors call it `field`. */
export function toSparse(input: MatrixInput, field = "matrix"): SparseMatrix {
  return toSparseIn(owned, input, field);
}

export function toSparseIn(allocator: Allocator, input: MatrixInput, field: string): SparseMatrix {
  const dense = asDense(input, field);
  if (dense) return fromDense(dense, field, allocator);
  if (!(isRecord(input) && Object.hasOwn(input, "values"))) {
    const forms = "nested arrays, an ml-matrix, triplets or compressed sparse arrays";
    throw new InputError(field, `must be ${forms}, got ${describe(input)}`);
  }
  const matrix = fromSparse(input, field);
  for (let k = 0; k < matrix.values.length; k++) {
    if (!Number.isFinite(matrix.values[k])) throw new InputError(field, "has duplicate entries whose sum overflows");
  }
  return matrix;
}
