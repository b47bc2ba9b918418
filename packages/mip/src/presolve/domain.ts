import type { SparseMatrix } from "@opt/linalg";
import { transpose } from "@opt/linalg/internal";
import { type Box, type Program, transposeOf } from "../program.js";

/** By how much a row with coefficients of 1 or more may be violated. */
export const FEASIBILITY = 1e-7;
/** A continuous column's range must shrink by this share, or propagation could creep for ever. */
const WORTHWHILE = 0.05;
/** A derived bound beyond this is of no use, and would cost digits. */
const FAR = 1e9;
/** What taking up a row costs, in entries. */
const ROW_WORK = 6;

/** The bounds of a node, with a trail that undoes them, and their propagation through the rows. */
export class Domain implements Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Triples of a column and the bounds that it had. */
  readonly trail: number[] = [];
  /** The entries that propagation has read. */
  work = 0;
  private readonly integer: Uint8Array;
  private readonly A: SparseMatrix;
  private readonly byRows: SparseMatrix;
  /** Twice a row's number stands for row ≤ upper, and one more for −row ≤ −lower. These are the right-hand sides. */
  private readonly sides: Float64Array;
  /** A ring, whose length is a power of two. */
  private readonly queue: Int32Array;
  private head = 0;
  private tail = 0;
  private readonly isQueued: Uint8Array;

  constructor(program: Program) {
    this.lower = program.lower.slice();
    this.upper = program.upper.slice();
    this.integer = program.integer;
    const rows = program.rows.filter((row) => row.age === undefined);
    this.byRows = transposeOf(rows, program.c.length);
    this.A = transpose(this.byRows);
    this.sides = new Float64Array(2 * rows.length);
    this.queue = new Int32Array(2 ** (32 - Math.clz32(this.sides.length)));
    // A side that is infinite counts as queued for ever.
    this.isQueued = new Uint8Array(this.sides.length).fill(1);
    for (let side = 0; side < this.sides.length; side++) {
      this.sides[side] = side & 1 ? -rows[side >> 1].lower : rows[side >> 1].upper;
      if (this.sides[side] < Infinity) this.enqueue(side);
    }
  }

  private enqueue(side: number): void {
    this.isQueued[side] = 1;
    this.queue[this.tail] = side;
    this.tail = (this.tail + 1) & (this.queue.length - 1);
  }

  /** Intersects a column's range with another. Returns false, and changes nothing, if they do not meet. */
  tighten(j: number, least: number, most: number): boolean {
    const { lower, upper, isQueued } = this;
    const rises = least > lower[j];
    const falls = most < upper[j];
    if (least > upper[j] || most < lower[j] || least > most) return false;
    if (!rises && !falls) return true;
    this.trail.push(j, lower[j], upper[j]);
    if (rises) lower[j] = least;
    if (falls) upper[j] = most;
    const { columnStart, rowIndex, values } = this.A;
    for (let k = columnStart[j]; k < columnStart[j + 1]; k++) {
      const side = 2 * rowIndex[k] + (values[k] > 0 ? 0 : 1);
      if (rises && !isQueued[side]) this.enqueue(side);
      if (falls && !isQueued[side ^ 1]) this.enqueue(side ^ 1);
    }
    return true;
  }

  /** Undoes the changes since the trail had this length. */
  backtrack(mark: number): void {
    const { trail } = this;
    while (trail.length > mark) {
      const j = trail[trail.length - 3];
      this.upper[j] = trail.pop() as number;
      this.lower[j] = trail.pop() as number;
      trail.pop();
    }
  }

  /** Returns false if the bounds leave no solution. */
  propagate(): boolean {
    const { queue, isQueued } = this;
    const limit = this.work + 20 * (this.A.values.length + this.sides.length) + 2000;
    let holds = true;
    for (; this.head !== this.tail; this.head = (this.head + 1) & (queue.length - 1)) {
      const side = queue[this.head];
      if (holds && this.work < limit) holds = this.propagateSide(side);
      isQueued[side] = 0;
    }
    return holds;
  }

  /** No term of a side can exceed its least value by more than the slack that the least values of all leave. */
  private propagateSide(side: number): boolean {
    const { lower, upper, integer } = this;
    const { columnStart, rowIndex: index, values } = this.byRows;
    const first = columnStart[side >> 1];
    const last = columnStart[(side >> 1) + 1];
    const sign = side & 1 ? -1 : 1;
    let slack = this.sides[side];
    let terms = 0;
    let widest = 0;
    let largest = 0;
    let open = -1;
    this.work += last - first + ROW_WORK;
    for (let k = first; k < last; k++) {
      const j = index[k];
      const a = sign * values[k];
      const least = a * (a > 0 ? lower[j] : upper[j]);
      if (least === -Infinity) {
        if (open >= 0) return true;
        open = k;
      } else {
        slack -= least;
        terms += Math.abs(least);
      }
      const size = Math.abs(a);
      if (size > largest) largest = size;
      if (size * (upper[j] - lower[j]) > widest) widest = size * (upper[j] - lower[j]);
    }
    const noise = 2 ** -50 * terms;
    const tolerance = FEASIBILITY * Math.min(1, largest || 1);
    if (noise > 1e-9) slack += noise;
    if (open < 0) {
      if (slack < -tolerance) return false;
      if (slack >= widest) return true;
      if (slack < Math.min(noise, 1e-9)) slack = 0;
    }
    for (let k = Math.max(first, open), end = open < 0 ? last : open + 1; k < end; k++) {
      const j = index[k];
      const a = sign * values[k];
      const size = Math.abs(a);
      const range = upper[j] - lower[j];
      if (size * range <= slack) continue;
      // In terms of ±x, whichever has the positive coefficient.
      const from = a > 0 ? lower[j] : -upper[j];
      const to = a > 0 ? upper[j] : -lower[j];
      const most = (open < 0 ? from : 0) + (integer[j] ? Math.floor((slack + tolerance) / size) : slack / size);
      if (!integer[j] && to - most < WORTHWHILE * (range < Infinity ? range : Math.max(1, Math.abs(most)))) continue;
      if (most >= to || (Math.abs(most) > FAR && most !== from)) continue;
      if (a > 0) this.tighten(j, -Infinity, most);
      else this.tighten(j, -most, Infinity);
    }
    return true;
  }
}
