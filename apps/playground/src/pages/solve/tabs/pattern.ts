import type { SparseMatrix } from "@opt/all";

/** A matrix seen as a grid of cells, row by row. Each holds the sum of the signs of its entries, and their count. */
export interface Pattern {
  width: number;
  height: number;
  counts: Uint32Array;
  signs: Int32Array;
}

/** A cell is one entry, or a block of them if the matrix has more rows or columns than there is room for. */
export function toPattern(matrix: SparseMatrix, maxWidth: number, maxHeight: number): Pattern {
  const { rows, columns, columnStart, rowIndex, values } = matrix;
  const [width, height] = [Math.min(columns, maxWidth), Math.min(rows, maxHeight)];
  const counts = new Uint32Array(width * height);
  const signs = new Int32Array(width * height);
  for (let j = 0; j < columns; j++) {
    const x = Math.floor((j * width) / columns);
    for (let k = columnStart[j]; k < columnStart[j + 1]; k++) {
      const cell = Math.floor((rowIndex[k] * height) / rows) * width + x;
      counts[cell]++;
      signs[cell] += Math.sign(values[k]);
    }
  }
  return { width, height, counts, signs };
}
