import { LimitError } from "./errors.js";
import { vectorKernels } from "./generated/vector.js";
import { compile, type KernelModule } from "./module.js";

const PAGE = 65536;
const CLEARED_AHEAD = 4096;

/** A page short of the 4 GiB that 32-bit addresses reach, so that the end of an array never wraps to 0. */
export const MAX_HEAP_BYTES = 2 ** 32 - PAGE;

const inGiB = (bytes: number): string => `${(bytes / 2 ** 30).toPrecision(3)} GiB`;

/** One WebAssembly memory, with the kernel modules that have been linked to it. */
export class Machine {
  readonly memory: WebAssembly.Memory;
  private readonly linked = new Map<KernelModule<unknown>, unknown>();
  /** Replaced whenever the memory grows. Unless it is shared, the old one is then detached. */
  buffer: ArrayBuffer;
  /** Views of the whole buffer, since making a view costs as much as a small loop. */
  floats: Float64Array;
  integers: Int32Array;
  /**
   * V8 does not count shared memory when it decides to collect. It counts this, which is never touched and so takes no
   * room.
   */
  ballast: ArrayBuffer | undefined;
  /** No byte from here on has ever been handed out, so all of them are still zero. */
  untouched = 0;
  /** Bytes that have been cleared, and not handed out since. */
  private readonly clean = { from: 0, to: 0 };

  constructor(readonly isShared: boolean) {
    this.memory = new WebAssembly.Memory(isShared ? { initial: 16, maximum: 65_536, shared: true } : { initial: 16 });
    this.buffer = this.memory.buffer;
    this.floats = new Float64Array(this.buffer);
    this.integers = new Int32Array(this.buffer);
  }

  link<T>(module: KernelModule<T>): T {
    let functions = this.linked.get(module);
    if (!functions) {
      functions = new WebAssembly.Instance(compile(module, this.isShared), { env: { memory: this.memory } }).exports;
      this.linked.set(module, functions);
    }
    return functions as T;
  }

  /** Makes the bytes from `start` up to `end` exist and be zero. */
  claim(start: number, end: number): void {
    if (start !== this.clean.from || end > this.clean.to) this.clear(start, end);
    this.clean.from = end;
  }

  /** Makes the bytes up to `end` exist. */
  reach(end: number): void {
    if (end > 4 * this.integers.length) this.grow(end);
    this.untouched = Math.max(this.untouched, end);
    this.clean.from = this.clean.to = end;
  }

  /** Clears a little more than was asked for, since a run of small arrays is cheaper to clear at once. */
  private clear(start: number, end: number): void {
    if (end > 4 * this.integers.length) this.grow(end);
    const to = Math.min(end + CLEARED_AHEAD, 4 * this.integers.length);
    const dirty = Math.min(to, this.untouched) - start;
    // JavaScript fills shared memory an entry at a time.
    if (dirty > 0 && this.isShared) this.link(vectorKernels).clearBytes(start, dirty);
    else if (dirty > 0) this.integers.fill(0, start / 4, (start + dirty) / 4);
    this.untouched = Math.max(this.untouched, to);
    this.clean.to = to;
  }

  private grow(bytes: number): void {
    if (!(bytes <= MAX_HEAP_BYTES)) {
      throw new LimitError(`the problem needs ${inGiB(bytes)} of working memory, over the limit of 4 GiB`);
    }
    // Growing is slow, so ask for room to spare first.
    for (const size of [Math.min(MAX_HEAP_BYTES, 2 * bytes, bytes + 2 ** 28), bytes]) {
      try {
        this.memory.grow(Math.ceil((size - this.buffer.byteLength) / PAGE));
        this.buffer = this.memory.buffer;
        this.floats = new Float64Array(this.buffer);
        this.integers = new Int32Array(this.buffer);
        if (this.isShared && size > 2 ** 25) this.ballast = new ArrayBuffer(Math.min(this.buffer.byteLength, 2 ** 30));
        return;
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
      }
    }
    throw new LimitError(`the problem needs ${inGiB(bytes)} of working memory, which the host refuses`);
  }
}
