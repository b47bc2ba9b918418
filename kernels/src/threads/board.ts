// How threads share a job. Its tasks are numbered, and each thread takes the next that is free. A task may wait for an
// earlier one, never a later, so there is no deadlock. What a task computes does not depend on who takes it.
// The functions here are sent to the helpers as text, so they may use only their arguments, and name no inner function.

/** The places in the shared integers through which the threads talk. A flag for each task follows the last. */
export const BOARD = {
  /** Rises with each job, and with each letter. */
  bell: 0,
  letters: 1,
  isOpen: 2,
  /** The helpers that are at the job. */
  present: 3,
  next: 4,
  /** One of `STATE`. */
  state: 5,
  /** Rises with each call of a kernel. */
  pulse: 6,
  tasks: 7,
  kernel: 8,
  record: 9,
  lanes: 10,
  pages: 11,
  done: 16,
} as const;

export const STATE = { running: 0, stopped: 1, failed: 2 } as const;
export const MAX_TASKS = 65_536;

/**
 * Works on a task for a few milliseconds at most. Returns −1 if it is finished, −2 to be called again, or an earlier
 * task that it needs, in which case the next call has that as `finished`. Each thread has a `lane` of its own, for
 * scratch.
 */
export type TaskKernel = (record: never, lane: number, task: number, finished: number) => number;

/** What a helper is sent whenever the memory or the list of kernels changes. */
export interface Letter {
  number: number;
  lane: number;
  board: Int32Array;
  memory: WebAssembly.Memory;
  kernels: { module: WebAssembly.Module; name: string }[];
}

/** `goOn` is asked before each call and during each wait. */
export function takeTasks(
  at: typeof BOARD,
  board: Int32Array,
  kernel: TaskKernel,
  lane: number,
  goOn: (isWaiting: boolean) => boolean,
): void {
  for (let task = Atomics.add(board, at.next, 1); task < board[at.tasks]; task = Atomics.add(board, at.next, 1)) {
    for (let reply = -2; reply !== -1; Atomics.add(board, at.pulse, 1)) {
      for (let spins = 0; reply >= 0 && Atomics.load(board, at.done + reply) === 0; spins++) {
        if (spins > 20_000 && Atomics.wait(board, at.done + reply, 0, 20) === "timed-out" && !goOn(true)) return;
      }
      if (!goOn(false)) return;
      reply = kernel(board[at.record] as never, lane, task, reply);
    }
    Atomics.store(board, at.done + task, 1);
    Atomics.notify(board, at.done + task);
  }
}

/** A helper's life from one letter to the next. */
export function help(at: typeof BOARD, states: typeof STATE, take: typeof takeTasks, letter: Letter): void {
  const { number, lane, board, memory } = letter;
  const kernels = letter.kernels.map(
    ({ module, name }) => new WebAssembly.Instance(module, { env: { memory } }).exports[name],
  );
  for (let pages = 0; ; ) {
    const bell = Atomics.load(board, at.bell);
    if (Atomics.load(board, at.letters) !== number) return;
    Atomics.add(board, at.present, 1);
    try {
      if (Atomics.load(board, at.isOpen) && Atomics.load(board, at.letters) === number && lane < board[at.lanes]) {
        // This thread learns of the memory's new size only when it asks.
        if (pages !== board[at.pages]) pages = memory.grow(0);
        take(
          at,
          board,
          kernels[board[at.kernel]] as TaskKernel,
          lane,
          () => Atomics.load(board, at.state) === states.running,
        );
      }
    } catch {
      Atomics.store(board, at.state, states.failed);
    }
    Atomics.sub(board, at.present, 1);
    Atomics.notify(board, at.present);
    Atomics.wait(board, at.bell, bell);
  }
}
