import type { SparseMatrix } from "@opt/core";
import { type Heap, type Ref, Sliced } from "@opt/kernels";
import type { Diagonals } from "../rescale/equilibrate.js";

const LANES = 4;
/** A line with more entries has a slice to itself. */
const SHORT = 32;
/** Lines are sorted by length only within this many neighbours, so that they still share cache lines of the vectors. */
const WINDOW = 2048;

interface Slicing {
  shortSlices: number;
  end: Int32Array;
  line: Int32Array;
  /** Where each line's first entry goes. */
  first: Int32Array;
}

function slice(lengths: Int32Array): Slicing {
  const count = lengths.length;
  const line = new Int32Array(count + LANES * Math.ceil(count / WINDOW)).fill(count);
  const [end, first] = [new Int32Array(line.length), new Int32Array(count)];
  const next = new Int32Array(SHORT + 2);
  let [lines, slices, entries] = [0, 0, 0];
  for (let from = 0; from < count; from += WINDOW) {
    const to = Math.min(count, from + WINDOW);
    // A counting sort, longest first, so that a slice's first line sets its length.
    next.fill(0)[0] = lines;
    for (let i = from; i < to; i++) if (lengths[i] <= SHORT) next[SHORT + 1 - lengths[i]]++;
    for (let k = 0; k <= SHORT; k++) next[k + 1] += next[k];
    for (let i = from; i < to; i++) if (lengths[i] <= SHORT) line[next[SHORT - lengths[i]]++] = i;
    for (const last = next[SHORT]; lines < last; lines += LANES) {
      for (let k = lines; k < Math.min(last, lines + LANES); k++) first[line[k]] = entries + k - lines;
      entries += LANES * lengths[line[lines]];
      end[slices++] = entries;
    }
  }
  const shortSlices = slices;
  for (let i = 0; i < count; i++) {
    if (lengths[i] <= SHORT) continue;
    line[lines++] = i;
    first[i] = entries;
    entries += LANES * Math.ceil(lengths[i] / LANES);
    end[slices++] = entries;
  }
  return { shortSlices, end: end.subarray(0, slices), line: line.subarray(0, lines), first };
}

/**
 * Puts diag(row)·M·diag(column) in the heap: by rows for products with it, or by columns for those with its transpose.
 */
export function putSliced(
  heap: Heap,
  M: SparseMatrix,
  by: "rows" | "columns",
  { row, column }: Diagonals,
): Ref<Sliced> {
  const { columnStart, rowIndex } = M;
  const byRows = by === "rows";
  const lengths = new Int32Array(M[by]);
  if (byRows) for (let k = 0; k < rowIndex.length; k++) lengths[rowIndex[k]]++;
  else for (let j = 0; j < M.columns; j++) lengths[j] = columnStart[j + 1] - columnStart[j];
  const { shortSlices, end, line, first: next } = slice(lengths);
  const size = end.at(-1) ?? 0;
  const arrays = { end: heap.i32(end), line: heap.i32(line), index: heap.i32(size), values: heap.f64(size) };
  const [index, values] = [heap.viewI32(arrays.index, size), heap.viewF64(arrays.values, size)];
  for (let j = 0, k = 0; j < M.columns; j++) {
    for (const last = columnStart[j + 1]; k < last; k++) {
      const i = rowIndex[k];
      const own = byRows ? i : j;
      const at = next[own];
      index[at] = byRows ? j : i;
      values[at] = M.values[k] * row[i] * column[j];
      next[own] = at + (lengths[own] <= SHORT ? LANES : 1);
    }
  }
  return heap.record(Sliced, { shortSlices, slices: end.length, ...arrays });
}
