// The program of the solving thread.
import { parentPort, workerData } from "node:worker_threads";
import { OptError, type Progress, solve } from "@opt/all";
import type { Job, Update } from "./messages.js";

const SECONDS_BETWEEN_UPDATES = 0.1;

const { problem, options, cancelFlag } = workerData as Job;
let lastUpdate = 0;

function send(update: Update): void {
  parentPort?.postMessage(update);
}

function onProgress(progress: Progress): boolean {
  if (progress.seconds - lastUpdate >= SECONDS_BETWEEN_UPDATES) {
    lastUpdate = progress.seconds;
    send({ progress });
  }
  return Atomics.load(cancelFlag, 0) === 0;
}

try {
  send({ result: solve(problem, { ...options, onProgress }) });
} catch (error) {
  // An error loses its class between threads, so those thrown on purpose travel as a message.
  if (!(error instanceof OptError)) throw error;
  send({ refusal: error.message });
}
