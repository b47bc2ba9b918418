import type { SparseMatrix } from "@opt/core";
import { SAME_COEFFICIENT } from "./tolerances.js";

/** A copy of `array` with room for `size` entries. */
export function grown<T extends Int32Array | Float64Array>(array: T, size: number): T {
  const larger = new (array.constructor as new (size: number) => T)(size);
  larger.set(array);
  return larger;
}

/**
 * The rows, or the columns, of a matrix. Line i has its entries at the places `start[i]` to `end[i] - 1`, in no order.
 * An insertion may replace `index`, `value` and `twin`.
 */
export class Lines {
  readonly start: Int32Array;
  readonly end: Int32Array;
  index: Int32Array;
  value: Float64Array;
  /** The place of the same entry among the crossing lines. */
  twin: Int32Array;
  private readonly limit: Int32Array;
  private used: number;

  /** Empty lines, with room up to the next of `offsets`. */
  constructor(offsets: Int32Array) {
    const count = offsets.length - 1;
    this.start = offsets.slice(0, count);
    this.end = offsets.slice(0, count);
    this.limit = offsets.slice(1);
    this.used = offsets[count];
    const room = this.used + (this.used >> 2);
    this.index = new Int32Array(room);
    this.value = new Float64Array(room);
    this.twin = new Int32Array(room);
  }

  length(line: number): number {
    return this.end[line] - this.start[line];
  }

  largest(line: number): number {
    let largest = 0;
    for (let p = this.start[line]; p < this.end[line]; p++) largest = Math.max(largest, Math.abs(this.value[p]));
    return largest;
  }

  /** The place of `index` in the line, or −1. */
  find(line: number, index: number): number {
    for (let p = this.start[line], end = this.end[line]; p < end; p++) if (this.index[p] === index) return p;
    return -1;
  }

  /** Overwrites the entry at `place` with the line's last. */
  drop(line: number, place: number, crossing: Lines): void {
    const last = --this.end[line];
    if (last !== place) this.move(last, place, crossing);
  }

  /** Returns the place of the new entry, whose twin the caller sets. A full line moves to the free space. */
  append(line: number, index: number, value: number, crossing: Lines): number {
    if (this.end[line] === this.limit[line]) this.relocate(line, crossing);
    const place = this.end[line]++;
    this.index[place] = index;
    this.value[place] = value;
    return place;
  }

  private move(from: number, to: number, crossing: Lines): void {
    this.index[to] = this.index[from];
    this.value[to] = this.value[from];
    this.twin[to] = this.twin[from];
    crossing.twin[this.twin[to]] = to;
  }

  private relocate(line: number, crossing: Lines): void {
    const length = this.length(line);
    const start = this.used;
    this.used += 2 * length + 2;
    if (this.used > this.index.length) {
      this.index = grown(this.index, 2 * this.used);
      this.value = grown(this.value, 2 * this.used);
      this.twin = grown(this.twin, 2 * this.used);
    }
    for (let k = 0; k < length; k++) this.move(this.start[line] + k, start + k, crossing);
    this.start[line] = start;
    this.end[line] = start + length;
    this.limit[line] = this.used;
  }
}

/** A sparse matrix held by rows and by columns, in which an entry is inserted or removed in constant time. */
export class EditableMatrix {
  readonly rows: Lines;
  readonly columns: Lines;
  /** How many entries have been visited. Budgets of work are measured in it. */
  effort = 0;
  /** A dense row, all zero between calls. */
  private readonly pending: Float64Array;

