import { BallBlock, type BallcoverKernels, ballcoverKernels, type F64, f64At, type Heap, type Ref } from "@opt/kernels";
import type { SignedBalls } from "../input.js";
import type { Ball } from "./active-set.js";
import { addMultiple, distance, zeros } from "./vectors.js";

/** Up to this many coordinates are copied into the heap once. For more, fresh pages cost more than all the passes. */
const RESIDENT_NUMBERS = 2 ** 18;
/** A larger set goes through a window of this many, which stays in the cache. */
const WINDOW_NUMBERS = 2 ** 14;
/** From this dimension, a bound on a ball's reach is much cheaper than the reach itself. */
const BOUNDED_DIMENSION = 8;
/** Covers the rounding in those bounds. */
const BOUND_MARGIN = 1e-12;
/** Data beyond this magnitude, or below its inverse, are rescaled so that fourth powers stay in range. */
const SAFE_MAGNITUDE = 2 ** 100;
const CENTROID_SAMPLE = 1024;
const NO_BOUNDS = 0 as F64;

/** Receives ‖d‖, dᵀa and dᵀb in turn, with d = p − x, for the balls from `first` on. */
export type RatesVisitor = (first: number, count: number, rates: Float64Array, radii: Float64Array) => void;

/**
 * The given balls, and the passes over them. Centres and radii are measured from the largest ball: it is the nearest
 * to the answer, so every distance that matters keeps its digits. Nothing else may allocate in the heap meanwhile.
 */
export class Cloud {
  readonly count: number;
  readonly dimension: number;
  readonly largest: number;
  private readonly unit: number;
  private readonly coordinates: Float64Array;
  private readonly radii: Float64Array | undefined;
  private readonly origin: Float64Array;
  private readonly originRadius: number;

  private readonly kernels: BallcoverKernels;
  private readonly rows: number;
  private readonly fields: BallBlock;
  private readonly block: Ref<BallBlock>;
  private readonly record: F64;
  private readonly directions: F64;
  private readonly rates: F64;
  /** Ball i reaches no further than bounds[i] + travelled, by the triangle inequality. */
  private readonly bounds: F64;
  private travelled = 0;
  private previous: readonly number[] | undefined;
  /** The whole heap, indexed by address / 8. */
  private readonly memory: Float64Array;

  constructor(balls: SignedBalls, heap: Heap) {
    const { count, dimension, coordinates, radii } = balls;
    let largest = 0;
    let magnitude = balls.magnitude;
    for (let i = 0; radii && i < count; i++) {
      if (radii[i] > radii[largest]) largest = i;
      magnitude = Math.max(magnitude, Math.abs(radii[i]));
    }
    const safe = magnitude === 0 || (magnitude < SAFE_MAGNITUDE && magnitude > 1 / SAFE_MAGNITUDE);
    this.unit = safe ? 1 : 2 ** Math.floor(Math.log2(magnitude));
    this.coordinates = safe ? coordinates : coordinates.map((value) => value / this.unit);
    this.radii = safe ? radii : radii?.map((value) => value / this.unit);
    this.count = count;
    this.dimension = dimension;
    this.largest = largest;
    this.origin = this.coordinates.subarray(largest * dimension, (largest + 1) * dimension);
    this.originRadius = this.radii?.[largest] ?? 0;

    this.kernels = heap.kernels(ballcoverKernels);
    this.rows = coordinates.length <= RESIDENT_NUMBERS ? count : Math.ceil(WINDOW_NUMBERS / dimension);
    this.fields = {
      dimension,
      centers: heap.f64(this.rows * dimension),
      radii: heap.f64(this.rows),
      origin: heap.f64(this.origin),
      x: heap.f64(dimension),
    };
    this.block = heap.record(BallBlock, this.fields);
    this.directions = heap.f64(2 * dimension);
    this.rates = heap.f64(3 * this.rows);
    this.bounds = dimension >= BOUNDED_DIMENSION ? heap.f64(count) : NO_BOUNDS;
    this.record = heap.f64(1);
    this.memory = heap.viewF64(0 as F64, this.record / 8 + 1);
    if (this.bounds !== NO_BOUNDS) this.view(this.bounds, count).fill(Infinity);
    if (this.rows === count) this.load(0, 0, count);
  }

