import type { SparseMatrix } from "@opt/core";

/** The connected components of a matrix's rows and columns. An empty row or column is a block by itself. */
export function connectedBlocks(A: SparseMatrix): { blocks: number; ofRow: Int32Array; ofColumn: Int32Array } {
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
  for (let j = 0; j < columns; j++) {
    if (columnStart[j] === columnStart[j + 1]) continue;
    const root = rootOf(rowIndex[columnStart[j]]);
    for (let k = columnStart[j] + 1, end = columnStart[j + 1]; k < end; k++) link[rootOf(rowIndex[k])] = root;
  }
  let blocks = 0;
  const ofRow = new Int32Array(rows);
  for (let i = 0; i < rows; i++) if (link[i] === i) ofRow[i] = blocks++;
  for (let i = 0; i < rows; i++) ofRow[i] = ofRow[rootOf(i)];
  const ofColumn = new Int32Array(columns);
  for (let j = 0; j < columns; j++) {
    ofColumn[j] = columnStart[j] < columnStart[j + 1] ? ofRow[rowIndex[columnStart[j]]] : blocks++;
  }
  return { blocks, ofRow, ofColumn };
}
