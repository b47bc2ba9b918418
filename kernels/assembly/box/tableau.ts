// Gauss-Jordan elimination that tells a zero from a small number.
import { F64 } from "../shared/arrays";
import { dot } from "../shared/vectors";

/**
 * Pivots on T[row, column]; `width` is even. `sizes` holds the largest term that has entered each entry, and an entry
 * that cancels to within `noise` of that becomes zero.
 */
export function pivotTableau(rows: i32, width: i32, T: F64, sizes: F64, row: i32, column: i32, noise: f64): void {
  const source = T.from(row * width);
  const pivot = source[column];
  for (let j = 0; j < width; j++) {
    source[j] /= pivot;
    sizes[row * width + j] /= abs(pivot);
  }
  for (let i = 0; i < rows; i++) {
    if (i === row || T[i * width + column] === 0) continue;
    const target = T.from(i * width);
    const size = sizes.from(i * width);
    const factor = target.twice(column);
    for (let j = 0; j < width; j += 2) {
      const term = f64x2.mul(factor, source.pair(j));
      const entry = f64x2.sub(target.pair(j), term);
      const largest = f64x2.pmax(size.pair(j), f64x2.abs(term));
      size.setPair(j, largest);
      target.setPair(j, v128.and(entry, f64x2.gt(f64x2.abs(entry), f64x2.mul(largest, f64x2.splat(noise)))));
    }
  }
}

/** x ← L⁻¹x for a row-major lower triangle. */
export function divideByLower(n: i32, L: F64, x: F64): void {
  for (let i = 0; i < n; i++) x[i] = (x[i] - dot(i, L.from(i * n), x)) / L[i * n + i];
}
