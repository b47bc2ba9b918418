import type { CanonicalProblem, Cone, SparseMatrix } from "@opt/core";
import { coneSize } from "@opt/core/internal";
import { TripletList } from "@opt/linalg/internal";
import type { Linear } from "../algebra/linear.js";

/** The columns, rows and cones that define one thing, such as a function. They count only while it is in use. */
export class Block {
  readonly uses: Block[] = [];
}

type Constraints = Omit<CanonicalProblem, "sense" | "c" | "offset" | "Q">;

function append(matrix: TripletList, row: number, { columns, weights }: Linear): void {
  for (let k = 0; k < columns.length; k++) matrix.add(row, columns[k], weights[k]);
}

function withRows(matrix: TripletList, kept: readonly boolean[], columns: number): SparseMatrix {
  if (!kept.includes(false)) return matrix.toMatrix(kept.length, columns);
  const copy = new TripletList(matrix.count);
  for (let k = 0; k < matrix.count; k++) {
    if (kept[matrix.rowIndex[k]]) copy.add(matrix.rowIndex[k], matrix.columnIndex[k], matrix.values[k]);
  }
  return copy.toMatrix(kept.length, columns);
}

function masked(values: readonly number[], kept: readonly boolean[], otherwise: number): Float64Array {
  const copy = new Float64Array(values);
  for (let k = 0; k < copy.length; k++) if (!kept[k]) copy[k] = otherwise;
  return copy;
}

/** The problem so far. Columns, rows and cones are only ever appended, so their indices hold from solve to solve. */
export class Tableau {
  /** Holds the user's own variables and constraints. */
  readonly permanent = new Block();
  readonly columnNames: string[] = [];
  readonly lower: number[] = [];
  readonly upper: number[] = [];
  readonly integers: number[] = [];
  readonly rowNames: string[] = [];
  readonly rowLower: number[] = [];
  readonly rowUpper: number[] = [];
  readonly A = new TripletList();
  private readonly G = new TripletList();
  private readonly h: number[] = [];
  private readonly cones: { cone: Cone; block: Block }[] = [];
  private readonly columnBlocks: Block[] = [];
  private readonly rowBlocks: Block[] = [];

  addColumn(block: Block, name: string, lower = -Infinity, upper = Infinity): number {
    this.columnBlocks.push(block);
    this.lower.push(lower);
    this.upper.push(upper);
    return this.columnNames.push(name) - 1;
  }

  /** lower ≤ row ≤ upper. */
  addRow(block: Block, name: string, row: Linear, lower: number, upper: number): number {
    append(this.A, this.rowNames.length, row);
    this.rowBlocks.push(block);
    this.rowLower.push(lower - row.constant);
    this.rowUpper.push(upper - row.constant);
    return this.rowNames.push(name) - 1;
  }

  /** Returns its first row of G. */
  addCone(block: Block, cone: Cone, entries: readonly Linear[]): number {
    this.cones.push({ cone, block });
    for (const entry of entries) append(this.G, this.h.push(entry.constant) - 1, entry);
    return this.h.length - entries.length;
  }

  /**
   * A copy. What only a former objective used would still impose its domain, so it is emptied in place: its columns
   * are fixed at 0, its rows are free, and its cones say 1 ≥ 0.
   */
  toConstraints(objective: Block): Constraints {
    const live = new Set([this.permanent, objective]);
    for (const block of live) for (const used of block.uses) live.add(used);
    const liveColumns = this.columnBlocks.map((block) => live.has(block));
    const liveRows = this.rowBlocks.map((block) => live.has(block));
    const count = liveColumns.length;
    const problem: Constraints = {
      A: withRows(this.A, liveRows, count),
      rowLower: masked(this.rowLower, liveRows, -Infinity),
      rowUpper: masked(this.rowUpper, liveRows, Infinity),
      lower: masked(this.lower, liveColumns, 0),
      upper: masked(this.upper, liveColumns, 0),
      rowNames: this.rowNames.slice(),
      columnNames: this.columnNames.slice(),
    };
    if (this.integers.length > 0) {
      problem.integer = new Uint8Array(count);
      for (const j of this.integers) problem.integer[j] = 1;
    }
    if (this.cones.length > 0) {
      const liveEntries = this.cones.flatMap(({ cone, block }) => Array<boolean>(coneSize(cone)).fill(live.has(block)));
      problem.G = withRows(this.G, liveEntries, count);
      problem.h = masked(this.h, liveEntries, 1);
      problem.cones = this.cones.map(({ cone, block }) =>
        live.has(block) ? { ...cone } : { type: "nonnegative", size: coneSize(cone) },
      );
    }
    return problem;
  }
}
