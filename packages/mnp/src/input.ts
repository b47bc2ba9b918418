import { InputError, type MatrixInput, type SparseMatrix, toSparse } from "@opt/linalg";
import { isList, MAX_NONZEROS, requireFinite, requireList, requireNumber } from "@opt/linalg/internal";

/** Compressed columns, except that a column with an entry for every row need not have row indices. */
export type Columns = SparseMatrix;

export interface Bounds {
  lower: Float64Array;
  upper: Float64Array;
}

/** Rows are read in strips, so that each column is written a cache line at a time. */
const STRIP = 8;

export function denseColumns(rows: number, columns: number, values: Float64Array): Columns {
  const columnStart = new Int32Array(columns + 1);
  for (let j = 1; j <= columns; j++) columnStart[j] = j * rows;
  return { rows, columns, columnStart, rowIndex: new Int32Array(0), values };
}

function copyStrip(A: readonly ArrayLike<number>[], top: number, columns: number, values: Float64Array): void {
  const end = Math.min(A.length, top + STRIP);
  for (let j = 0, rows = A.length; j < columns; j++) {
    for (let i = top; i < end; i++) {
      const value = A[i][j];
      values[j * rows + i] = Number.isFinite(value) ? value : requireFinite(value, `A[${i}][${j}]`);
    }
  }
}

/** A checked copy. Nested arrays stay dense. */
export function toColumns(A: MatrixInput): Columns {
  if (!Array.isArray(A) || A.length === 0) return toSparse(A, "A");
  const columns = requireList(A[0], "A[0]").length;
  if (A.length * columns > MAX_NONZEROS) return toSparse(A, "A");
  for (let i = 1; i < A.length; i++) {
    if (!isList(A[i]) || A[i].length !== columns) requireList(A[i], `A[${i}]`, columns);
  }
  const values = new Float64Array(A.length * columns);
  for (let top = 0; top < A.length; top += STRIP) copyStrip(A, top, columns, values);
  return denseColumns(A.length, columns, values);
}

/** `open` is the infinity that stands for no bound. */
function toSide(value: unknown, field: string, length: number, open: number): Float64Array {
  const accepts = (bound: unknown): boolean => Number.isFinite(bound) || bound === open;
  const wanted = `a finite number or ${open}`;
  if (!isList(value))
    return new Float64Array(length).fill(requireNumber(value, field, `${wanted}, or a list of them`, accepts));
  requireList(value, field, length);
  for (let j = 0; j < length; j++) {
    if (!accepts(value[j])) requireNumber(value[j], `${field}[${j}]`, wanted, accepts);
  }
  return new Float64Array(value as ArrayLike<number>);
}

export function toBounds(options: { lower?: unknown; upper?: unknown }, columns: number): Bounds {
  const { lower: givenLower = 0, upper: givenUpper = Infinity } = options;
  const lower = toSide(givenLower, "options.lower", columns, -Infinity);
  const upper = toSide(givenUpper, "options.upper", columns, Infinity);
  for (let j = 0; j < columns; j++) {
    if (lower[j] <= upper[j]) continue;
    const advice = options.lower === undefined ? "; lower is 0 unless given, so pass -Infinity for none" : "";
    const field = isList(givenUpper) ? `options.upper[${j}]` : "options.upper";
    throw new InputError(field, `must be at least the lower bound, ${lower[j]}, got ${upper[j]}${advice}`);
  }
  return { lower, upper };
}
