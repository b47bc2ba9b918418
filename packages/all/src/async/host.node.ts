/// <reference types="node" />
import { cpus } from "node:os";
import { Worker } from "node:worker_threads";
import type { Spawn } from "./messages.js";
import { workerSource } from "./source.js";

export const countCores = (): number => cpus().length;

/** The worker runs from text, since a file beside this one would be left behind by a bundler. */
export const spawn: Spawn = ({ onReply, onLoss }) => {
  const program = `"use strict";
    const serve = ${workerSource()};
    const { parentPort } = require("node:worker_threads");
    parentPort.on("message", (job) => serve(job, (reply) => parentPort.postMessage(reply)));`;
  // The caller's flags, such as --input-type or --import, are not meant for this program.
  const worker = new Worker(program, { eval: true, execArgv: [] })
    .on("message", onReply)
    .on("messageerror", (error) => onLoss(String(error)))
    .on("error", (error) => onLoss(String(error)))
    .on("exit", (code) => onLoss(`it exited with code ${code}`));
  return {
    post: (job) => worker.postMessage(job),
    keepAlive: (keep) => (keep ? worker.ref() : worker.unref()),
    terminate: () => void worker.terminate(),
  };
};
