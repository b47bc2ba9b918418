import type { SparseMatrix, Vector } from "./types.js";

export function zeroMatrix(rows: number, columns: number): SparseMatrix {
  const columnStart = new Int32Array(columns + 1);
  return { rows, columns, columnStart, rowIndex: new Int32Array(0), values: new Float64Array(0) };
}

/** start[i] = how many of the first `count` indices lie below i: the offsets of a counting sort. */
function bucketStarts(index: Vector, count: number, buckets: number): Int32Array {
  const start = new Int32Array(buckets + 1);
  for (let k = 0; k < count; k++) start[index[k] + 1]++;
  for (let i = 0; i < buckets; i++) start[i + 1] += start[i];
  return start;
}

/** Aᵀ in O(rows + columns + nonzeros). Its columns come out sorted even if those of A are not. */
export function transpose(A: SparseMatrix): SparseMatrix {
  const { rows, columns, columnStart, rowIndex, values } = A;
  const count = columnStart[columns];
  const start = bucketStarts(rowIndex, count, rows);
  const next = start.slice(0, rows);
  const index = new Int32Array(count);
  const moved = new Float64Array(count);
  for (let j = 0; j < columns; j++) {
    for (let k = columnStart[j], end = columnStart[j + 1]; k < end; k++) {
      const place = next[rowIndex[k]]++;
      index[place] = j;
      moved[place] = values[k];
    }
  }
  return { rows: columns, columns: rows, columnStart: start, rowIndex: index, values: moved };
}

function isSorted({ columns, columnStart, rowIndex }: SparseMatrix): boolean {
  for (let j = 0; j < columns; j++) {
    for (let k = columnStart[j] + 1, end = columnStart[j + 1]; k < end; k++) {
      if (rowIndex[k - 1] > rowIndex[k]) return false;
    }
  }
  return true;
}

/** Sorts each column, adds up duplicates and drops zeros. It takes over the arrays of `draft`. */
export function tidy(draft: SparseMatrix): SparseMatrix {
  const A = isSorted(draft) ? draft : transpose(transpose(draft));
  const { columns, columnStart, rowIndex, values } = A;
  let kept = 0;
  for (let j = 0, k = 0; j < columns; j++) {
    const end = columnStart[j + 1];
    while (k < end) {
      const row = rowIndex[k];
      let sum = values[k++];
      while (k < end && rowIndex[k] === row) sum += values[k++];
      if (sum === 0) continue;
      rowIndex[kept] = row;
      values[kept++] = sum;
    }
    columnStart[j + 1] = kept;
  }
  return kept === values.length ? A : { ...A, rowIndex: rowIndex.slice(0, kept), values: values.slice(0, kept) };
}

/** The matrix of the first `count` triplets, whose indices are trusted to be in range. */
export function fromTriplets(
  rows: number,
  columns: number,
  rowOf: Vector,
  columnOf: Vector,
  entries: Vector,
  count: number = entries.length,
): SparseMatrix {
  const columnStart = bucketStarts(columnOf, count, columns);
  const next = columnStart.slice(0, columns);
  const rowIndex = new Int32Array(count);
  const values = new Float64Array(count);
  for (let k = 0; k < count; k++) {
    const place = next[columnOf[k]]++;
    rowIndex[place] = rowOf[k];
    values[place] = entries[k];
  }
  return tidy({ rows, columns, columnStart, rowIndex, values });
}

/** Ax, for one-off use. Iterations use the kernels. */
export function times({ rows, columns, columnStart, rowIndex, values }: SparseMatrix, x: Vector): Float64Array {
  const out = new Float64Array(rows);
  for (let j = 0; j < columns; j++) {
    const xj = x[j];
    for (let k = columnStart[j], end = columnStart[j + 1]; k < end; k++) out[rowIndex[k]] += values[k] * xj;
  }
  return out;
}

/** Aᵀy, for one-off use. */
export function transposeTimes({ columns, columnStart, rowIndex, values }: SparseMatrix, y: Vector): Float64Array {
  const out = new Float64Array(columns);
  for (let j = 0; j < columns; j++) {
    let sum = 0;
    for (let k = columnStart[j], end = columnStart[j + 1]; k < end; k++) sum += values[k] * y[rowIndex[k]];
    out[j] = sum;
  }
  return out;
}

/** Whether a square matrix equals its transpose to the last bit. Column j's entries are met in order as row j's. */
export function isSymmetric({ columns, columnStart, rowIndex, values }: SparseMatrix): boolean {
  const next = columnStart.slice(0, columns);
  for (let j = 0; j < columns; j++) {
    for (let k = columnStart[j], end = columnStart[j + 1]; k < end; k++) {
      const mirror = next[rowIndex[k]]++;
      if (mirror >= columnStart[rowIndex[k] + 1] || rowIndex[mirror] !== j || values[mirror] !== values[k])
        return false;
    }
  }
  return true;
}

/** The first place where a square matrix differs from its transpose by more than rounding, if there is one. */
export function findAsymmetry(A: SparseMatrix): { row: number; column: number } | undefined {
  if (isSymmetric(A)) return undefined;
  const T = transpose(A);
  const difference = new Float64Array(A.rows);
  const size = new Float64Array(A.rows);
  for (let column = 0; column < A.columns; column++) {
    for (const M of [A, T]) {
      for (let k = M.columnStart[column]; k < M.columnStart[column + 1]; k++) {
        difference[M.rowIndex[k]] += M === A ? M.values[k] : -M.values[k];
        size[M.rowIndex[k]] += Math.abs(M.values[k]);
      }
    }
    // Entries that cancel to rounding noise are judged against the column's largest.
    let largest = 0;
    for (let k = A.columnStart[column]; k < A.columnStart[column + 1]; k++) {
      largest = Math.max(largest, Math.abs(A.values[k]));
    }
    for (const M of [A, T]) {
      for (let k = M.columnStart[column]; k < M.columnStart[column + 1]; k++) {
        const row = M.rowIndex[k];
        if (Math.abs(difference[row]) > 1e-10 * size[row] + 1e-14 * largest) return { row, column };
        difference[row] = size[row] = 0;
      }
    }
  }
  return undefined;
}
