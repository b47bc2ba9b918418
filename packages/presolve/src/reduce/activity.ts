import type { Bounds } from "./bounds.js";
import type { EditableMatrix } from "./matrix.js";
import { ROUNDING } from "./tolerances.js";

/** A longer row is measured at most once in a pass on behalf of its columns, which keeps the pass linear. */
const LONG_ROW = 64;

/**
 * The greatest (`side` 1) or least (−1) value of each row over the bounds of x. The term of largest magnitude is held
 * apart, so that leaving out one column never subtracts a huge or infinite term from a sum that it has swamped.
 */
class Extreme {
  readonly peak: Float64Array;
  readonly peakTerms: Float64Array;
  readonly peakColumn: Int32Array;
  readonly rest: Float64Array;
  readonly restTerms: Float64Array;

  constructor(
    rows: number,
    readonly side: number,
  ) {
    this.peak = new Float64Array(rows);
    this.peakTerms = new Float64Array(rows);
    this.peakColumn = new Int32Array(rows);
    this.rest = new Float64Array(rows);
    this.restTerms = new Float64Array(rows);
  }

  value(i: number): number {
    return this.peak[i] + this.rest[i];
  }

  terms(i: number): number {
    return this.peakTerms[i] + this.restTerms[i];
  }

  measure(i: number, matrix: EditableMatrix, bounds: Bounds): void {
    const { start, end, index, value } = matrix.rows;
    const { lower, upper, lowerTerms, upperTerms } = bounds;
    const { side } = this;
    let peak = 0;
    let peakTerms = 0;
    let peakColumn = -1;
    let rest = 0;
    let restTerms = 0;
    // Two infinite terms settle every question about this side.
    for (let p = start[i], last = end[i]; p < last && side * rest < Infinity; p++) {
      const j = index[p];
      const a = value[p];
      const atUpper = side * a > 0;
      const term = a * (atUpper ? upper[j] : lower[j]);
      const terms = Math.abs(a) * (atUpper ? upperTerms[j] : lowerTerms[j]);
      if (Math.abs(term) > Math.abs(peak)) {
        rest += peak;
        restTerms += peakTerms;
        peak = term;
        peakTerms = terms;
        peakColumn = j;
      } else {
        rest += term;
        restTerms += terms;
      }
    }
    this.peak[i] = peak;
    this.peakTerms[i] = peakTerms;
    this.peakColumn[i] = peakColumn;
    this.rest[i] = rest;
    this.restTerms[i] = restTerms;
  }
}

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
    this.least = new Extreme(rows, -1);
    this.greatest = new Extreme(rows, 1);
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
    this.least.measure(i, this.matrix, this.bounds);
    this.greatest.measure(i, this.matrix, this.bounds);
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
    const isPeak = back.peakColumn[i] === j;
    const others = isPeak ? back.rest[i] : back.value(i) - a * bounds.end(j, -side);
    const terms = (isPeak ? back.restTerms[i] : back.terms(i)) + rowBounds.terms(i, rowSide);
    return rowSide * (a * bounds.end(j, side) + others - rowBounds.end(i, rowSide)) >= -ROUNDING * terms;
  }
}
