// Changes that are not exact, and so are made only while another attempt can follow. They need no undoing: the referee
// judges every answer on the original data.
import type { CanonicalProblem } from "@opt/core";
import { tidy } from "@opt/linalg/internal";

/** In a scaled problem, a bound beyond this is nearly always a modeller's way to write "none". */
const FAR = 1e8;

/** Far bounds cost iterations and digits. */
export function withoutFarBounds(problem: CanonicalProblem): CanonicalProblem {
  const open = (bounds: Float64Array, side: number): Float64Array => {
    const opened = bounds.slice();
    for (let i = 0; i < opened.length; i++) if (side * opened[i] > FAR) opened[i] = side * Infinity;
    return opened;
  };
  const { lower, upper, rowLower, rowUpper } = problem;
  return {
    ...problem,
    lower: open(lower, -1),
    upper: open(upper, 1),
    rowLower: open(rowLower, -1),
    rowUpper: open(rowUpper, 1),
  };
}

/** An entry below this share of the largest in both its row and its column is what rounding left of a zero. */
const NOISE = 1e-13;

/** Presolve would take such entries at their word, and divide by them. */
export function withoutNoise(problem: CanonicalProblem): CanonicalProblem {
  const { rows, columns, columnStart, rowIndex, values } = problem.A;
  const rowLargest = new Float64Array(rows);
  for (let k = 0; k < values.length; k++)
    rowLargest[rowIndex[k]] = Math.max(rowLargest[rowIndex[k]], Math.abs(values[k]));
  let kept: Float64Array | undefined;
  for (let j = 0; j < columns; j++) {
    let largest = 0;
    for (let k = columnStart[j]; k < columnStart[j + 1]; k++) largest = Math.max(largest, Math.abs(values[k]));
    for (let k = columnStart[j]; k < columnStart[j + 1]; k++) {
      if (Math.abs(values[k]) >= NOISE * Math.min(largest, rowLargest[rowIndex[k]])) continue;
      kept ??= values.slice();
      kept[k] = 0;
    }
  }
  if (!kept) return problem;
  return {
    ...problem,
    A: tidy({ rows, columns, columnStart: columnStart.slice(), rowIndex: rowIndex.slice(), values: kept }),
  };
}
