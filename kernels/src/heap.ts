import { Machine } from "./machine.js";
import { compile, type KernelModule } from "./module.js";
import type { F64, I32, Layout, Ref } from "./pointers.js";
import type { TaskKernel } from "./threads/board.js";
import { crew } from "./threads/crew.js";

/** Address 0 stays free to mean "no array". */
const BASE = 16;
/** A heap up to this size is copied out of the shared machine when another needs it. A larger one keeps the machine. */
const MOVABLE_BYTES = 2 ** 19;
/** A machine that has used more than this is let go afterwards. */
const RETAINED_BYTES = 2 ** 26;

/** Making a machine costs as much as a tiny solve, so one of each kind is passed from heap to heap. */
interface Berth {
  idle?: { machine: Machine; tenant?: Heap };
}
const [ORDINARY, SHARED]: Berth[] = [{}, {}];

/** Work that falls into numbered tasks, for a `TaskKernel`. */
export interface Tasks<T> {
  module: KernelModule<T>;
  name: keyof T & string;
  record: number;
  tasks: number;
  flops: number;
}

/**
 * A stack of arrays and records in WebAssembly memory. It needs no disposal: a temporary heap ends with its call,
 * and a lasting one is collected with its owner. Every method but `use` must be called inside `use` or `temporary`.
 */
export class Heap {
  private top = BASE;
  private machine: Machine | undefined;
  private parked: Uint8Array | undefined;
  private busy = false;

  private readonly berth: Berth;

  /**
   * With more than one of `threads`, which must come from `threadsFor`, the memory is shared and `share` may be used.
   */
  constructor(readonly threads = 1) {
    this.berth = threads > 1 ? SHARED : ORDINARY;
  }

  /** Runs `work` on a heap that lasts for this call alone. */
  static temporary<T>(work: (heap: Heap) => T, threads = 1): T {
    const heap = new Heap(threads);
    return heap.use(() => heap.scratch(() => work(heap)));
  }

  /** Runs `work` with this heap's contents in place, at the addresses that they have always had. */
  use<T>(work: () => T): T {
    if (this.busy) return work();
    const machine = this.moveIn();
    this.busy = true;
    try {
      return work();
    } finally {
      this.busy = false;
      this.moveOut(machine);
    }
  }

  private moveIn(): Machine {
    const { berth } = this;
    if (this.machine) {
      if (berth.idle?.tenant === this) berth.idle = undefined;
      return this.machine;
    }
    berth.idle?.tenant?.park();
    const machine = berth.idle?.machine ?? new Machine(berth === SHARED);
    berth.idle = undefined;
    if (this.parked) {
      machine.claim(0, this.parked.length);
      new Uint8Array(machine.buffer).set(this.parked);
      this.parked = undefined;
    }
    this.machine = machine;
    return machine;
  }

  private moveOut(machine: Machine): void {
    const { berth } = this;
    if (this.top <= MOVABLE_BYTES) {
      berth.idle?.tenant?.park();
      berth.idle = { machine, tenant: this };
      if (machine.untouched <= RETAINED_BYTES) return;
      this.park();
      berth.idle = undefined;
    }
    if (machine.isShared && machine.untouched > RETAINED_BYTES) crew.leave(machine.memory);
  }

  private park(): void {
    if (this.top > BASE) this.parked = new Uint8Array(this.buffer, 0, this.top).slice();
    this.machine = undefined;
  }

  private get host(): Machine {
    return this.machine as Machine;
  }

  private get buffer(): ArrayBuffer {
    return this.host.buffer;
  }

  /** Runs `work`, then frees all that it allocated. */
  scratch<T>(work: () => T): T {
    const top = this.top;
    try {
      return work();
    } finally {
      this.top = top;
    }
  }

  kernels<T>(module: KernelModule<T>): T {
    return this.host.link(module);
  }

  /** Does the tasks on this heap's threads. Returns false if `interrupted` says so on the way. */
  share<T>({ module, name, ...job }: Tasks<T>, interrupted?: () => boolean): boolean {
    const kernel = this.kernels(module)[name] as TaskKernel;
    const { memory } = this.host;
    return crew.run({ ...job, memory, module: compile(module, true), name, kernel, lanes: this.threads }, interrupted);
  }

  private allocate(bytes: number): number {
    const start = this.top;
    const end = start + Math.ceil(bytes / 16) * 16;
    this.host.claim(start, end);
    this.top = end;
    return start;
  }

  /** Bytes that hold whatever they held. Room that is mostly left unused then costs nothing. */
  uncleared(bytes: number): number {
    const start = this.top;
    const end = start + Math.ceil(bytes / 16) * 16;
    this.host.reach(end);
    this.top = end;
    return start;
  }

  /** Only the padding at the end is sure to be zero. */
  private forCopy(bytes: number): number {
    if (bytes < 8192) return this.allocate(bytes);
    const start = this.uncleared(bytes - (bytes % 16));
    this.allocate(bytes % 16);
    return start;
  }

  /** That many zeros, or a copy of the given numbers, which must not be a view of this heap. */
  f64(content: number | ArrayLike<number>): F64 {
    if (typeof content === "number") return this.allocate(8 * content) as F64;
    const array = this.forCopy(8 * content.length) as F64;
    this.floats.set(content, array / 8);
    return array;
  }

  i32(content: number | ArrayLike<number>): I32 {
    if (typeof content === "number") return this.allocate(4 * content) as I32;
    const array = this.forCopy(4 * content.length) as I32;
    this.integers.set(content, array / 4);
    return array;
  }

  /** A record for the kernels. Each field lies at the next multiple of its size, as AssemblyScript places it. */
  record<T>(layout: Layout<T>, fields: T): Ref<T> {
    const address = this.allocate(8 * layout.length) as Ref<T>;
    this.rewrite(layout, address, fields);
    return address;
  }

  rewrite<T>(layout: Layout<T>, address: Ref<T>, fields: T): void {
    const { floats, integers } = this.host;
    for (let k = 0, word = address >>> 2; k < layout.length; k++) {
      const value = fields[layout[k][0]] as number;
      if (layout[k][1] === 4) integers[word++] = value;
      else {
        word += 2 + (word & 1);
        floats[(word >>> 1) - 1] = value;
      }
    }
  }

  /** The whole memory, in which an array starts at its address over 8. Valid until the next allocation. */
  get floats(): Float64Array {
    return this.host.floats;
  }

  /** The same, with addresses over 4. */
  get integers(): Int32Array {
    return this.host.integers;
  }

  /** Valid until the next allocation, which may grow the memory. */
  viewF64(array: F64, length: number): Float64Array {
    return new Float64Array(this.buffer, array, length);
  }

  /** Valid until the next allocation. */
  viewI32(array: I32, length: number): Int32Array {
    return new Int32Array(this.buffer, array, length);
  }
}
