// The sparsity of a conic Newton matrix.
import type { SparseMatrix } from "@opt/core";

/** The columns of Mᵀ from `starts[0]` on. Those of one small cone, between two starts, get their common pattern. */
export function termsOf(Mt: SparseMatrix, starts: number[], rows: number): SparseMatrix {
  const columns = Mt.columns - starts[0];
  const slot = new Int32Array(Mt.rows).fill(-1);
  const pattern = new Int32Array(Mt.rows);
  const forEachColumn = (visit: (column: number, length: number) => void): void => {
    for (let cone = 0, column = starts[0]; column < Mt.columns; cone++) {
      const end = cone + 1 < starts.length ? starts[cone + 1] : column + 1;
      let length = 0;
      for (let k = Mt.columnStart[column]; k < Mt.columnStart[end]; k++) {
        if (slot[Mt.rowIndex[k]] >= 0) continue;
        slot[Mt.rowIndex[k]] = length;
        pattern[length++] = Mt.rowIndex[k];
      }
      for (; column < end; column++) visit(column, length);
      for (let k = 0; k < length; k++) slot[pattern[k]] = -1;
    }
  };

  const columnStart = new Int32Array(columns + 1);
  forEachColumn((column, length) => {
    columnStart[column - starts[0] + 1] = columnStart[column - starts[0]] + length;
  });
  const rowIndex = new Int32Array(columnStart[columns]);
  const values = new Float64Array(rowIndex.length);
  forEachColumn((column, length) => {
    const first = columnStart[column - starts[0]];
    for (let k = 0; k < length; k++) rowIndex[first + k] = pattern[k];
    for (let k = Mt.columnStart[column]; k < Mt.columnStart[column + 1]; k++)
      values[first + slot[Mt.rowIndex[k]]] = Mt.values[k];
  });
  return { rows, columns, columnStart, rowIndex, values };
}

/** A column for each clique, to stand for it in the pattern. */
export function cliqueColumns(cliques: number[][], rows: number): SparseMatrix {
  const columnStart = new Int32Array(cliques.length + 1);
  for (const [k, clique] of cliques.entries()) columnStart[k + 1] = columnStart[k] + clique.length;
  const rowIndex = new Int32Array(cliques.flat());
  return { rows, columns: cliques.length, columnStart, rowIndex, values: new Float64Array(rowIndex.length) };
}

/**
 * The order for a matrix that is dense anyway. A node with many entries has the most cancellation in its row of the
 * Schur complement, so it goes last, where its errors cannot spoil the other pivots.
 */
export function sparsestFirst(Mt: SparseMatrix, size: number): Int32Array {
  const entries = new Int32Array(size);
  for (let k = 0; k < Mt.rowIndex.length; k++) entries[Mt.rowIndex[k]]++;
  return entries.map((_, node) => node).sort((a, b) => entries[a] - entries[b] || a - b);
}
