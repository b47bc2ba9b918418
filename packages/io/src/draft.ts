import { type CanonicalProblem, type Cone, LimitError, limits, type Problem, type Sense } from "@opt/core";
import { INFINITE_BOUND, toCanonical } from "@opt/core/internal";
import type { Triplets } from "@opt/linalg";
import { TripletList } from "@opt/linalg/internal";

function requireRoom(count: number, what: keyof typeof limits): void {
  if (count >= limits[what]) throw new LimitError(`the file has more ${what} than the limit of ${limits[what]}`);
}

export function doubled<T extends Int32Array | Float64Array | Uint8Array>(array: T): T {
  const larger = new (array.constructor as new (length: number) => T)(2 * array.length);
  larger.set(array);
  return larger;
}

/** A bound as the problem holds it: huge means infinite, and zero has no sign. */
export function toBound(value: number): number {
  return Math.abs(value) >= INFINITE_BOUND ? value * Infinity : value + 0;
}

/** The entries of a matrix in the order of the file. */
export class Entries extends TripletList {
  override add(row: number, column: number, value: number): void {
    requireRoom(this.count, "nonzeros");
    super.add(row, column, value);
  }

  triplets(rows: number, columns: number): Triplets {
    const rowIndex = this.rowIndex.subarray(0, this.count);
    const columnIndex = this.columnIndex.subarray(0, this.count);
    return { rows, columns, rowIndex, columnIndex, values: this.values.subarray(0, this.count) };
  }
}

/** Cones, and the rows Gx + h that lie in them. */
export class ConeList {
  readonly G = new Entries();
  readonly h: number[] = [];
  readonly cones: Cone[] = [];

  addRow(columns: number[], values: number[], constant: number): void {
    for (const [k, column] of columns.entries()) this.G.add(this.h.length, column, values[k]);
    this.h.push(constant + 0);
  }
}

/** A problem that grows as a file is read. Its arrays are longer than `rows` and `columns`, and move as they grow. */
export class Draft {
  name?: string;
  objectiveName?: string;
  sense: Sense = "minimize";
  offset = 0;
  rows = 0;
  columns = 0;
  readonly A = new Entries();
  rowLower = new Float64Array(16);
  rowUpper = new Float64Array(16);
  c = new Float64Array(16);
  lower = new Float64Array(16);
  upper = new Float64Array(16);
  integer = new Uint8Array(16);
  readonly Q = new Entries();
  /** The Q of each row that has a part ½ xᵀQx, and where the file first gives it. `withCones` takes these two. */
  readonly quadraticRows = new Map<number, { terms: Entries; offset: number }>();
  readonly cones = new ConeList();

  addRow(lower: number, upper: number): number {
    requireRoom(this.rows, "rows");
    if (this.rows === this.rowLower.length) {
      this.rowLower = doubled(this.rowLower);
      this.rowUpper = doubled(this.rowUpper);
    }
    this.rowLower[this.rows] = lower;
    this.rowUpper[this.rows] = upper;
    return this.rows++;
  }

  /** Adds a continuous column in [0, ∞), the default of MPS and LP files. */
  addColumn(): number {
    requireRoom(this.columns, "columns");
    if (this.columns === this.c.length) {
      this.c = doubled(this.c);
      this.lower = doubled(this.lower);
      this.upper = doubled(this.upper);
      this.integer = doubled(this.integer);
    }
    this.upper[this.columns] = Infinity;
    return this.columns++;
  }

  quadraticPartOf(row: number, offset: number): Entries {
    const part = this.quadraticRows.get(row) ?? { terms: new Entries(), offset };
    this.quadraticRows.set(row, part);
    return part.terms;
  }

  finish(names: Pick<Problem, "rowNames" | "columnNames">): CanonicalProblem {
    const { rows, columns } = this;
    return toCanonical({
      name: this.name,
      sense: this.sense,
      c: this.c.subarray(0, columns),
      offset: this.offset,
      Q: this.Q.count > 0 ? this.Q.triplets(columns, columns) : undefined,
      A: this.A.triplets(rows, columns),
      rowLower: this.rowLower.subarray(0, rows),
      rowUpper: this.rowUpper.subarray(0, rows),
      lower: this.lower.subarray(0, columns),
      upper: this.upper.subarray(0, columns),
      integer: this.integer.subarray(0, columns),
      objectiveName: this.objectiveName,
      ...names,
    });
  }
}
