// Gaussian elimination on what the singletons leave. Each pivot has few others in its row and column, for little fill,
// and is not small within its column, for little growth.
import { NONE } from "../shared/arrays";
import { Active, delist, enlist, isPivoted, lengthOf, takeColumn } from "./active";
import { append, extract, Lines, Lu, reserve } from "./records";

/** The search ends when this many lines have offered a pivot. */
const SEARCHED_LINES = 4;

/** `extract` for a line whose values mean nothing. */
function forget(lines: Lines, line: i32, place: i32): void {
  const index = lines.index;
  const last = lines.end[line] - 1;
  let k = last;
  while (index[k] !== place) k--;
  index[k] = index[last];
  lines.end[line] = last;
}

/** Strikes out what the singletons took, and lists the rest. Returns the number of columns. */
function gather(lu: Lu, active: Active): i32 {
  const columns = active.columns;
  const rows = active.rows;
  const longest = max(lu.size, active.count) + 1;
  active.columnBuckets.head.fill(NONE, longest);
  active.rowBuckets.head.fill(NONE, longest);
  let remaining = 0;
  for (let column = 0; column < active.count; column++) {
    if (active.rowOf[column] !== NONE) continue;
    const end = columns.end[column];
    let largest: f64 = 0;
    columns.end[column] = columns.start[column];
    for (let k = columns.start[column]; k < end; k++) {
      if (isPivoted(lu, columns.index[k])) continue;
      largest = max(largest, abs(columns.values[k]));
      append(columns, column, columns.index[k], columns.values[k]);
    }
    active.largest[column] = largest;
    enlist(active.columnBuckets, column, largest > lu.leastPivot ? lengthOf(columns, column) : 0);
    remaining++;
  }
  for (let row = 0; row < lu.size; row++) {
    if (isPivoted(lu, row)) continue;
    let kept = rows.start[row];
    for (let k = kept, end = rows.end[row]; k < end; k++)
      if (active.rowOf[rows.index[k]] === NONE) rows.index[kept++] = rows.index[k];
    rows.end[row] = kept;
    enlist(active.rowBuckets, row, lengthOf(rows, row));
  }
  return remaining;
}

/** Leaves out a column that depends on those pivoted so far. */
function dropColumn(active: Active, column: i32): void {
  const columns = active.columns;
  delist(active.columnBuckets, column);
  for (let k = columns.start[column]; k < columns.end[column]; k++) {
    const row = columns.index[k];
    delist(active.rowBuckets, row);
    forget(active.rows, row, column);
    enlist(active.rowBuckets, row, lengthOf(active.rows, row));
  }
}

/** The pivot's row in the high word and its column in the low. Some column must be left that is not negligible. */
function search(lu: Lu, active: Active): i64 {
  const columns = active.columns;
  const rows = active.rows;
  let best: i64 = 0;
  let least: f64 = Infinity;
  let searched = 0;
  for (let count = 1; searched === 0 || least > <f64>(count - 1) * <f64>(count - 1); count++) {
    for (let column = active.columnBuckets.head[count]; column !== NONE; column = active.columnBuckets.next[column]) {
      const floor = max(lu.threshold * active.largest[column], lu.leastPivot);
      for (let k = columns.start[column], end = columns.end[column]; k < end; k++) {
        const size = abs(columns.values[k]);
        // Among equal counts, the larger entry wins.
        const cost =
          <f64>(count - 1) * <f64>(lengthOf(rows, columns.index[k]) - 1) - (0.5 * size) / active.largest[column];
        if (size < floor || cost >= least) continue;
        least = cost;
        best = ((<i64>columns.index[k]) << 32) | column;
      }
      if (++searched >= SEARCHED_LINES || least <= <f64>(count - 1) * <f64>(count - 1)) return best;
    }
    for (let row = active.rowBuckets.head[count]; row !== NONE; row = active.rowBuckets.next[row]) {
      for (let q = rows.start[row], end = rows.end[row]; q < end; q++) {
        const column = rows.index[q];
        const cost = <f64>(count - 1) * <f64>(lengthOf(columns, column) - 1);
        if (cost >= least) continue;
        let k = columns.start[column];
        while (columns.index[k] !== row) k++;
        if (abs(columns.values[k]) < max(lu.threshold * active.largest[column], lu.leastPivot)) continue;
        least = cost;
        best = ((<i64>row) << 32) | column;
      }
      if (least < Infinity && (++searched >= SEARCHED_LINES || least <= <f64>count * <f64>(count - 1))) return best;
    }
  }
  return best;
}

