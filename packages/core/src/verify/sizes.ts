import type { SparseMatrix } from "@opt/linalg";
import { transpose } from "@opt/linalg/internal";

/**
 * The size that the data suggest for each variable of the rows Mx with `active[i]` nonzero. Known sizes of rows and
 * of variables, the nonzero entries of the two `seeds`, spread breadth first: a variable takes the geometric mean of
 * size/|mᵢⱼ| over its sized rows, and a row that of |mᵢⱼ|·size over its sized variables. What nothing reaches gets 0.
 * A change of units changes each size in step with its variable.
 */
export function naturalSizes(
  M: SparseMatrix,
  active: Float64Array,
  seeds: { rows: Float64Array; columns: Float64Array },
): Float64Array {
  const { rows, columns } = M;
  const byRows = transpose(M);
  // Nodes are the columns and then the rows.
  const size = new Float64Array(columns + rows);
  size.set(seeds.columns);
  size.set(seeds.rows, columns);
  const logSum = new Float64Array(size.length);
  const votes = new Int32Array(size.length);
  let front: number[] = [];
  for (let node = 0; node < size.length; node++) if (size[node] > 0) front.push(node);
  while (front.length > 0) {
    const reached: number[] = [];
    for (const node of front) {
      const isColumn = node < columns;
      const { columnStart, rowIndex, values } = isColumn ? M : byRows;
      const line = isColumn ? node : node - columns;
      for (let k = columnStart[line]; k < columnStart[line + 1]; k++) {
        const other = isColumn ? columns + rowIndex[k] : rowIndex[k];
        if (size[other] > 0 || (isColumn && active[rowIndex[k]] === 0)) continue;
        if (votes[other]++ === 0) reached.push(other);
        logSum[other] += Math.log(size[node]) + (isColumn ? 1 : -1) * Math.log(Math.abs(values[k]));
      }
    }
    for (const node of reached) size[node] = Math.max(Number.MIN_VALUE, Math.exp(logSum[node] / votes[node]));
    front = reached;
  }
  return size.subarray(0, columns);
}
