import type { SparseMatrix } from "@opt/all";

const [POSITIVE, NEGATIVE] = [1, 2];

/** A matrix seen as a grid of cells, row by row. */
export interface Pattern {
  width: number;
  height: number;
  /** 0 for an empty cell, 1 if its entries are positive, 2 if negative, and 3 if it has both. */
  signs: Uint8Array;
}

/** A cell is one entry, or a block of them if the matrix has more rows or columns than there is room for. */
export function toPattern(matrix: SparseMatrix, maxWidth: number, maxHeight: number): Pattern {
  const { rows, columns, columnStart, rowIndex, values } = matrix;
  const [width, height] = [Math.min(columns, maxWidth), Math.min(rows, maxHeight)];
  const signs = new Uint8Array(width * height);
  for (let j = 0; j < columns; j++) {
    const x = Math.floor((j * width) / columns);
    for (let k = columnStart[j]; k < columnStart[j + 1]; k++) {
      const cell = Math.floor((rowIndex[k] * height) / rows) * width + x;
      signs[cell] |= values[k] > 0 ? POSITIVE : NEGATIVE;
    }
  }
  return { width, height, signs };
}
