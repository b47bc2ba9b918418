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
  const residual = new Float64Array(rightSide.length);
  for (let j = 0; j < residual.length; j++) {
    let left = rightSide[j] - (slack ? slack[j] : 0);
    let size = Math.abs(rightSide[j]) + floor;
    for (let k = columnStart[j]; k < columnStart[j + 1]; k++) {
      const term = values[k] * v[rowIndex[k]];
      left -= term;
      size += Math.abs(term);
    }
    // Negated so that NaN stays.
    if (!(Math.abs(left) <= noise * size)) residual[j] = left;
  }
  return residual;
}
