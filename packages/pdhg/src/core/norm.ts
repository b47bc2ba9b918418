import type { Space } from "./space.js";

const LANCZOS_STEPS = 24;
/** The estimate errs low, seldom by this much. A step that shows more is caught by `Descent`. */
const SAFETY = 1.005;

/** By bisection on the signs of the pivots of shift·I − T. */
function largestEigenvalue(diagonal: number[], offDiagonal: number[]): number {
  let [lower, upper] = [0, Math.max(...diagonal) + 2 * Math.max(...offDiagonal)];
  while (upper - lower > 1e-6 * upper) {
    const shift = (lower + upper) / 2;
    let pivot = 1;
    for (let k = 0; k < diagonal.length && pivot > 0; k++) pivot = shift - diagonal[k] - offDiagonal[k] ** 2 / pivot;
    if (pivot > 0) upper = shift;
    else lower = shift;
  }
  return upper;
}

/** ‖K‖₂, a little too large, by Lanczos's method on KKᵀ from a fixed start. A matrix of zeros gets 1. */
export function estimateNorm(space: Space): number {
  const { heap, vectors } = space;
  const { rows, paddedRows, paddedColumns } = space.saddle;
  return heap.scratch(() => {
    let [previous, current, next] = [0, 0, 0].map(() => heap.f64(paddedRows));
    const image = heap.f64(paddedColumns);
    const start = heap.viewF64(next, rows);
    for (let i = 0, state = 1; i < rows; i++) {
      state = (Math.imul(state, 1664525) + 1013904223) | 0;
      start[i] = state / 2 ** 31;
    }
    const [diagonal, offDiagonal]: number[][] = [[], []];
    for (let k = 0; k < Math.min(rows, LANCZOS_STEPS); k++) {
      const length = space.norm(rows, next);
      if (k > 0 && length <= 1e-10 * diagonal[0]) break;
      offDiagonal.push(k > 0 ? length : 0);
      [previous, current, next] = [current, next, previous];
      vectors.combine(rows, 1 / length, current, 0, current, current);
      space.multiplyTransposed(current, image);
      space.multiply(image, next);
      diagonal.push(vectors.dot(rows, current, next));
      vectors.axpy(rows, -diagonal[k], current, next);
      vectors.axpy(rows, -offDiagonal[k], previous, next);
    }
    return diagonal[0] > 0 ? SAFETY * Math.sqrt(largestEigenvalue(diagonal, offDiagonal)) : 1;
  });
}
