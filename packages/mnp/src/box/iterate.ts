import type { ScaledMatrix } from "../algebra/matrix.js";
import { clamp, norm, powerOfTwoNear } from "../algebra/numbers.js";
import type { Bounds } from "../input.js";

/**
 * A point of the box, with its residual and gradient, in units in which the columns and b have a length of about 1.
 * A coordinate that is not free rests at a bound or, until an update first moves it, at 0 between its bounds.
 */
export class Iterate {
  /** What b was divided by. */
  readonly unit: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly x: Float64Array;
  /** The set J. */
  readonly free: Uint8Array;
  freeCount = 0;
  /** Coordinates that rounding sends back as soon as they enter. Updates pass them over. */
  readonly barred: Uint8Array;
  /** b − Ax. */
  readonly shortfall: Float64Array;
  /** Aᵀ(b − Ax), the negative gradient, as of the last `price`. */
  readonly descent: Float64Array;
  /** ‖b − Ax‖ and the size of its rounding error, as of the last `refresh`. */
  distance = 0;
  noise = 0;
  /** The distance at the resting point. No coordinate of a well-conditioned answer is much larger. */
  readonly reach: number;
  private priceNoise = 0;
  private readonly b: Float64Array;
  private readonly targetNorm: number;
  /** |A|ᵀ|b|. */
  private readonly magnitudes: Float64Array;

  constructor(
    readonly matrix: ScaledMatrix,
    b: Float64Array,
    private readonly bounds: Bounds,
    private readonly tolerance: number,
  ) {
    const { rows, columns, units, norms } = matrix;
    let largest = 0;
    for (let i = 0; i < rows; i++) largest = Math.max(largest, Math.abs(b[i]));
    for (let j = 0; j < columns; j++) {
      if (norms[j] > 0) largest = Math.max(largest, Math.abs(clamp(0, bounds.lower[j], bounds.upper[j])) * units[j]);
    }
    this.unit = powerOfTwoNear(largest);
    this.b = b.slice();
    for (let i = 0; i < rows; i++) this.b[i] /= this.unit;
    this.targetNorm = norm(this.b);
    this.lower = new Float64Array(columns);
    this.upper = new Float64Array(columns);
    for (let j = 0; j < columns; j++) {
      if (norms[j] === 0) continue; // A zero column is held still.
      this.lower[j] = this.scaled(j, bounds.lower[j]);
      this.upper[j] = this.scaled(j, bounds.upper[j]);
    }
    this.x = new Float64Array(columns);
    this.free = new Uint8Array(columns);
    this.barred = new Uint8Array(columns);
    this.shortfall = new Float64Array(rows);
    this.descent = new Float64Array(columns);
    this.magnitudes = new Float64Array(columns);
    matrix.absoluteTransposeTimes(this.b, this.magnitudes);
    this.rest();
    this.reach = this.distance;
  }

  private scaled(j: number, value: number): number {
    return (value / this.unit) * this.matrix.units[j];
  }

  /** Moves to the point of the box that is nearest to 0, with no coordinate free. */
  rest(): void {
    for (let j = 0; j < this.x.length; j++) this.x[j] = clamp(0, this.lower[j], this.upper[j]);
    this.free.fill(0);
    this.barred.fill(0);
    this.freeCount = 0;
    this.refresh();
  }

  /**
   * From rest, moves every coordinate off its bounds by the likely size of the answer, or to the middle if that is
   * nearer. That size lies between `reach`, if one column does the work, and reach/√n, if all share it.
   */
  moveInside(): void {
    const { x, lower, upper } = this;
    const typical = this.reach / x.length ** 0.25;
    for (let j = 0; j < x.length; j++) {
      if (lower[j] === upper[j]) continue;
      const margin = Math.min(typical / this.matrix.norms[j], (upper[j] - lower[j]) / 2);
      this.place(j, clamp(x[j], lower[j] + margin, upper[j] - margin));
    }
    this.refresh();
  }

  /** From rest, moves to a point in the caller's units, unless that is so far out that its residual is all rounding. */
  moveTo(start: Float64Array): void {
    for (let j = 0; j < start.length; j++) if (start[j] !== 0) this.place(j, this.scaled(j, start[j]));
    this.refresh();
    if (!(this.noise <= 1e-8 * this.reach)) this.rest();
  }

