// Substitution with an upper triangle R whose columns lie `stride` apart: equally, a lower triangle stored by rows.
import { F64 } from "../shared/arrays";
import { axpy, dot } from "../shared/vectors";

/** x ← R⁻ᵀx. */
export function substituteForwards(order: i32, R: F64, stride: i32, x: F64): void {
  for (let k = 0; k < order; k++) {
    const column = R.from(k * stride);
    x[k] = (x[k] - dot(k, column, x)) / column[k];
  }
}

/** x ← R⁻¹x. */
export function substituteBackwards(order: i32, R: F64, stride: i32, x: F64): void {
  for (let k = order - 1; k >= 0; k--) {
    const column = R.from(k * stride);
    x[k] /= column[k];
    axpy(k, -x[k], column, x);
  }
}
