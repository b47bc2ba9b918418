import { F64, I32 } from "./arrays";

/** A sparse matrix in compressed columns. */
@unmanaged
export class Csc {
  rows: i32;
  columns: i32;
  columnStart: I32;
  rowIndex: I32;
  values: F64;
}

/** out ← base + α·Aᵀx. `out` may be `base`. Gathering beats scattering, so keep Aᵀ too where Ax is wanted often. */
export function addTransposeProduct(base: F64, alpha: f64, A: Csc, x: F64, out: F64): void {
  const columnStart = A.columnStart;
  const rowIndex = A.rowIndex;
  const values = A.values;
  for (let j = 0, k = columnStart[0], columns = A.columns; j < columns; j++) {
    const end = columnStart[j + 1];
    let even: f64 = 0;
    let odd: f64 = 0;
    for (; k + 2 <= end; k += 2) {
      even += values[k] * x[rowIndex[k]];
      odd += values[k + 1] * x[rowIndex[k + 1]];
    }
    if (k < end) even += values[k] * x[rowIndex[k++]];
    out[j] = base[j] + alpha * (even + odd);
  }
}

/** y ← y + α·Ax. */
export function addProductTo(y: F64, alpha: f64, A: Csc, x: F64): void {
  const columnStart = A.columnStart;
  const rowIndex = A.rowIndex;
  const values = A.values;
  for (let j = 0, k = columnStart[0], columns = A.columns; j < columns; j++) {
    const weight = alpha * x[j];
    for (const end = columnStart[j + 1]; k < end; k++) y[rowIndex[k]] += weight * values[k];
  }
}
