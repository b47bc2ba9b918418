import { InputError, type MatrixInput, type SparseMatrix, toSparse, type Vector } from "@opt/linalg";
import { isList, MAX_NONZEROS, requireFinite, requireList, requireNumber } from "@opt/linalg/internal";

/** Compressed columns, except that a column with an entry for every row need not have row indices. */
export type Columns = SparseMatrix;

export interface Bounds {
  lower: Float64Array;
  upper: Float64Array;
}

export function denseColumns(rows: number, columns: number, values: Float64Array): Columns {
  const columnStart = new Int32Array(columns + 1);
  for (let j = 1; j <= columns; j++) columnStart[j] = j * rows;
  return { rows, columns, columnStart, rowIndex: new Int32Array(0), values };
}

/** Copies rows `top` to `top + 3`, which fill half a cache line of each column, and says whether all is finite. */
function copyFourRows(A: readonly Vector[], top: number, values: Float64Array): boolean {
  const [first, second, third, fourth] = [A[top], A[top + 1], A[top + 2], A[top + 3]];
  for (let j = 0, k = top, rows = A.length; j < first.length; j++, k += rows) {
    const a = first[j];
    const b = second[j];
    const c = third[j];
    const d = fourth[j];
    if (!(Number.isFinite(a) && Number.isFinite(b) && Number.isFinite(c) && Number.isFinite(d))) return false;
    values[k] = a;
    values[k + 1] = b;
    values[k + 2] = c;
    values[k + 3] = d;
  }
  return true;
}

function copyRow(A: readonly Vector[], i: number, values: Float64Array): void {
  for (let j = 0, row = A[i]; j < row.length; j++) {
    values[j * A.length + i] = Number.isFinite(row[j]) ? row[j] : requireFinite(row[j], `A[${i}][${j}]`);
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
  let done = 0;
  while (done + 4 <= A.length && copyFourRows(A, done, values)) done += 4;
  while (done < A.length) copyRow(A, done++, values);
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
