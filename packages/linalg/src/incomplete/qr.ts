import { toSparse } from "../matrix/convert.js";
import { transpose } from "../matrix/sparse.js";
import type { MatrixInput } from "../matrix/types.js";
import {
  fromColumns,
  type IncompleteFactorization,
  type IncompleteOptions,
  type Line,
  toDropTolerance,
} from "./triangle.js";

/** A diagonal entry below this share of its column's norm shows a dependent column. */
const DEPENDENT = 1e-14;

/**
 * Rotates two rows that start in the same column, so that the second starts later. Entries up to `least` are dropped.
 */
function rotate(upper: Line, lower: Line, least: Float64Array): [Line, Line] {
  const radius = Math.hypot(upper.values[0], lower.values[0]);
  const [cosine, sine] = [upper.values[0] / radius, lower.values[0] / radius];
  const kept: Line = { indices: [upper.indices[0]], values: [radius] };
  const rest: Line = { indices: [], values: [] };
  const append = (line: Line, j: number, value: number): void => {
    if (Math.abs(value) <= least[j]) return;
    line.indices.push(j);
    line.values.push(value);
  };
  for (let p = 1, q = 1; p < upper.indices.length || q < lower.indices.length; ) {
    const j = Math.min(upper.indices[p] ?? Infinity, lower.indices[q] ?? Infinity);
    const a = upper.indices[p] === j ? upper.values[p++] : 0;
    const b = lower.indices[q] === j ? lower.values[q++] : 0;
    append(kept, j, cosine * a + sine * b);
    append(rest, j, cosine * b - sine * a);
  }
  return [kept, rest];
}

/**
 * LLᵀ ≈ AᵀA without forming that product: Lᵀ is the R of A = QR, found by rotating the rows of A into it one by one
 * (George and Heath, "Solution of sparse linear least squares problems using Givens rotations"). Q is not kept. The
 * default `dropTolerance` is 1e-3. A column that is left without a pivot gets its own norm as one, so nothing breaks
 * down.
 */
export function incompleteQr(A: MatrixInput, options: IncompleteOptions = {}): IncompleteFactorization {
  const tolerance = toDropTolerance(options) ?? 1e-3;
  const { rows: n, columns: m, columnStart, rowIndex, values } = transpose(toSparse(A, "A"));
  const norms = new Float64Array(n);
  for (const [k, j] of rowIndex.entries()) norms[j] = Math.hypot(norms[j], values[k]);
  const least = norms.map((norm) => tolerance * norm);
  const R = Array.from(norms, (_, j): Line => ({ indices: [j], values: [0] }));
  for (let i = 0; i < m; i++) {
    const part = (list: Int32Array | Float64Array): number[] => [...list.subarray(columnStart[i], columnStart[i + 1])];
    let row: Line = { indices: part(rowIndex), values: part(values) };
    while (row.indices.length > 0) {
      const j = row.indices[0];
      [R[j], row] = rotate(R[j], row, least);
    }
  }
  for (const [j, row] of R.entries()) if (row.values[0] <= DEPENDENT * norms[j]) row.values[0] = norms[j] || 1;
  return fromColumns(R);
}