  /** Sets a coordinate, within its bounds. It is free unless it lands on one. */
  place(j: number, value: number): void {
    this.x[j] = clamp(value, this.lower[j], this.upper[j]);
    const free = +(value > this.lower[j] && value < this.upper[j]);
    this.freeCount += free - this.free[j];
    this.free[j] = free;
  }

  /** Computes the residual afresh from x, so that no error builds up. */
  refresh(): void {
    const { x, b, shortfall } = this;
    this.matrix.addProduct(b, -1, x, shortfall);
    this.distance = norm(shortfall);
    this.noise = Number.EPSILON * (this.targetNorm + norm(x));
  }

  /** Computes `descent`, from the residual or from a cleaner version of it, whose error is `noise`. */
  price(shortfall = this.shortfall, noise = this.noise): void {
    this.matrix.transposeTimes(shortfall, this.descent);
    this.priceNoise = noise;
  }

  /** Whether the rounding of the residual, and not the tolerance, hides the sign of a slope that is not free. */
  get inDoubt(): boolean {
    const { noise, distance, descent, free, lower, upper } = this;
    if (noise <= Math.max(this.tolerance, 1e-13) * distance || distance <= 32 * noise) return false;
    return descent.some((value, j) => !free[j] && lower[j] < upper[j] && Math.abs(value) <= 4 * noise);
  }

  /** The descent along coordinate j, or 0 if a bound is in the way or it is within the tolerance. */
  slope(j: number): number {
    const descent = this.descent[j];
    if (this.barred[j] || this.x[j] === (descent > 0 ? this.upper[j] : this.lower[j])) return 0;
    const length = this.matrix.norms[j];
    const negligible = this.tolerance * Math.min(length * this.distance, this.magnitudes[j]) + length * this.priceNoise;
    return Math.abs(descent) > negligible ? descent : 0;
  }

  /** The coordinate of the greatest slope among the free ones, or among the others; -1 if all are level. */
  steepest(free: boolean): number {
    let best = -1;
    for (let j = 0, greatest = 0; j < this.x.length; j++) {
      if (this.free[j] !== +free || Math.abs(this.descent[j]) <= greatest || this.slope(j) === 0) continue;
      greatest = Math.abs(this.descent[j]);
      best = j;
    }
    return best;
  }

  /** A 53-bit hash of the partition into free coordinates, and those at each bound. */
  partitionKey(): number {
    let low = 1;
    let high = 1;
    for (let j = 0; j < this.x.length; j++) {
      const side = this.free[j] ? 1 : this.x[j] === this.upper[j] ? 2 : this.x[j] === this.lower[j] ? 3 : 4;
      low = Math.imul(low ^ (low >>> 15) ^ side, 0x9e3779b1);
      high = Math.imul(high ^ (high >>> 13) ^ side, 0x85ebca6b);
    }
    return (high >>> 11) * 2 ** 32 + (low >>> 0);
  }

  /** The point in the caller's units. */
  unscale(): { x: Float64Array; residual: Float64Array; residualNorm: number; gradient: Float64Array } {
    const { unit } = this;
    const { units, norms } = this.matrix;
    const { lower, upper } = this.bounds;
    const x = this.x.slice();
    const gradient = this.descent.slice();
    for (let j = 0; j < x.length; j++) {
      gradient[j] = 0 - gradient[j] * unit * units[j];
      // A bound may have underflowed in scaling, so it is copied.
      const atUpper = x[j] === this.upper[j] && (x[j] > this.lower[j] || this.descent[j] > 0);
      if (norms[j] > 0 && atUpper) x[j] = upper[j];
      else if (norms[j] > 0 && x[j] === this.lower[j]) x[j] = lower[j];
      else x[j] = clamp((x[j] / units[j]) * unit, lower[j], upper[j]);
    }
    const residual = this.shortfall.slice();
    for (let i = 0; i < residual.length; i++) residual[i] = 0 - residual[i] * unit;
    return { x, residual, residualNorm: this.distance * unit, gradient };
  }
}
