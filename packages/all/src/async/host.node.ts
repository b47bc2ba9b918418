/// <reference types="node" />
import type { Worker } from "node:worker_threads";
import { processors } from "@opt/kernels";
import type { Spawn } from "./messages.js";

export const countCores = (): number => processors();

/** The worker runs from text, since a file beside this one would be left behind by a bundler. */
async function start(): Promise<Worker> {
  const [{ Worker }, { workerSource }] = await Promise.all([import("node:worker_threads"), import("./source.js")]);
  const program = `"use strict";
    const serve = ${workerSource()};
    const { parentPort } = require("node:worker_threads");
    parentPort.on("message", (job) => serve(job, (reply) => parentPort.postMessage(reply)));`;
  // The caller's flags, such as --input-type or --import, are not meant for this program.
  return new Worker(program, { eval: true, execArgv: [] });
}

/** What is asked of the worker before it exists is done, in order, once it does. */
export const spawn: Spawn = ({ onReply, onLoss }) => {
  const lose = (error: unknown): void => onLoss(String(error));
  const started = start();
  const withWorker = (work: (worker: Worker) => unknown): void => void started.then(work).catch(lose);
  withWorker((worker) =>
    worker
      .on("message", onReply)
      .on("messageerror", lose)
      .on("error", lose)
      .on("exit", (code) => onLoss(`it exited with code ${code}`)),
  );
  return {
    post: (job) => withWorker((worker) => worker.postMessage(job)),
    keepAlive: (keep) => withWorker((worker) => (keep ? worker.ref() : worker.unref())),
    terminate: () => withWorker((worker) => worker.terminate()),
  };
};
