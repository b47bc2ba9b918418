import type { SparseMatrix } from "../matrix/types.js";

/** A pivot must be this share of the largest that its column offers. Among those, the sparsest row wins. */
const THRESHOLD = 0.3;
/** Below this share of its column's size, an entry is what rounding left of a zero. */
const NOISE = 1e-14;

/**
 * Left-looking Gaussian elimination that takes the columns in `order` and pivots on rows alone. Only L is kept: a
 * column is independent of those before it if it leaves an entry in a row without a pivot, of more than `tolerance`
 * times the largest met on the way. Returns the independent columns, up to `most` of them.
 */
export function eliminateInOrder(A: SparseMatrix, order: Int32Array, tolerance: number, most: number): number[] {
  const { rows, columnStart, rowIndex, values } = A;
  const entriesLeft = new Int32Array(rows);
  for (let k = 0; k < columnStart[A.columns]; k++) entriesLeft[rowIndex[k]]++;
  const stepOf = new Int32Array(rows).fill(-1);
  const pivotRow = new Int32Array(rows);
  const lower = { start: [0], row: [] as number[], value: [] as number[] };
  const work = new Float64Array(rows);
  const seenBy = new Int32Array(rows).fill(-1);
  /** A bit for each step still to be applied to the column. */
  const pending = new Int32Array((rows >> 5) + 1);
  const open = new Int32Array(rows);
  let openCount = 0;

  function add(j: number, i: number, amount: number): void {
    if (seenBy[i] === j) {
      work[i] += amount;
      return;
    }
    seenBy[i] = j;
    work[i] = amount;
    if (stepOf[i] < 0) open[openCount++] = i;
    else pending[stepOf[i] >> 5] |= 1 << stepOf[i];
  }

  /** Leaves L⁻¹aⱼ in `work`, and returns the size against which to judge it. */
  function reduce(j: number, steps: number): number {
    let size = 0;
    openCount = 0;
    for (let k = columnStart[j]; k < columnStart[j + 1]; k++) {
      add(j, rowIndex[k], values[k]);
      entriesLeft[rowIndex[k]]--;
      size = Math.max(size, Math.abs(values[k]));
    }
    for (let word = 0; word <= steps >> 5; word++) {
      while (pending[word] !== 0) {
        const bit = pending[word] & -pending[word];
        pending[word] ^= bit;
        const step = 32 * word + 31 - Math.clz32(bit);
        const x = work[pivotRow[step]];
        if (Math.abs(x) <= NOISE * size) continue;
        size = Math.max(size, Math.abs(x));
        for (let k = lower.start[step], end = lower.start[step + 1]; k < end; k++)
          add(j, lower.row[k], -x * lower.value[k]);
      }
    }
    return size;
  }

  const chosen: number[] = [];
  for (let next = 0; next < order.length && chosen.length < most; next++) {
    const size = reduce(order[next], chosen.length);
    let largest = 0;
    for (let k = 0; k < openCount; k++) largest = Math.max(largest, Math.abs(work[open[k]]));
    if (!(largest > tolerance * size)) continue;
    let pivot = -1;
    for (let k = 0; k < openCount; k++) {
      const i = open[k];
      if (Math.abs(work[i]) >= THRESHOLD * largest && (pivot < 0 || entriesLeft[i] < entriesLeft[pivot])) pivot = i;
    }
    for (let k = 0; k < openCount; k++) {
      if (open[k] === pivot || Math.abs(work[open[k]]) <= NOISE * size) continue;
      lower.row.push(open[k]);
      lower.value.push(work[open[k]] / work[pivot]);
    }
    lower.start.push(lower.row.length);
    pivotRow[chosen.length] = pivot;
    stepOf[pivot] = chosen.length;
    chosen.push(order[next]);
  }
  return chosen;
}
