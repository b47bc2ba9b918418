import { Worker } from "node:worker_threads";
import { OptError } from "@opt/all";
import { StatusLine } from "../display/progress.js";
import { complain } from "../terminal.js";
import type { Job, Update } from "./messages.js";
import type { InputOf, ResultOf, TaskName } from "./tasks.js";

/** `npm run` and `npx` pass on a Ctrl-C that the terminal has already delivered. Signals this close are one press. */
const ECHO_MILLISECONDS = 200;

/** Calls `onFirst` at the first Ctrl-C, and lets the second end the process. */
function catchFirstInterrupt(onFirst: () => void): () => void {
  let caught = false;
  const release = (): void => void process.off("SIGINT", listener);
  const listener = (): void => {
    if (caught) return;
    caught = true;
    setTimeout(release, ECHO_MILLISECONDS).unref();
    onFirst();
  };
  process.on("SIGINT", listener);
  return () => {
    if (!caught) release();
  };
}

/** Solves on another thread, which leaves this one free to show progress and to hear Ctrl-C. */
export async function solveInterruptibly<Name extends TaskName>(
  task: Name,
  input: InputOf<Name>,
): Promise<ResultOf<Name>> {
  const job: Job<Name> = { task, input, cancelFlag: new Int32Array(new SharedArrayBuffer(4)) };
  const line = new StatusLine(process.stderr);
  const stopCatching = catchFirstInterrupt(() => {
    Atomics.store(job.cancelFlag, 0, 1);
    line.close();
    complain("stopping after this iteration; press Ctrl-C again to quit at once");
  });
  try {
    return await new Promise<ResultOf<Name>>((resolve, reject) => {
      line.show("Solving; Ctrl-C stops with the best point so far");
      new Worker(new URL("./worker.js", import.meta.url), { workerData: job })
        .on("message", (update: Update<Name>) => {
          if ("progress" in update) line.show(update.progress);
          else if ("result" in update) resolve(update.result);
          else reject(new OptError(update.refusal));
        })
        .on("error", reject);
    });
  } finally {
    stopCatching();
    line.close();
  }
}
