import { type BallcoverKernels, ballcoverKernels, type F64, f64At, type Heap } from "@opt/kernels";
import type { SignedBalls } from "../input.js";
import type { Ball } from "./active-set.js";
import { Contenders } from "./contenders.js";
import { addMultiple, zeros } from "./vectors.js";
import { BallWindow, type Source } from "./window.js";

/** From this dimension, a bound on a ball's reach is much cheaper than the reach itself. */
const BOUNDED_DIMENSION = 8;
/** Centres beyond this magnitude, or below its inverse, are rescaled so that fourth powers stay in range. */
const SAFE_MAGNITUDE = 2 ** 100;
const CENTROID_SAMPLE = 1024;
/** The rates of a block are worked out for this many balls at a time. */
const RATE_ROWS = 256;

/** Receives ‖d‖, dᵀa and dᵀb in turn, with d = p − x, for the `count` balls from `first` on. */
export type RatesVisitor = (first: number, count: number, rates: Float64Array, radii: Float64Array) => void;

/**
 * The given balls, and the passes over them. Centres and radii are measured from the largest ball: it is the nearest
 * to the answer, so every distance that matters keeps its digits. Nothing else may allocate in the heap meanwhile.
 */
export class Cloud {
  readonly count: number;
  readonly dimension: number;
  /** The index of the largest ball. */
  readonly largest: number;
  private readonly largestRadius: number;
  private readonly unit: number;
  private readonly source: Source;
  private readonly kernels: BallcoverKernels;
  private readonly window: BallWindow;
  private readonly contenders: Contenders | undefined;
  private readonly directions: F64;
  private readonly rates: F64;

  constructor(balls: SignedBalls, heap: Heap) {
    const { count, dimension } = balls;
    let { coordinates, radii, magnitude } = balls;
    let largest = 0;
    for (let i = 0; radii && i < count; i++) if (radii[i] > radii[largest]) largest = i;
    const largestRadius = radii?.[largest] ?? 0;
    // The centres alone set the unit: a ball that is smaller than the largest by more than their spread never matters.
    const safe = magnitude === 0 || (magnitude < SAFE_MAGNITUDE && magnitude > 1 / SAFE_MAGNITUDE);
    const unit = safe ? 1 : 2 ** Math.floor(Math.log2(magnitude));
    if (!safe) {
      coordinates = coordinates.map((value) => value / unit);
      radii = radii?.map((radius) => Math.max(-SAFE_MAGNITUDE, (radius - largestRadius) / unit));
    }
    const origin = zeros(dimension);
    for (let j = 0; j < dimension; j++) origin[j] = coordinates[largest * dimension + j];

    this.count = count;
    this.dimension = dimension;
    this.largest = largest;
    this.largestRadius = largestRadius;
    this.unit = unit;
    this.source = { count, dimension, coordinates, radii, origin, originRadius: radii?.[largest] ?? 0 };
    this.kernels = heap.kernels(ballcoverKernels);
    this.window = new BallWindow(this.source, heap);
    if (dimension >= BOUNDED_DIMENSION) this.contenders = new Contenders(count, this.window, this.kernels, heap);
    this.directions = heap.f64(2 * dimension + 3 * RATE_ROWS);
    this.rates = f64At(this.directions, 2 * dimension);
    this.window.open(heap);
  }

  ball(index: number): Ball {
    const { dimension, coordinates, radii, origin, originRadius } = this.source;
    const center = origin.slice();
    for (let j = 0; j < dimension; j++) center[j] = coordinates[index * dimension + j] - origin[j];
    return { index, center, radius: (radii?.[index] ?? 0) - originRadius };
  }

  /** The mean of an evenly spaced sample of the centres. */
  centroid(): number[] {
    const size = Math.min(this.count, CENTROID_SAMPLE);
    const mean = zeros(this.dimension);
    for (let k = 0; k < size; k++) addMultiple(mean, 1 / size, this.ball(Math.floor((k * this.count) / size)).center);
    return mean;
  }

  toLocal(center: Float64Array): number[] {
    return this.source.origin.map((value, j) => center[j] / this.unit - value);
  }

  toCenter(x: readonly number[]): Float64Array {
    return new Float64Array(this.source.origin.map((value, j) => (value + x[j]) * this.unit));
  }

  toRadius(z: number): number {
    return z * this.unit + this.largestRadius;
  }

  /** The ball of largest reach (1 − tolerance)·‖p − x‖ + r, if that is above `floor`. Otherwise −1, and `floor`. */
  farthest(x: readonly number[], floor: number, tolerance: number): { index: number; reach: number } {
    const { window, count } = this;
    window.aim(x, floor);
    if (this.contenders) return { index: this.contenders.farthest(x, 1 - tolerance), reach: window.record };
    let index = -1;
    for (let first = 0; first < count; first += window.rows) {
      const size = Math.min(window.rows, count - first);
      window.show(first, size);
      const winner = this.kernels.farthestBall(window.block, size, 1 - tolerance);
      if (winner >= 0) index = first + winner;
    }
    return { index, reach: window.record };
  }

  visitRates(x: readonly number[], a: readonly number[], b: readonly number[], visit: RatesVisitor): void {
    const { window, count, directions } = this;
    const second = f64At(directions, this.dimension);
    window.aim(x, 0);
    window.write(directions, a);
    window.write(second, b);
    const rates = window.view(this.rates, 3 * RATE_ROWS);
    for (let first = 0; first < count; first += window.rows) {
      const size = Math.min(window.rows, count - first);
      window.show(first, size);
      for (let row = 0; row < size; row += RATE_ROWS) {
        const rows = Math.min(RATE_ROWS, size - row);
        this.kernels.ballRates(window.block, row, rows, directions, second, this.rates);
        visit(first + row, rows, rates, window.view(f64At(window.fields.radii, row), rows));
      }
    }
  }
}
