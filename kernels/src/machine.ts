import { LimitError } from "./errors.js";

/** WebAssembly code, embedded as text and compiled on first use. T is the interface of its functions. */
export interface KernelModule<T> {
  readonly base64: string;
  compiled?: WebAssembly.Module;
  /** Never set: it carries the type. */
  readonly functions?: T;
}

const PAGE = 65536;
const CLEARED_AHEAD = 4096;

/** A page short of the 4 GiB that 32-bit addresses reach, so that the end of an array never wraps to 0. */
export const MAX_HEAP_BYTES = 2 ** 32 - PAGE;

function decode(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

const inGiB = (bytes: number): string => `${(bytes / 2 ** 30).toPrecision(3)} GiB`;

/** One WebAssembly memory, with the kernel modules that have been linked to it. */
export class Machine {
  private readonly memory = new WebAssembly.Memory({ initial: 16 });
  private readonly linked = new Map<KernelModule<unknown>, unknown>();
  /** Replaced, and the old one detached, whenever the memory grows. */
  buffer: ArrayBuffer = this.memory.buffer;
  /** Views of the whole buffer, since making a view costs as much as a small loop. */
  floats = new Float64Array(this.buffer);
  integers = new Int32Array(this.buffer);
  /** No byte from here on has ever been handed out, so all of them are still zero. */
  untouched = 0;
  /** Bytes that have been cleared, and not handed out since. */
  private readonly clean = { from: 0, to: 0 };

  link<T>(module: KernelModule<T>): T {
    let functions = this.linked.get(module);
    if (!functions) {
      module.compiled ??= new WebAssembly.Module(decode(module.base64));
      functions = new WebAssembly.Instance(module.compiled, { env: { memory: this.memory } }).exports;
      this.linked.set(module, functions);
    }
    return functions as T;
  }

  /** Makes the bytes from `start` up to `end` exist and be zero. */
  claim(start: number, end: number): void {
    if (start !== this.clean.from || end > this.clean.to) this.clear(start, end);
    this.clean.from = end;
  }

  /** Clears a little more than was asked for, since a run of small arrays is cheaper to clear at once. */
  private clear(start: number, end: number): void {
    if (end > 4 * this.integers.length) this.grow(end);
    const to = Math.min(end + CLEARED_AHEAD, 4 * this.integers.length);
    if (start < this.untouched) this.integers.fill(0, start / 4, Math.min(to, this.untouched) / 4);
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
        return;
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
      }
    }
    throw new LimitError(`the problem needs ${inGiB(bytes)} of working memory, which the host refuses`);
  }
}
