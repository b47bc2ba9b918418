import type { Bounds } from "./bounds.js";
import { Extreme } from "./extreme.js";
import type { Lines } from "./matrix.js";
import { carried, ROUNDING, snap } from "./tolerances.js";

/**
 * The bounds that single constraints imply for their variables, each with the constraint that gave it. They serve
 * for x under the rows and for y under the columns alike, and never enter the problem.
 */
export class ImpliedBounds {
  /** Whether any bound is tighter than the box. */
  found = false;
  /** Variable j has its lower bound at 2j and its upper at 2j + 1, both as upper bounds: the first is on −j. */
  private readonly limit: Float64Array;
  private readonly terms: Float64Array;
  /** One more than the number of the line that gave the bound, or 0. */
  private readonly source: Int32Array;

  /** Each line lies within its `ranges`, and each variable within the `box`. Lines may go while this is in use. */
  constructor(
    private readonly lines: Lines,
    ranges: Bounds,
    private readonly box: Bounds,
    private readonly gone: Uint8Array,
  ) {
    this.limit = new Float64Array(2 * box.lower.length).fill(Infinity);
    this.terms = new Float64Array(this.limit.length);
    this.source = new Int32Array(this.limit.length);
    const back = new Extreme(gone.length);
    for (let line = 0; line < gone.length; line++) {
      if (gone[line]) continue;
      if (!ranges.isOpen(line, -1)) this.propagate(line, -1, ranges, back);
      if (!ranges.isOpen(line, 1)) this.propagate(line, 1, ranges, back);
    }
  }

  /** Whether the other lines that remain keep this one from passing `bound` on this side. */
  keepsWithin(line: number, side: number, bound: number): boolean {
    const { box, limit, source, gone } = this;
    const { start, end, index, value } = this.lines;
    let excess = -side * bound;
    let terms = Math.abs(bound);
    for (let p = start[line], last = end[line]; p < last; p++) {
      const j = index[p];
      const towards = side * value[p] > 0 ? 1 : -1;
      const slot = slotOf(j, towards);
      const giver = source[slot] - 1;
      const isUsable = giver >= 0 && giver !== line && !gone[giver];
      const reach = isUsable ? limit[slot] : towards * box.end(j, towards);
      if (reach === Infinity) return false;
      excess += Math.abs(value[p]) * reach;
      terms += Math.abs(value[p]) * (isUsable ? carried(reach, this.terms[slot]) : box.terms(j, towards));
    }
    return excess <= ROUNDING * terms;
  }

  private propagate(line: number, side: number, ranges: Bounds, back: Extreme): void {
    const { box, lines, limit } = this;
    back.measure(line, -side, lines, box);
    if (!back.isInformative(line)) return;
    const { start, end, index, value } = lines;
    const bound = ranges.end(line, side);
    const boundTerms = ranges.terms(line, side);
    for (let p = start[line], last = end[line]; p < last; p++) {
      const j = index[p];
      const a = value[p];
      const towards = side * a > 0 ? 1 : -1;
      const slot = slotOf(j, towards);
      const size = Math.abs(a);
      const room = side * (bound - back.without(line, j, a * box.end(j, -towards)));
      if (!(room < size * limit[slot] && room < size * towards * box.end(j, towards))) continue;
      const terms = boundTerms + back.termsWithout(line, j);
      limit[slot] = snap(room, terms) / size;
      this.terms[slot] = terms / size;
      this.source[slot] = line + 1;
      this.found = true;
    }
  }
}

function slotOf(j: number, side: number): number {
  return side > 0 ? 2 * j + 1 : 2 * j;
}
