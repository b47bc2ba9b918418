import { F64, I32 } from "../shared/arrays";

/**
 * A full array of values, with a list of the places that may be nonzero. It has one entry to spare, which stays zero.
 */
@unmanaged
export class SparseVector {
  count: i32;
  index: I32;
  values: F64;
}

/** Stands for a sum that has cancelled, so that a listed place is never listed again. */
export const CANCELLED: f64 = 1e-300;

export function clearVector(v: SparseVector, size: i32): void {
  const values = v.values;
  const index = v.index;
  if (4 * v.count > size + 64) values.clear(size);
  else for (let k = 0, count = v.count; k < count; k++) values[index[k]] = 0;
  v.count = 0;
}

/** v += factor·(the entries from `from` up to `to`). */
export function scatter(v: SparseVector, factor: f64, index: I32, values: F64, from: i32, to: i32): void {
  const listed = v.index;
  const sums = v.values;
  let count = v.count;
  for (let k = from; k < to; k++) {
    const i = index[k];
    const before = sums[i];
    listed[count] = i;
    count += i32(before === 0);
    const sum = before + factor * values[k];
    sums[i] = sum === 0 ? CANCELLED : sum;
  }
  v.count = count;
}

/** Sparse rows or columns in one pool. A line that outgrows its `limit` moves to the pool's end. */
@unmanaged
export class Lines {
  start: I32;
  end: I32;
  limit: I32;
  index: I32;
  values: F64;
  used: i32;
  capacity: i32;
}

/** Makes room for `extra` more entries in the line. Returns false if the pool is full. */
export function reserve(lines: Lines, line: i32, extra: i32): bool {
  const start = lines.start[line];
  const length = lines.end[line] - start;
  if (start + length + extra <= lines.limit[line]) return true;
  const moved = lines.used;
  const limit = moved + length + extra + (length >> 1) + 4;
  if (limit > lines.capacity) return false;
  const index = lines.index;
  const values = lines.values;
  for (let k = 0; k < length; k++) {
    index[moved + k] = index[start + k];
    values[moved + k] = values[start + k];
  }
  lines.start[line] = moved;
  lines.end[line] = moved + length;
  lines.limit[line] = lines.used = limit;
  return true;
}

export function append(lines: Lines, line: i32, place: i32, value: f64): void {
  const at = lines.end[line];
  lines.index[at] = place;
  lines.values[at] = value;
  lines.end[line] = at + 1;
}

/** Removes the line's entry at `place`, which must be there, and returns its value. */
export function extract(lines: Lines, line: i32, place: i32): f64 {
  const index = lines.index;
  const last = lines.end[line] - 1;
  let k = last;
  while (index[k] !== place) k--;
  const value = lines.values[k];
  index[k] = index[last];
  lines.values[k] = lines.values[last];
  lines.end[line] = last;
  return value;
}

/**
 * The order in which a triangular factor takes its rows. A gap holds the spare row. Places before `first` do nothing.
 */
@unmanaged
export class Sequence {
  row: I32;
  place: I32;
  first: i32;
  length: i32;
}

/**
 * B = L·R₁⁻¹⋯Rₖ⁻¹·U, with L and U triangular in their sequences, and a row transformation R for each update.
 * Each column of B is known by the row of its pivot, so no permutation is ever applied.
 */
@unmanaged
export class Lu {
  size: i32;
  /** Entries and results no larger than this are dropped. */
  tiny: f64;
  /** A pivot must be this share of the largest in its column, and larger than `leastPivot`. */
  threshold: f64;
  leastPivot: f64;
  lower: Lines;
  lowerRows: Lines;
  lowerOrder: Sequence;
  upper: Lines;
  upperRows: Lines;
  upperOrder: Sequence;
  pivots: F64;
  etas: Lines;
  etaRow: I32;
  updates: i32;
  maxUpdates: i32;
  /** A bit for each place of a sequence. All are clear between solves. */
  marks: I32;
  /**
   * What an update needs of the last two solves that kept it: L's part of the new column, and U's of the old row.
   * Packed.
   */
  spike: SparseVector;
  eliminator: SparseVector;
  /** The work of the last factorisation, and what the updates have added to the solves since, in entries touched. */
  factorWork: f64;
  updateWork: f64;
}
