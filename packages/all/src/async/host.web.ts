import type { Spawn } from "./messages.js";
import { workerSource } from "./source.js";

const REFUSAL = "it could not start; a Content Security Policy must allow worker-src blob:";

let address: string | undefined;

export const countCores = (): number => globalThis.navigator?.hardwareConcurrency ?? 1;

/** A blob needs nothing from a bundler, and has the page's origin even when the library comes from another. */
function programAddress(): string {
  const program = `"use strict";
    const serve = ${workerSource()};
    onmessage = ({ data }) => serve(data, (reply) => postMessage(reply));
    onmessageerror = () => { throw new Error("the problem did not reach it"); };`;
  return URL.createObjectURL(new Blob([program], { type: "text/javascript" }));
}

export const spawn: Spawn = ({ onReply, onLoss }) => {
  address ??= programAddress();
  const worker = new Worker(address, { name: "@opt solver" });
  worker.onmessage = ({ data }) => onReply(data);
  worker.onmessageerror = () => onLoss("its reply could not be read");
  worker.onerror = (event) => {
    event.preventDefault();
    onLoss(event.message ?? REFUSAL);
  };
  return { post: (job) => worker.postMessage(job), keepAlive: () => {}, terminate: () => worker.terminate() };
};
