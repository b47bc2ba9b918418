// The part of the matrix that Gaussian elimination has not reached yet.
import { F64, I32, NONE } from "../shared/arrays";
import { Lines, Lu } from "./records";

/** Lines, listed by their number of entries. The first of a list has the complement of that number before it. */
@unmanaged
export class Buckets {
  head: I32;
  next: I32;
  previous: I32;
}

export function enlist(buckets: Buckets, line: i32, count: i32): void {
  const next = buckets.head[count];
  buckets.next[line] = next;
  buckets.previous[line] = ~count;
  if (next !== NONE) buckets.previous[next] = line;
  buckets.head[count] = line;
}

export function delist(buckets: Buckets, line: i32): void {
  const next = buckets.next[line];
  const previous = buckets.previous[line];
  if (previous < 0) buckets.head[~previous] = next;
  else buckets.next[previous] = next;
  if (next !== NONE) buckets.previous[next] = previous;
}

/** It borrows the pools of U, which is written last. Of the rows only the patterns are kept. */
@unmanaged
export class Active {
  count: i32;
  columns: Lines;
  rows: Lines;
  /** For each active column: its number among the caller's, its pivot's row or NONE, and its largest magnitude. */
  variable: I32;
  rowOf: I32;
  largest: F64;
  columnBuckets: Buckets;
  rowBuckets: Buckets;
  /** The pivot column over the pivot, by row. Zero between pivots. */
  multipliers: F64;
  seen: I32;
  stamp: i32;
  /** Out: the variable of each row's pivot. */
  basic: I32;
}

export function lengthOf(lines: Lines, line: i32): i32 {
  return lines.end[line] - lines.start[line];
}

export function isPivoted(lu: Lu, row: i32): bool {
  return lu.lowerOrder.place[row] !== NONE;
}

/** Gives the row the next place, with an empty column of L so far. */
export function takePivot(lu: Lu, active: Active, row: i32, variable: i32, pivot: f64): void {
  const order = lu.lowerOrder;
  order.row[order.length] = row;
  order.place[row] = order.length++;
  lu.pivots[row] = pivot;
  lu.lower.start[row] = lu.lower.end[row] = lu.lower.used;
  active.basic[row] = variable;
}

/** Takes the pivot, and writes the column's other active entries into L. Returns false if there is no room. */
export function takeColumn(lu: Lu, active: Active, row: i32, column: i32, pivot: f64): bool {
  const lower = lu.lower;
  const columns = active.columns;
  if (lower.used + lengthOf(columns, column) > lower.capacity) return false;
  takePivot(lu, active, row, active.variable[column], pivot);
  active.rowOf[column] = row;
  let used = lower.used;
  for (let k = columns.start[column], end = columns.end[column]; k < end; k++) {
    if (isPivoted(lu, columns.index[k])) continue;
    lower.index[used] = columns.index[k];
    lower.values[used++] = columns.values[k] / pivot;
  }
  lower.end[row] = lower.used = used;
  return true;
}
