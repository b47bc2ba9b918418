import type { Bounds } from "./bounds.js";
import { Extreme } from "./extreme.js";
import type { EditableMatrix } from "./matrix.js";
import { ROUNDING } from "./tolerances.js";

/** A longer row is measured at most once in a pass on behalf of its columns, which keeps the pass linear. */
const LONG_ROW = 64;

/** The range of each row over the bounds of x. It is summed afresh after a change, so no error builds up. */
export class Activities {
  private readonly least: Extreme;
  private readonly greatest: Extreme;
  private readonly valid: Uint8Array;
  private readonly lastPass: Int32Array;
  private pass = 1;

  constructor(
    private readonly matrix: EditableMatrix,
    private readonly bounds: Bounds,
    private readonly rowBounds: Bounds,
  ) {
    const rows = rowBounds.lower.length;
    this.least = new Extreme(rows);
    this.greatest = new Extreme(rows);
    this.valid = new Uint8Array(rows);
    this.lastPass = new Int32Array(rows);
  }

  extreme(side: number): Extreme {
    return side > 0 ? this.greatest : this.least;
  }

  invalidate(i: number): void {
    this.valid[i] = 0;
  }

  beginPass(): void {
    this.pass++;
  }

  measure(i: number): void {
    this.least.measure(i, -1, this.matrix.rows, this.bounds);
    this.greatest.measure(i, 1, this.matrix.rows, this.bounds);
    this.matrix.effort += this.matrix.rows.length(i);
    this.valid[i] = 1;
  }

  /** Whether some row, with the bounds of its other columns, keeps xⱼ within its bound on this side. */
  isImplied(j: number, side: number): boolean {
    if (this.bounds.isOpen(j, side)) return true;
    const { start, end, index, value } = this.matrix.columns;
    for (let q = start[j]; q < end[j]; q++) if (this.implies(index[q], j, value[q], side)) return true;
    return false;
  }

  private implies(i: number, j: number, a: number, side: number): boolean {
    const { bounds, rowBounds } = this;
    const rowSide = a > 0 ? side : -side;
    if (rowBounds.isOpen(i, rowSide)) return false;
    if (!this.valid[i]) {
      if (this.lastPass[i] === this.pass && this.matrix.rows.length(i) > LONG_ROW) return false;
      this.lastPass[i] = this.pass;
      this.measure(i);
    }
    // With xⱼ at its bound, the row must reach its own however far the other columns pull it back.
    const back = this.extreme(-rowSide);
    const others = back.without(i, j, a * bounds.end(j, -side));
    const terms = back.termsWithout(i, j) + rowBounds.terms(i, rowSide);
    return rowSide * (a * bounds.end(j, side) + others - rowBounds.end(i, rowSide)) >= -ROUNDING * terms;
  }
}
