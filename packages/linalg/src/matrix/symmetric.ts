import { InputError } from "../errors.js";
import { toSparse } from "./convert.js";
import { findAsymmetry, isSymmetric } from "./sparse.js";
import { isTidy } from "./tidy-check.js";
import { TripletList } from "./triplet-list.js";
import type { MatrixInput, SparseMatrix } from "./types.js";

export function requireSquare({ rows, columns }: { rows: number; columns: number }, field: string): number {
  if (rows !== columns) throw new InputError(field, `must be square, got ${rows} by ${columns}`);
  return rows;
}

export function asymmetryError(field: string, row: number, column: number): InputError {
  const entries = `${field}[${row}][${column}] differs from ${field}[${column}][${row}]`;
  return new InputError(field, `is not symmetric: ${entries}; give both triangles alike, or only one`);
}

/** Both triangles of a symmetric matrix that is given whole or by either. It may be `input` itself. */
export function toSymmetric(input: MatrixInput, field: string): SparseMatrix {
  const A = isTidy(input) ? input : toSparse(input, field);
  const n = requireSquare(A, field);
  if (isSymmetric(A)) return A;
  const count = A.values.length;
  let [above, below] = [0, 0];
  for (let j = 0; j < n; j++) {
    for (let k = A.columnStart[j]; k < A.columnStart[j + 1]; k++) {
      if (A.rowIndex[k] < j) above++;
      else if (A.rowIndex[k] > j) below++;
    }
  }
  if (above > 0 && below > 0) {
    const place = findAsymmetry(A);
    if (place) throw asymmetryError(field, place.row, place.column);
  }
  // The triangles may differ by rounding, even in their patterns, so one of them is mirrored.
  const side = below > 0 ? 1 : -1;
  const entries = new TripletList(count + Math.abs(above - below));
  for (let j = 0; j < n; j++) {
    for (let k = A.columnStart[j]; k < A.columnStart[j + 1]; k++) {
      const i = A.rowIndex[k];
      if (side * (i - j) >= 0) entries.addSymmetric(i, j, A.values[k]);
    }
  }
  return entries.toMatrix(n, n);
}

export function diagonalOf({ columns, columnStart, rowIndex, values }: SparseMatrix): Float64Array {
  const diagonal = new Float64Array(columns);
  for (let j = 0; j < columns; j++) {
    for (let k = columnStart[j]; k < columnStart[j + 1]; k++) if (rowIndex[k] === j) diagonal[j] = values[k];
  }
  return diagonal;
}
