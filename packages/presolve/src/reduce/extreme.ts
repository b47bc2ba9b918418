import type { Bounds } from "./bounds.js";
import type { Lines } from "./matrix.js";

/**
 * The greatest or the least value of each line over a box. The term of largest magnitude is held
 * apart, so that leaving out one entry never subtracts a huge or infinite term from a sum that it has swamped.
 */
export class Extreme {
  private readonly peak: Float64Array;
  private readonly peakTerms: Float64Array;
  private readonly peakIndex: Int32Array;
  private readonly rest: Float64Array;
  private readonly restTerms: Float64Array;

  constructor(count: number) {
    this.peak = new Float64Array(count);
    this.peakTerms = new Float64Array(count);
    this.peakIndex = new Int32Array(count);
    this.rest = new Float64Array(count);
    this.restTerms = new Float64Array(count);
  }

  value(i: number): number {
    return this.peak[i] + this.rest[i];
  }

  terms(i: number): number {
    return this.peakTerms[i] + this.restTerms[i];
  }

  /** The value without entry j, whose own term is `term`. It is infinite or NaN if another term is infinite. */
  without(i: number, j: number, term: number): number {
    return this.peakIndex[i] === j ? this.rest[i] : this.value(i) - term;
  }

  termsWithout(i: number, j: number): number {
    return this.peakIndex[i] === j ? this.restTerms[i] : this.terms(i);
  }

  /** Whether at most one term is infinite, so that `without` can be finite. */
  isInformative(i: number): boolean {
    return Number.isFinite(this.rest[i]);
  }

  /** Finds the greatest value if `side` is 1, and the least if it is −1. */
  measure(i: number, side: number, lines: Lines, bounds: Bounds): void {
    const { start, end, index, value } = lines;
    const { lower, upper, lowerTerms, upperTerms } = bounds;
    let peak = 0;
    let peakTerms = 0;
    let peakIndex = -1;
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
        peakIndex = j;
      } else {
        rest += term;
        restTerms += terms;
      }
    }
    this.peak[i] = peak;
    this.peakTerms[i] = peakTerms;
    this.peakIndex[i] = peakIndex;
    this.rest[i] = rest;
    this.restTerms[i] = restTerms;
  }
}
