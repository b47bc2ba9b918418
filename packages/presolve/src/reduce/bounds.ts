import { snap } from "./tolerances.js";

/** A bound this large is most likely a stand-in for none. The figure only holds reductions back. */
const REMOTE = 1e8;

/** Intervals whose ends remember the terms that they were summed from. An infinite end has none. */
export class Bounds {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly lowerTerms: Float64Array;
  readonly upperTerms: Float64Array;

  /** Every interval starts as the point 0. */
  constructor(count: number) {
    this.lower = new Float64Array(count);
    this.upper = new Float64Array(count);
    this.lowerTerms = new Float64Array(count);
    this.upperTerms = new Float64Array(count);
  }

  static from(lower: Float64Array, upper: Float64Array): Bounds {
    const bounds = new Bounds(lower.length);
    for (let i = 0; i < lower.length; i++) {
      bounds.set(i, -1, lower[i], Math.abs(lower[i]));
      bounds.set(i, 1, upper[i], Math.abs(upper[i]));
    }
    return bounds;
  }

  isPoint(i: number): boolean {
    return this.lower[i] === this.upper[i];
  }

  /** The upper end if `side` is positive, and otherwise the lower. */
  end(i: number, side: number): number {
    return side > 0 ? this.upper[i] : this.lower[i];
  }

  terms(i: number, side: number): number {
    return side > 0 ? this.upperTerms[i] : this.lowerTerms[i];
  }

  isOpen(i: number, side: number): boolean {
    return side > 0 ? this.upper[i] === Infinity : this.lower[i] === -Infinity;
  }

  /** Whether this end is infinite, or so far out that a value fixed there would swamp the bounds of its rows. */
  isRemote(i: number, side: number): boolean {
    return side * this.end(i, side) >= REMOTE;
  }

  set(i: number, side: number, value: number, terms: number): void {
    (side > 0 ? this.upper : this.lower)[i] = value;
    (side > 0 ? this.upperTerms : this.lowerTerms)[i] = Number.isFinite(value) ? terms : 0;
  }

  /** Shrinks the interval to one of its ends. */
  collapse(i: number, side: number): void {
    this.set(i, -side, this.end(i, side), this.terms(i, side));
  }

  /** Adds `amount`, which has these terms, to one end. */
  move(i: number, side: number, amount: number, terms: number): void {
    const total = this.terms(i, side) + terms;
    this.set(i, side, snap(this.end(i, side) + amount, total), total);
  }

  /** Adds `amount` to both ends. A point stays a point. */
  shift(i: number, amount: number, terms: number): void {
    const wasPoint = this.isPoint(i);
    this.move(i, -1, amount, terms);
    if (!wasPoint) this.move(i, 1, amount, terms);
    if (wasPoint || this.lower[i] > this.upper[i]) this.collapse(i, -1);
  }
}
