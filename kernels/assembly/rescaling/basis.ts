// An orthonormal basis, stored as the rows of a contiguous matrix.
import { F64 } from "../shared/arrays";
import { axpy, dot } from "../shared/vectors";

/** x ← what is left of x outside the span of the rows. Each row is read twice while it is in the cache. */
export function removeRows(rows: i32, columns: i32, Q: F64, x: F64): void {
  for (let i = 0; i < rows; i++) {
    const row = Q.from(i * columns);
    axpy(columns, -dot(columns, row, x), row, x);
  }
}

/** Row i of L⁻¹, for a lower triangular L of order n, from the rows before it. */
export function invertRow(n: i32, i: i32, L: F64, inverse: F64): void {
  const row = inverse.from(i * n);
  const reciprocal = 1 / L[i * n + i];
  row.clear(n);
  for (let k = 0; k < i; k++) axpy(k + 1, -reciprocal * L[i * n + k], inverse.from(k * n), row);
  row[i] = reciprocal;
}