  ball(index: number): Ball {
    const center: number[] = [];
    for (let j = 0; j < this.dimension; j++) center.push(this.coordinates[index * this.dimension + j] - this.origin[j]);
    return { index, center, radius: (this.radii?.[index] ?? 0) - this.originRadius };
  }

  /** The mean of an evenly spaced sample of the centres. */
  centroid(): number[] {
    const size = Math.min(this.count, CENTROID_SAMPLE);
    const mean = zeros(this.dimension);
    for (let k = 0; k < size; k++) addMultiple(mean, 1 / size, this.ball(Math.floor((k * this.count) / size)).center);
    return mean;
  }

  toLocal(center: Float64Array): number[] {
    return Array.from(center, (value, j) => value / this.unit - this.origin[j]);
  }

  toCenter(x: readonly number[]): Float64Array {
    return this.origin.map((value, j) => (value + x[j]) * this.unit);
  }

  toRadius(z: number): number {
    return (z + this.originRadius) * this.unit;
  }

  /** The ball of largest reach (1 − tolerance)·‖p − x‖ + r, if that is above `floor`. Otherwise −1, and `floor`. */
  farthest(x: readonly number[], floor: number, tolerance: number): { index: number; reach: number } {
    const { memory, count, rows, record } = this;
    memory.set(x, this.fields.x / 8);
    memory[record / 8] = floor;
    if (this.previous) this.travelled += distance(x, this.previous) * (1 + BOUND_MARGIN);
    this.previous = x.slice();
    let index = -1;
    for (let first = 0; first < count; first += rows) {
      const size = Math.min(rows, count - first);
      const best = memory[record / 8];
      const safe = best - this.travelled - BOUND_MARGIN * (Math.abs(best) + this.travelled);
      const bounds = this.bounds === NO_BOUNDS ? NO_BOUNDS : f64At(this.bounds, first);
      if (rows < count) this.loadUnsafe(first, size, bounds, safe);
      const winner = this.kernels.farthestBall(this.block, size, 1 - tolerance, record, bounds, safe, this.travelled);
      if (winner >= 0) index = first + winner;
    }
    return { index, reach: memory[record / 8] };
  }

  visitRates(x: readonly number[], a: readonly number[], b: readonly number[], visit: RatesVisitor): void {
    const { memory, count, rows, directions } = this;
    const second = f64At(directions, this.dimension);
    memory.set(x, this.fields.x / 8);
    memory.set(a, directions / 8);
    memory.set(b, second / 8);
    const rates = this.view(this.rates, 3 * rows);
    const radii = this.view(this.fields.radii, rows);
    for (let first = 0; first < count; first += rows) {
      const size = Math.min(rows, count - first);
      if (rows < count) this.load(first, 0, size);
      this.kernels.ballRates(this.block, size, directions, second, this.rates);
      visit(first, size, rates, radii);
    }
  }

  private view(array: F64, length: number): Float64Array {
    return this.memory.subarray(array / 8, array / 8 + length);
  }

  /** Loads those runs of a block that the kernel will read. */
  private loadUnsafe(first: number, size: number, bounds: F64, safe: number): void {
    if (bounds === NO_BOUNDS) {
      this.load(first, 0, size);
      return;
    }
    const { memory } = this;
    const at = bounds / 8;
    for (let i = 0; i < size; i++) {
      const from = i;
      while (i < size && !(memory[at + i] <= safe)) i++;
      if (i > from) this.load(first, from, i);
    }
  }

  /** Fills rows `from` up to `to` of the window, for the block that starts at ball `first`. */
  private load(first: number, from: number, to: number): void {
    const { memory, dimension: n, radii, originRadius } = this;
    memory.set(this.coordinates.subarray((first + from) * n, (first + to) * n), this.fields.centers / 8 + from * n);
    const at = this.fields.radii / 8;
    for (let i = from; radii && i < to; i++) memory[at + i] = radii[first + i] - originRadius;
  }
}
