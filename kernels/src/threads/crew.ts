import { OptError } from "../errors.js";
import { BOARD, help, type Letter, MAX_TASKS, STATE, type TaskKernel, takeTasks } from "./board.js";
import { processors, startThread, type Thread } from "./host.js";

/** More rarely help, since the solves between the factorisations run on one. */
const USUAL_THREADS = 8;
const MOST_THREADS = 64;
/** A helper takes some 30 ms to start, so none is started before jobs of this many flops in all have gone without. */
const WORTH_STARTING = 3e8;
/** After this many waits of 20 ms in which no kernel has returned, a helper is taken for lost. */
const PATIENCE = 500;

/** The threads to use, of those `wanted`. */
export function threadsFor(wanted: number | undefined): number {
  return processors() === 1 ? 1 : Math.min(wanted ?? Math.min(processors(), USUAL_THREADS), MOST_THREADS);
}

export interface Job {
  memory: WebAssembly.Memory;
  module: WebAssembly.Module;
  name: string;
  /** The same function, in this thread's instance. */
  kernel: TaskKernel;
  record: number;
  tasks: number;
  lanes: number;
  flops: number;
}

/** The helper threads of this thread. They serve one memory at a time. */
export class Crew {
  private helpers: Thread[] = [];
  private board: Int32Array | undefined;
  private memory: WebAssembly.Memory | undefined;
  private kernels: Letter["kernels"] = [];
  /** How many helpers have had the latest letter. */
  private briefed = 0;
  private unaidedFlops = 0;

  constructor(
    private readonly start: typeof startThread = startThread,
    private readonly patience = PATIENCE,
  ) {}

  /** A browser starts a worker's workers only while that worker is idle, so a solve there must await this first. */
  async prepare(threads: number): Promise<void> {
    this.hire(threads - 1);
    await Promise.all(this.helpers.map(({ ready }) => ready));
  }

  private hire(count: number): void {
    const listener = `(letter) => (${help})(${JSON.stringify(BOARD)}, ${JSON.stringify(STATE)}, ${takeTasks}, letter)`;
    try {
      while (this.helpers.length < count) this.helpers.push(this.start(listener));
    } catch {
      // The host allows no more, and the work goes on with those there are.
      this.unaidedFlops = -Infinity;
    }
  }

  /** Ends the helpers if they hold this memory, which would otherwise never be collected. */
  leave(memory: WebAssembly.Memory): void {
    if (memory !== this.memory) return;
    for (const helper of this.helpers) helper.stop();
    [this.helpers, this.board, this.memory, this.kernels, this.briefed] = [[], undefined, undefined, [], 0];
  }

  /** Sees that every helper has the job's memory and kernel. Returns the kernel's number. */
  private brief(board: Int32Array, { memory, module, name }: Job): number {
    let index = this.kernels.findIndex((kernel) => kernel.module === module && kernel.name === name);
    if (index >= 0 && memory === this.memory && this.briefed === this.helpers.length) return index;
    if (index < 0) index = this.kernels.push({ module, name }) - 1;
    const number = Atomics.add(board, BOARD.letters, 1) + 1;
    for (const [k, helper] of this.helpers.entries())
      helper.post({ number, lane: k + 1, board, memory, kernels: this.kernels });
    [this.memory, this.briefed] = [memory, this.helpers.length];
    return index;
  }

  private open(job: Job): Int32Array {
    this.unaidedFlops += job.flops;
    if (this.unaidedFlops >= WORTH_STARTING && this.helpers.length < job.lanes - 1) this.hire(job.lanes - 1);
    this.board ??= new Int32Array(new SharedArrayBuffer(4 * (BOARD.done + MAX_TASKS)));
    const { board } = this;
    board[BOARD.kernel] = this.brief(board, job);
    board[BOARD.record] = job.record;
    board[BOARD.tasks] = job.tasks;
    board[BOARD.lanes] = job.lanes;
    board[BOARD.pages] = job.memory.buffer.byteLength / 65_536;
    board[BOARD.next] = 0;
    board[BOARD.state] = STATE.running;
    board.fill(0, BOARD.done, BOARD.done + job.tasks);
    Atomics.store(board, BOARD.isOpen, 1);
    Atomics.add(board, BOARD.bell, 1);
    Atomics.notify(board, BOARD.bell);
    return board;
  }

  /** Takes part in the job until all its tasks are done. Returns false if it was `interrupted` first. */
  run(job: Job, interrupted?: () => boolean): boolean {
    const board = this.open(job);
    let [pulse, silences] = [-1, 0];
    const goOn = (isWaiting: boolean): boolean => {
      if (isWaiting) [pulse, silences] = [board[BOARD.pulse], pulse === board[BOARD.pulse] ? silences + 1 : 0];
      if (silences >= this.patience) Atomics.store(board, BOARD.state, STATE.failed);
      else if (interrupted?.()) Atomics.compareExchange(board, BOARD.state, STATE.running, STATE.stopped);
      return Atomics.load(board, BOARD.state) === STATE.running;
    };
    try {
      takeTasks(BOARD, board, job.kernel, 0, goOn);
    } catch (error) {
      Atomics.store(board, BOARD.state, STATE.stopped);
      throw error;
    } finally {
      Atomics.store(board, BOARD.isOpen, 0);
      for (let spins = 0, present = 1; present > 0 && silences < this.patience; spins++) {
        present = Atomics.load(board, BOARD.present);
        if (present > 0 && spins > 20_000 && Atomics.wait(board, BOARD.present, present, 20) === "timed-out")
          goOn(true);
      }
    }
    if (board[BOARD.state] !== STATE.failed) return board[BOARD.state] === STATE.running;
    this.leave(job.memory);
    throw new OptError("a helper thread failed or was lost; solve again, or set the option threads to 1");
  }
}

export const crew = /* @__PURE__ */ new Crew();
