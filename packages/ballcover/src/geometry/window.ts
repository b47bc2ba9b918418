import { BallBlock, type F64, type Heap, type Ref } from "@opt/kernels";

/** Up to this many coordinates are copied into the heap once. For more, fresh pages cost more than all the passes. */
const RESIDENT_NUMBERS = 2 ** 18;
/** A larger set goes through a window of this many, which stays in the cache. */
const WINDOW_NUMBERS = 2 ** 14;
/** Copying this many numbers that nobody reads is cheaper than starting another copy. */
const BRIDGED_NUMBERS = 768;

/** The balls, in safe units, with the one from which they are measured. */
export interface Source {
  count: number;
  dimension: number;
  coordinates: Float64Array;
  radii: Float64Array | undefined;
  origin: number[];
  originRadius: number;
}

/** The block of balls that the kernels see: all of them, or a part at a time. */
export class BallWindow {
  /** The most balls in a block. */
  readonly rows: number;
  readonly fields: BallBlock;
  readonly block: Ref<BallBlock>;
  /** The heap, indexed by address / 8. Set by `open`. */
  memory!: Float64Array;

  constructor(
    private readonly source: Source,
    heap: Heap,
  ) {
    const { count, dimension, origin } = source;
    this.rows = count * dimension <= RESIDENT_NUMBERS ? count : Math.ceil(WINDOW_NUMBERS / dimension);
    const centers = heap.f64(this.rows * dimension);
    const radii = heap.f64(this.rows);
    this.fields = { dimension, centers, radii, origin: heap.f64(origin), x: heap.f64(dimension), record: heap.f64(1) };
    this.block = heap.record(BallBlock, this.fields);
  }

  /** To be called after the last allocation in the heap, since growth detaches views. */
  open(heap: Heap): void {
    this.memory = heap.viewF64(0 as F64, heap.f64(0) / 8);
    if (!this.slides) this.copy(0, 0, this.rows);
  }

  get slides(): boolean {
    return this.rows < this.source.count;
  }

  get record(): number {
    return this.memory[this.fields.record / 8];
  }

  /** Sets the point from which the kernels measure, and the reach that a ball must beat. */
  aim(x: readonly number[], floor: number): void {
    this.write(this.fields.x, x);
    this.memory[this.fields.record / 8] = floor;
  }

  write(array: F64, values: readonly number[]): void {
    for (let j = 0; j < values.length; j++) this.memory[array / 8 + j] = values[j];
  }

  view(array: F64, length: number): Float64Array {
    return this.memory.subarray(array / 8, array / 8 + length);
  }

  /** Shows the `size` balls from `first` on. */
  show(first: number, size: number): void {
    if (this.slides) this.copy(first, 0, size);
  }

  /** Shows only the listed rows, which ascend, of the block that starts at ball `first`. */
  showListed(first: number, list: Int32Array, length: number): void {
    for (let k = 0; this.slides && k < length; ) {
      const from = list[k++];
      while (k < length && (list[k] - list[k - 1] - 1) * this.source.dimension <= BRIDGED_NUMBERS) k++;
      this.copy(first, from, list[k - 1] + 1);
    }
  }

  private copy(first: number, from: number, to: number): void {
    const { memory, fields } = this;
    const { dimension: n, coordinates, radii, originRadius } = this.source;
    memory.set(coordinates.subarray((first + from) * n, (first + to) * n), fields.centers / 8 + from * n);
    const at = fields.radii / 8;
    for (let i = from; radii && i < to; i++) memory[at + i] = radii[first + i] - originRadius;
  }
}
