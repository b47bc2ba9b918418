import type { SparseMatrix } from "@opt/core";

/**
 * The connected components of a matrix's rows and columns, without its `noise`. An empty row or column is a block by
 * itself.
 */
export function connectedBlocks(
  A: SparseMatrix,
  noise: Uint8Array,
): { blocks: number; ofRow: Int32Array; ofColumn: Int32Array } {
  const { rows, columns, columnStart, rowIndex } = A;
  const link = new Int32Array(rows).map((_, i) => i);
  const rootOf = (row: number): number => {
    let i = row;
    while (link[i] !== i) {
      link[i] = link[link[i]];
      i = link[i];
    }
    return i;
  };
  const anchor = new Int32Array(columns).fill(-1);
  for (let j = 0; j < columns; j++) {
    for (let k = columnStart[j], end = columnStart[j + 1]; k < end; k++) {
      if (noise[k]) continue;
      if (anchor[j] < 0) anchor[j] = rootOf(rowIndex[k]);
      link[rootOf(rowIndex[k])] = anchor[j];
    }
  }
  let blocks = 0;
  const ofRow = new Int32Array(rows);
  for (let i = 0; i < rows; i++) if (link[i] === i) ofRow[i] = blocks++;
  for (let i = 0; i < rows; i++) ofRow[i] = ofRow[rootOf(i)];
  const ofColumn = anchor.map((row) => (row >= 0 ? ofRow[row] : blocks++));
  return { blocks, ofRow, ofColumn };
}
