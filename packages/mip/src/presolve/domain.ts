import type { SparseMatrix } from "@opt/linalg";
import { type Box, INTEGRALITY, matrixOf, type Program, type Row } from "../program.js";

/** By how much a row with coefficients of 1 or more may be violated. */
export const FEASIBILITY = 1e-7;
/** A continuous column's range must shrink by this share, or propagation could creep for ever. */
const WORTHWHILE = 0.05;
/** A derived bound beyond this is of no use, and would cost digits. */
const FAR = 1e9;

/** The bounds of a node, with a trail that undoes them, and their propagation through the rows. */
export class Domain implements Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Triples of a column and the bounds that it had. */
  readonly trail: number[] = [];
  /** The entries that propagation has read. */
  work = 0;
  private readonly rows: Row[];
  private readonly integer: Uint8Array;
  private readonly A: SparseMatrix;
  /** Twice a row's number stands for its upper side, and one more for its lower. */
  private readonly queue: number[] = [];
  private readonly isQueued: Uint8Array;

  constructor(program: Program) {
    this.lower = program.lower.slice();
    this.upper = program.upper.slice();
    this.integer = program.integer;
    this.rows = program.rows.filter((row) => row.age === undefined);
    this.A = matrixOf({ ...program, rows: this.rows });
    // A side that is infinite counts as queued for ever.
    this.isQueued = new Uint8Array(2 * this.rows.length).fill(1);
    for (const [i, { lower, upper }] of this.rows.entries()) {
      if (upper < Infinity) this.queue.push(2 * i);
      if (lower > -Infinity) this.queue.push(2 * i + 1);
    }
  }

  /** Intersects a column's range with another. Returns false, and changes nothing, if they do not meet. */
  tighten(j: number, least: number, most: number): boolean {
    const { lower, upper, isQueued, queue } = this;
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
      if (rises && !isQueued[side]) isQueued[side] = Math.sign(queue.push(side));
      if (falls && !isQueued[side ^ 1]) isQueued[side ^ 1] = Math.sign(queue.push(side ^ 1));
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
    const limit = this.work + 20 * this.A.values.length + 1000;
    let holds = true;
    for (let head = 0; head < queue.length; head++) {
      const side = queue[head];
      if (holds && this.work < limit) holds = this.propagateSide(this.rows[side >> 1], side & 1 ? -1 : 1);
      isQueued[side] = 0;
    }
    queue.length = 0;
    return holds;
  }

  /** No term of sign·row can exceed its least value by more than the slack that the least values of all leave. */
  private propagateSide(row: Row, sign: number): boolean {
    const { lower, upper, integer } = this;
    const { index, values } = row;
    let slack = sign > 0 ? row.upper : -row.lower;
    let terms = 0;
    let widest = 0;
    let largest = 0;
    let open = -1;
    this.work += index.length;
    for (let k = 0; k < index.length; k++) {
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
    for (let k = Math.max(0, open), end = open < 0 ? index.length : open + 1; k < end; k++) {
      const j = index[k];
      const a = sign * values[k];
      const size = Math.abs(a);
      const range = upper[j] - lower[j];
      if (size * range <= slack) continue;
      // In terms of ±x, whichever has the positive coefficient.
      const from = a > 0 ? lower[j] : -upper[j];
      const to = a > 0 ? upper[j] : -lower[j];
      let most = (open < 0 ? from : 0) + slack / size;
      if (integer[j]) most = Math.floor(most + Math.max(INTEGRALITY, tolerance / size));
      else if (to - most < WORTHWHILE * (range < Infinity ? range : Math.max(1, Math.abs(most)))) continue;
      if (most >= to || (Math.abs(most) > FAR && most !== from)) continue;
      if (a > 0) this.tighten(j, -Infinity, most);
      else this.tighten(j, -most, Infinity);
    }
    return true;
  }
}