  constructor({ rows, columns, columnStart, rowIndex, values }: SparseMatrix) {
    const rowStart = new Int32Array(rows + 1);
    for (let q = 0, count = columnStart[columns]; q < count; q++) rowStart[rowIndex[q] + 1]++;
    for (let i = 0; i < rows; i++) rowStart[i + 1] += rowStart[i];
    this.rows = new Lines(rowStart);
    this.columns = new Lines(columnStart);
    this.pending = new Float64Array(columns);
    this.columns.index.set(rowIndex);
    this.columns.value.set(values);
    this.columns.end.set(columnStart.subarray(1));
    const { end, index, value, twin } = this.rows;
    const columnTwin = this.columns.twin;
    for (let j = 0; j < columns; j++) {
      for (let q = columnStart[j], last = columnStart[j + 1]; q < last; q++) {
        const p = end[rowIndex[q]]++;
        index[p] = j;
        value[p] = values[q];
        twin[p] = q;
        columnTwin[q] = p;
      }
    }
  }

  clearRow(i: number): void {
    clearLine(this.rows, i, this.columns);
  }

  clearColumn(j: number): void {
    clearLine(this.columns, j, this.rows);
  }

  /**
   * A step of Gaussian elimination on entry (i, j), which empties its row and column. `updated` is told of each row
   * that has had `factor` times row i added to it.
   */
  eliminate(i: number, j: number, pivot: number, updated: (row: number, factor: number) => void): void {
    const { rows, columns } = this;
    // Emptied lines stay readable in place, and emptying them first makes room for the fill.
    const columnEnd = columns.end[j];
    this.clearColumn(j);
    const rowEnd = rows.end[i];
    this.clearRow(i);
    for (let q = columns.start[j]; q < columnEnd; q++) {
      const target = columns.index[q];
      if (target === i) continue;
      const factor = -columns.value[q] / pivot;
      this.addToRow(target, rows.start[i], rowEnd, factor);
      updated(target, factor);
    }
  }

  /** Adds to a row `factor` times the entries at the places from `first` to `end`. Entries that cancel are removed. */
  private addToRow(target: number, first: number, end: number, factor: number): void {
    const { rows, pending } = this;
    if (rows.length(target) > 4 * (end - first)) {
      for (let p = first; p < end; p++) {
        const place = this.find(target, rows.index[p]);
        if (place < 0) this.insert(target, rows.index[p], factor * rows.value[p]);
        else this.addToEntry(target, place, factor * rows.value[p]);
      }
      return;
    }
    this.effort += rows.length(target) + end - first;
    for (let p = first; p < end; p++) pending[rows.index[p]] = factor * rows.value[p];
    for (let p = rows.end[target] - 1; p >= rows.start[target]; p--) {
      const j = rows.index[p];
      if (pending[j] === 0) continue;
      this.addToEntry(target, p, pending[j]);
      pending[j] = 0;
    }
    for (let p = first; p < end; p++) {
      const j = rows.index[p];
      if (pending[j] !== 0) this.insert(target, j, pending[j]);
      pending[j] = 0;
    }
  }

  /** The place of entry (i, j) among the rows, or −1. It searches the shorter line. */
  find(i: number, j: number): number {
    const { rows, columns } = this;
    this.effort += Math.min(rows.length(i), columns.length(j));
    if (rows.length(i) <= columns.length(j)) return rows.find(i, j);
    const q = columns.find(j, i);
    return q < 0 ? -1 : columns.twin[q];
  }

  private insert(i: number, j: number, value: number): void {
    const { rows, columns } = this;
    const p = rows.append(i, j, value, columns);
    const q = columns.append(j, i, value, rows);
    rows.twin[p] = q;
    columns.twin[q] = p;
  }

  private addToEntry(i: number, p: number, amount: number): void {
    const { rows, columns } = this;
    const sum = rows.value[p] + amount;
    if (Math.abs(sum) > SAME_COEFFICIENT * Math.abs(amount)) {
      rows.value[p] = sum;
      columns.value[rows.twin[p]] = sum;
    } else {
      columns.drop(rows.index[p], rows.twin[p], rows);
      rows.drop(i, p, columns);
    }
  }
}

function clearLine(lines: Lines, line: number, crossing: Lines): void {
  const { index, twin } = lines;
  for (let p = lines.start[line], end = lines.end[line]; p < end; p++) crossing.drop(index[p], twin[p], lines);
  lines.end[line] = lines.start[line];
}