/** column −= factor·(the column of L at `pivotRow`). Returns false if there is no room for the fill. */
export function eliminateFrom(lu: Lu, active: Active, pivotRow: i32, column: i32, factor: f64): bool {
  const columns = active.columns;
  const index = columns.index;
  const values = columns.values;
  const multipliers = active.multipliers;
  const seen = active.seen;
  const lower = lu.lower;
  const stamp = ++active.stamp;
  const tiny = lu.tiny;
  let fill = lengthOf(lower, pivotRow);
  let largest: f64 = 0;
  let end = columns.end[column];
  for (let k = end - 1, start = columns.start[column]; k >= start; k--) {
    const row = index[k];
    const value = values[k] - factor * multipliers[row];
    fill -= i32(multipliers[row] !== 0);
    seen[row] = stamp;
    values[k] = value;
    if (abs(value) > largest) largest = abs(value);
    if (abs(value) > tiny || multipliers[row] === 0) continue;
    index[k] = index[--end];
    values[k] = values[end];
    forget(active.rows, row, column);
  }
  columns.end[column] = end;
  if (fill > 0 && !reserve(columns, column, fill)) return false;
  for (let k = lower.start[pivotRow]; fill > 0; k++) {
    const row = lower.index[k];
    if (seen[row] === stamp) continue;
    if (!reserve(active.rows, row, 1)) return false;
    const value = -factor * lower.values[k];
    if (abs(value) > largest) largest = abs(value);
    append(columns, column, row, value);
    append(active.rows, row, column, 0);
    fill--;
  }
  active.largest[column] = largest;
  lu.factorWork += <f64>(lengthOf(columns, column) + 20);
  return true;
}

/** The pivot's row of U goes to the pool of the etas for now, by active columns. */
export function eliminatePivot(lu: Lu, active: Active, row: i32, column: i32): bool {
  const columns = active.columns;
  const rows = active.rows;
  const lower = lu.lower;
  const upper = lu.etas;
  delist(active.columnBuckets, column);
  delist(active.rowBuckets, row);
  forget(rows, row, column);
  if (upper.used + lengthOf(rows, row) > upper.capacity) return false;
  if (!takeColumn(lu, active, row, column, extract(columns, column, row))) return false;
  for (let k = lower.start[row]; k < lower.end[row]; k++) {
    // An underflow must not hide the row.
    active.multipliers[lower.index[k]] = lower.values[k] === 0 ? f64.MIN_VALUE : lower.values[k];
    delist(active.rowBuckets, lower.index[k]);
    forget(rows, lower.index[k], column);
  }
  upper.start[row] = upper.end[row] = upper.used;
  upper.used += lengthOf(rows, row);
  for (let q = rows.start[row]; q < rows.end[row]; q++) {
    const other = rows.index[q];
    const entry = extract(columns, other, row);
    append(upper, row, other, entry);
    delist(active.columnBuckets, other);
    if (!eliminateFrom(lu, active, row, other, entry)) return false;
    enlist(active.columnBuckets, other, active.largest[other] > lu.leastPivot ? lengthOf(columns, other) : 0);
  }
  for (let k = lower.start[row]; k < lower.end[row]; k++) {
    active.multipliers[lower.index[k]] = 0;
    enlist(active.rowBuckets, lower.index[k], lengthOf(rows, lower.index[k]));
  }
  return true;
}

/** Returns false if a pool is full, or the work has passed its limit. */
export function eliminateNucleus(lu: Lu, active: Active, workLimit: f64): bool {
  active.multipliers.clear(lu.size);
  active.seen.fill(0, lu.size);
  active.stamp = 0;
  for (let remaining = gather(lu, active); remaining > 0; remaining--) {
    const negligible = active.columnBuckets.head[0];
    if (negligible !== NONE) dropColumn(active, negligible);
    else {
      const pivot = search(lu, active);
      if (!eliminatePivot(lu, active, <i32>(pivot >> 32), <i32>pivot) || lu.factorWork > workLimit) return false;
    }
  }
  return true;
}
