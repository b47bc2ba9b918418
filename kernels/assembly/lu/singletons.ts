// Most of a simplex basis is triangular. Its pivots change no other entry, so they need only counts.
import { NONE } from "../shared/arrays";
import { Active, isPivoted, lengthOf, takeColumn, takePivot } from "./active";
import { Lu } from "./records";

export function takeColumnSingletons(lu: Lu, active: Active): void {
  const columns = active.columns;
  const rows = active.rows;
  const count = active.columnBuckets.previous;
  const queue = active.columnBuckets.next;
  let queued = 0;
  for (let column = 0; column < active.count; column++) {
    count[column] = lengthOf(columns, column);
    if (count[column] === 1) queue[queued++] = column;
  }
  for (let next = 0; next < queued; next++) {
    const column = queue[next];
    if (count[column] !== 1) continue;
    let k = columns.start[column];
    while (isPivoted(lu, columns.index[k])) k++;
    if (abs(columns.values[k]) <= lu.leastPivot) continue;
    const row = columns.index[k];
    takePivot(lu, active, row, active.variable[column], columns.values[k]);
    active.rowOf[column] = row;
    for (let q = rows.start[row], end = rows.end[row]; q < end; q++) {
      const other = rows.index[q];
      count[other] = count[other] - 1;
      if (count[other] === 1) queue[queued++] = other;
    }
  }
}

/** A square matrix leaves no choice for such a pivot. Otherwise it must pass the `threshold`. */
export function takeRowSingletons(lu: Lu, active: Active, threshold: f64): bool {
  const columns = active.columns;
  const rows = active.rows;
  const lower = lu.lower;
  const count = active.rowBuckets.previous;
  const queue = active.rowBuckets.next;
  let queued = 0;
  for (let row = 0; row < lu.size; row++) {
    count[row] = isPivoted(lu, row) ? 0 : lengthOf(rows, row);
    if (count[row] === 1) queue[queued++] = row;
  }
  for (let next = 0; next < queued; next++) {
    const row = queue[next];
    if (count[row] !== 1) continue;
    let q = rows.start[row];
    while (active.rowOf[rows.index[q]] !== NONE) q++;
    const column = rows.index[q];
    let pivot: f64 = 0;
    let largest: f64 = 0;
    for (let k = columns.start[column], end = columns.end[column]; k < end; k++) {
      if (columns.index[k] === row) pivot = columns.values[k];
      else if (!isPivoted(lu, columns.index[k]) && abs(columns.values[k]) > largest) largest = abs(columns.values[k]);
    }
    if (abs(pivot) <= lu.leastPivot || abs(pivot) < threshold * largest) continue;
    if (!takeColumn(lu, active, row, column, pivot)) return false;
    for (let k = lower.start[row], end = lower.end[row]; k < end; k++) {
      const other = lower.index[k];
      count[other] = count[other] - 1;
      if (count[other] === 1) queue[queued++] = other;
    }
  }
  return true;
}
