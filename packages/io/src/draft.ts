import {
  type CanonicalProblem,
  type Cone,
  type ExactValues,
  LimitError,
  limits,
  type Problem,
  type Sense,
} from "@opt/core";
import { INFINITE_BOUND, toCanonical } from "@opt/core/internal";
import type { Triplets } from "@opt/linalg";
import { TripletList } from "@opt/linalg/internal";
import { Digits, mergeDuplicates } from "./exact/digits.js";
import { type Literal, plus } from "./exact/literal.js";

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

/** The same, with the digits of a finite bound kept. */
export function toExactBound(literal: Literal): Literal {
  const bound = toBound(Number(literal));
  return typeof literal === "string" && Number.isFinite(bound) ? literal : bound;
}

const VECTORS = ["c", "rowLower", "rowUpper", "lower", "upper"] as const;
type VectorName = (typeof VECTORS)[number];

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
  offset: Literal = 0;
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
  /** Those of A go by its entries. */
  private readonly digits: Record<VectorName | "A", Digits> = {
    A: new Digits(),
    c: new Digits(),
    rowLower: new Digits(),
    rowUpper: new Digits(),
    lower: new Digits(),
    upper: new Digits(),
  };

  /** `text` is that of the literal, if `value` has lost some of it. */
  addEntry(row: number, column: number, value: number, text: string | undefined): void {
    this.digits.A.set(this.A.count, text);
    this.A.add(row, column, value);
  }

  entry(k: number): Literal {
    return this.digits.A.read(this.A.values, k);
  }

  get(vector: VectorName, k: number): Literal {
    return this.digits[vector].read(this[vector], k);
  }

  set(vector: VectorName, k: number, literal: Literal): void {
    this.digits[vector].write(this[vector], k, literal);
  }

  addCost(column: number, literal: Literal): void {
    const { c, digits } = this;
    digits.c.write(c, column, plus(digits.c.read(c, column), literal));
  }

  addRow(lower: number, upper: number): number {
    requireRoom(this.rows, "rows");
    if (this.rows === this.rowLower.length) {
      this.rowLower = doubled(this.rowLower);
      this.rowUpper = doubled(this.rowUpper);
    }
    this.digits.rowLower.write(this.rowLower, this.rows, lower);
    this.digits.rowUpper.write(this.rowUpper, this.rows, upper);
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
    const { A, rows, columns } = this;
    let problem = this.rounded(names);
    const mayRepeat = problem.A.values.length < A.count;
    if (mayRepeat && mergeDuplicates(A, this.digits.A, rows, columns)) problem = this.rounded(names);
    // Only a linear program can be solved exactly.
    const exact = problem.Q || this.quadraticRows.size > 0 ? {} : this.exactValues();
    return Object.keys(exact).length > 0 ? { ...problem, exact } : problem;
  }

  private exactValues(): ExactValues {
    const { A, digits, offset } = this;
    const exact: ExactValues = typeof offset === "string" ? { offset: { index: [0], values: [offset] } } : {};
    for (const vector of VECTORS) {
      const entries = digits[vector].entries(vector.startsWith("row") ? this.rows : this.columns);
      if (entries) exact[vector] = entries;
    }
    const ofA = digits.A.entries(A.count);
    if (!ofA) return exact;
    const [index, column] = [A.rowIndex, A.columnIndex].map((lineOf) => ofA.index.map((k) => lineOf[k]));
    return { ...exact, A: { index, column, values: ofA.values } };
  }

  private rounded(names: Pick<Problem, "rowNames" | "columnNames">): CanonicalProblem {
    const { rows, columns } = this;
    return toCanonical({
      name: this.name,
      sense: this.sense,
      c: this.c.subarray(0, columns),
      offset: Number(this.offset) + 0,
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
