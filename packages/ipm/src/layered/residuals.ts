import type { SparseMatrix } from "@opt/core";

/**
 * rightSide − Mᵀv − slack, with zeros for the entries that are at most `noise` times the size of their terms. To chase
 * those would only feed fresh rounding errors to variables that are smaller still.
 */
export function significantResidual(
  { columnStart, rowIndex, values }: SparseMatrix,
  v: Float64Array,
  rightSide: Float64Array,
  noise: number,
  { slack, floor = 0 }: { slack?: Float64Array; floor?: number } = {},
): Float64Array {
  return rightSide.map((given, j) => {
    let left = given - (slack ? slack[j] : 0);
    let size = Math.abs(given) + floor;
    for (let k = columnStart[j]; k < columnStart[j + 1]; k++) {
      const term = values[k] * v[rowIndex[k]];
      left -= term;
      size += Math.abs(term);
    }
    return Math.abs(left) <= noise * size ? 0 : left;
  });
}
