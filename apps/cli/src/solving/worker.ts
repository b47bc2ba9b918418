// The program of the solving thread.
import { parentPort, workerData } from "node:worker_threads";
import { OptError } from "@opt/all";
import type { Job, Update } from "./messages.js";
import { runTask, type TaskName } from "./tasks.js";

const SECONDS_BETWEEN_UPDATES = 0.1;

const { task, input, cancelFlag } = workerData as Job<TaskName>;
let lastUpdate = 0;

function send(update: Update<TaskName>): void {
  parentPort?.postMessage(update);
}

function report<State extends { seconds: number }>(progress: State, describe: (progress: State) => string): boolean {
  if (progress.seconds - lastUpdate >= SECONDS_BETWEEN_UPDATES) {
    lastUpdate = progress.seconds;
    send({ progress: describe(progress) });
  }
  return Atomics.load(cancelFlag, 0) === 0;
}

try {
  send({ result: runTask(task, input, report) });
} catch (error) {
  // An error loses its class between threads, so those thrown on purpose travel as a message.
  if (!(error instanceof OptError)) throw error;
  send({ refusal: error.message });
}
