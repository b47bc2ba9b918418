import { TripletList } from "../matrix/triplet-list.js";
import { invert, reduce, residueOf } from "./modular.js";
import type { Checkpoint, IntegerMatrix } from "./types.js";

/** How many of the shortest rows and columns are searched for a pivot. */
const SEARCHED_LINES = 4;

/**
 * Rows or columns by their number of entries. One that changes is filed again, and its old place is dropped when met.
 */
class Shortest {
  private readonly buckets: number[][] = [];

  constructor(readonly counts: Int32Array) {
    for (let line = 0; line < counts.length; line++) this.file(line);
  }

  file(line: number): void {
    const count = this.counts[line];
    while (this.buckets.length <= count) this.buckets.push([]);
    if (count > 0) this.buckets[count].push(line);
  }

  get longest(): number {
    return this.buckets.length - 1;
  }

  /** The line at this depth among those with `count` entries, or −1. Depths must be asked for in order. */
  find(count: number, depth: number): number {
    const bucket = this.buckets[count];
    while (bucket !== undefined && bucket.length > depth) {
      const place = bucket.length - 1 - depth;
      if (this.counts[bucket[place]] === count) return bucket[place];
      bucket.copyWithin(place, place + 1).pop();
    }
    return -1;
  }
}

/**
 * Gaussian elimination modulo a prime on a matrix of any shape, until nothing is left. There is no rounding, so
 * Markowitz's count alone chooses the pivots. On the pivots' rows and columns, in order, the matrix is LDU.
 */
export class Elimination {
  readonly pivotRows: number[] = [];
  readonly pivotColumns: number[] = [];
  /** D⁻¹. */
  readonly inverses: number[] = [];
  /** Off the unit diagonals: L by (row of the matrix, step), and U by (column of the matrix, step). */
  readonly lower = new TripletList();
  readonly upper = new TripletList();
  private readonly columnsOf: number[][];
  private readonly valuesOf: number[][];
  /** May list rows that no longer have the entry. */
  private readonly rowsOf: number[][];
  private readonly rows: Shortest;
  private readonly columns: Shortest;
  /** The pivot row, scattered, and the last update that met each of its entries. */
  private readonly scattered: Int32Array;
  private readonly metBy: Int32Array;
  private updates = 0;

  constructor(
    A: IntegerMatrix,
    readonly prime: number,
    checkpoint?: Checkpoint,
  ) {
    this.columnsOf = Array.from({ length: A.rows }, () => []);
    this.valuesOf = Array.from({ length: A.rows }, () => []);
    this.rowsOf = Array.from({ length: A.columns }, () => []);
    for (let j = 0; j < A.columns; j++) {
      for (let k = A.columnStart[j]; k < A.columnStart[j + 1]; k++) {
        const value = residueOf(A.values[k], prime) | 0;
        if (value === 0) continue;
        this.columnsOf[A.rowIndex[k]].push(j);
        this.valuesOf[A.rowIndex[k]].push(value);
        this.rowsOf[j].push(A.rowIndex[k]);
      }
    }
    this.rows = new Shortest(new Int32Array(this.columnsOf.map((line) => line.length)));
    this.columns = new Shortest(new Int32Array(this.rowsOf.map((line) => line.length)));
    this.scattered = new Int32Array(A.columns);
    this.metBy = new Int32Array(A.columns);
    for (let pivot = this.choose(); pivot; pivot = this.choose()) {
      if (this.rows.counts[pivot.row] > 8) checkpoint?.();
      this.eliminate(pivot.row, pivot.column);
    }
  }

  private choose(): { row: number; column: number } | undefined {
    const { rows, columns, columnsOf, rowsOf } = this;
    let row = -1;
    let column = -1;
    let least = Infinity;
    let searched = 0;
    for (let count = 1; count <= columns.longest && searched < SEARCHED_LINES && least > (count - 1) ** 2; count++) {
      for (let depth = 0; searched < SEARCHED_LINES && least > 0; depth++) {
        const j = columns.find(count, depth);
        const i = rows.find(count, depth);
        if (i < 0 && j < 0) break;
        searched++;
        for (let k = 0; j >= 0 && k < rowsOf[j].length; k++) {
          const other = rowsOf[j][k];
          const fill = (count - 1) * (rows.counts[other] - 1);
          if (rows.counts[other] === 0 || fill >= least || !columnsOf[other].includes(j)) continue;
          row = other;
          column = j;
          least = fill;
        }
        for (let k = 0; i >= 0 && k < count; k++) {
          const fill = (count - 1) * (columns.counts[columnsOf[i][k]] - 1);
          if (fill >= least) continue;
          row = i;
          column = columnsOf[i][k];
          least = fill;
        }
      }
    }
    return row < 0 ? undefined : { row, column };
  }

  private eliminate(row: number, column: number): void {
    const { prime, scattered, rows, columns } = this;
    const step = this.pivotRows.push(row) - 1;
    this.pivotColumns.push(column);
    const pattern = this.columnsOf[row];
    const pivot = this.take(row, pattern.indexOf(column));
    const inverse = invert(pivot, prime);
    this.inverses.push(inverse);
    for (let k = 0; k < pattern.length; k++) {
      const j = pattern[k];
      scattered[j] = reduce(this.valuesOf[row][k] * inverse, prime);
      this.upper.add(j, step, scattered[j]);
      columns.counts[j]--;
    }
    rows.counts[row] = columns.counts[column] = 0;
    for (const i of this.rowsOf[column]) {
      const place = rows.counts[i] === 0 ? -1 : this.columnsOf[i].indexOf(column);
      if (place < 0) continue;
      const factor = this.take(i, place);
      this.lower.add(i, step, reduce(factor * inverse, prime));
      if (pattern.length > 0) this.subtract(i, factor, pattern);
      rows.counts[i] = this.columnsOf[i].length;
      rows.file(i);
    }
    for (const j of pattern) {
      scattered[j] = 0;
      columns.file(j);
    }
  }

  /** Removes an entry from row i, and returns its value. */
  private take(i: number, place: number): number {
    const pattern = this.columnsOf[i];
    const values = this.valuesOf[i];
    const value = values[place];
    pattern[place] = pattern[pattern.length - 1];
    values[place] = values[values.length - 1];
    pattern.pop();
    values.pop();
    return value;
  }

  /** Row i loses `factor` times the scattered row. */
  private subtract(i: number, factor: number, pivotPattern: number[]): void {
    const { prime, scattered, metBy } = this;
    const { counts } = this.columns;
    const pattern = this.columnsOf[i];
    const values = this.valuesOf[i];
    const update = ++this.updates;
    let unmet = pivotPattern.length;
    for (let k = pattern.length - 1; k >= 0; k--) {
      const j = pattern[k];
      if (scattered[j] === 0) continue;
      metBy[j] = update;
      unmet--;
      values[k] = reduce(values[k] - factor * scattered[j], prime) | 0;
      if (values[k] !== 0) continue;
      this.take(i, k);
      counts[j]--;
    }
    for (let k = 0; unmet > 0; k++) {
      const j = pivotPattern[k];
      if (metBy[j] === update) continue;
      unmet--;
      pattern.push(j);
      values.push(reduce(-factor * scattered[j], prime) | 0);
      this.rowsOf[j].push(i);
      counts[j]++;
    }
  }
}
