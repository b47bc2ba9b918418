import type { CanonicalProblem, FarkasRay } from "@opt/core";
import { Activities } from "./activity.js";
import { Bounds } from "./bounds.js";
import { History, type Reduction } from "./history.js";
import { EditableMatrix, type Lines } from "./matrix.js";
import { Queue } from "./queue.js";
import { carried, snap } from "./tolerances.js";

/** A proof about the original problem. With `no-optimum`, the ray improves without end from any feasible point. */
export type Verdict = { status: "infeasible"; farkasRay: FarkasRay } | { status: "no-optimum"; ray: Float64Array };

/** The problem under reduction, as a minimisation in the original numbering, with what is left to look at. */
export class Workspace {
  readonly matrix: EditableMatrix;
  readonly rows: Lines;
  readonly columns: Lines;
  readonly rowBounds: Bounds;
  readonly bounds: Bounds;
  /** −1 if the original is a maximisation. */
  readonly sign: number;
  readonly cost: Float64Array;
  readonly costTerms: Float64Array;
  offset: number;
  readonly h: Float64Array | undefined;
  /** 1 for a column that touches Q or G. Only fixing removes it. */
  readonly nonlinear: Uint8Array;
  readonly rowGone: Uint8Array;
  readonly columnGone: Uint8Array;
  /** The number of rows and columns that are left. */
  size: number;

  readonly history = new History();
  readonly activities: Activities;
  readonly changedRows: Queue;
  readonly changedColumns: Queue;
  /** Changed rows of at most two entries. They cost little, so they go first. */
  readonly shortRows: Queue;
  /** Columns whose rows have yet to learn of new bounds. The delay spares a long column many walks. */
  private readonly rebounded: Queue;

  verdict: Verdict | undefined;
  failedProofs = 0;

  constructor(readonly original: CanonicalProblem) {
    const { A, Q, G, c } = original;
    this.matrix = new EditableMatrix(A);
    this.rows = this.matrix.rows;
    this.columns = this.matrix.columns;
    this.rowBounds = Bounds.from(original.rowLower, original.rowUpper);
    this.bounds = Bounds.from(original.lower, original.upper);
    this.sign = original.sense === "maximize" ? -1 : 1;
    this.cost = new Float64Array(A.columns);
    this.costTerms = new Float64Array(A.columns);
    this.offset = this.sign * original.offset;
    this.h = original.h?.slice();
    this.nonlinear = new Uint8Array(A.columns);
    this.rowGone = new Uint8Array(A.rows);
    this.columnGone = new Uint8Array(A.columns);
    this.size = A.rows + A.columns;
    this.activities = new Activities(this.matrix, this.bounds, this.rowBounds);
    this.changedRows = new Queue(A.rows);
    this.shortRows = new Queue(A.rows);
    this.changedColumns = new Queue(A.columns);
    this.rebounded = new Queue(A.columns);
    for (let i = 0; i < A.rows; i++) this.touchRow(i);
    for (let j = 0; j < A.columns; j++) {
      this.cost[j] = this.sign * c[j];
      this.costTerms[j] = Math.abs(c[j]);
      if (Q && Q.columnStart[j] < Q.columnStart[j + 1]) this.nonlinear[j] = 1;
      if (G && G.columnStart[j] < G.columnStart[j + 1]) this.nonlinear[j] = 1;
      this.changedColumns.push(j);
    }
  }

  record(reduction: Reduction): void {
    this.history.reductions.push(reduction);
  }

  touchRow(i: number): void {
    this.activities.invalidate(i);
    (this.rows.length(i) <= 2 ? this.shortRows : this.changedRows).push(i);
  }

  touchColumnsOf(i: number): void {
    const { start, end, index } = this.rows;
    for (let p = start[i]; p < end[i]; p++) this.changedColumns.push(index[p]);
  }

  touchBounds(j: number): void {
    this.changedColumns.push(j);
    this.rebounded.push(j);
  }

  /** Tells the rows of the bounds that have changed. Until then their stored activities cannot be trusted. */
  announceBounds(): void {
    const { start, end, index } = this.columns;
    while (this.rebounded.size > 0) {
      const j = this.rebounded.pop();
      this.matrix.effort += end[j] - start[j];
      for (let q = start[j]; q < end[j]; q++) this.touchRow(index[q]);
    }
  }

  /** Moves one bound of xⱼ inwards to `value`, but not past the other. Returns whether it moved. */
  tighten(j: number, side: number, value: number, terms: number): boolean {
    const { bounds } = this;
    if (!(side * value < side * bounds.end(j, side))) return false;
    if (side * value <= side * bounds.end(j, -side)) bounds.collapse(j, -side);
    else bounds.set(j, side, value, carried(value, terms));
    this.touchBounds(j);
    return true;
  }

  addCost(j: number, amount: number, terms: number): void {
    this.costTerms[j] += terms;
    this.cost[j] = snap(this.cost[j] + amount, this.costTerms[j]);
    this.changedColumns.push(j);
  }

  removeRow(i: number): void {
    this.touchColumnsOf(i);
    this.matrix.clearRow(i);
    this.rowGone[i] = 1;
    this.size--;
  }

  removeColumn(j: number): void {
    const { start, end, index } = this.columns;
    const last = end[j];
    this.matrix.clearColumn(j);
    for (let q = start[j]; q < last; q++) this.touchRow(index[q]);
    this.columnGone[j] = 1;
    this.size--;
  }
}
