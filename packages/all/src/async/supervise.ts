import { type CanonicalProblem, OptError, type Result, type SolverOptions } from "@opt/core";
import type { SolveOptions } from "../solve.js";
import { cancelledAtOrigin, isSlowToCheck } from "./origin.js";
import { unpackError } from "./packed-error.js";
import type { Pool, Ticket } from "./pool.js";
import { Snapshots } from "./snapshots.js";

/** How long a worker has to answer the stop flag, which it reads between iterations, before it is terminated. */
const GRACE_MS = 50;

export interface Watchers {
  signal?: AbortSignal;
  onProgress?: SolverOptions["onProgress"];
}

/** Browsers let threads share memory only under cross-origin isolation. */
function newStopFlag(): Int32Array | undefined {
  const canShare = typeof SharedArrayBuffer === "function" && globalThis.crossOriginIsolated !== false;
  return canShare ? new Int32Array(new SharedArrayBuffer(4)) : undefined;
}

/** Sees one job through, on the caller's thread: its progress, its cancellation, and its end. */
export function supervise(
  pool: Pool,
  problem: CanonicalProblem,
  options: SolveOptions,
  { signal, onProgress }: Watchers,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    const snapshots = new Snapshots(() => cancelledAtOrigin(problem, options, !isSlowToCheck(problem)));
    if (signal?.aborted) return resolve(snapshots.cancelled());
    const stopFlag = newStopFlag();
    let grace: ReturnType<typeof setTimeout> | undefined;

    const release = (reusable: boolean): void => {
      clearTimeout(grace);
      signal?.removeEventListener("abort", stop);
      pool.release(ticket, reusable);
    };
    const fail = (error: unknown, reusable = false): void => {
      release(reusable);
      reject(error);
    };
    const terminate = (): void => {
      release(false);
      try {
        resolve(snapshots.cancelled());
      } catch (error) {
        reject(error);
      }
    };
    const stop = (): void => {
      if (!stopFlag || pool.isWaiting(ticket)) terminate();
      else {
        Atomics.store(stopFlag, 0, 1);
        grace ??= setTimeout(terminate, GRACE_MS);
      }
    };

    const ticket: Ticket = {
      job: { problem, options, stopFlag, watched: Boolean(signal || onProgress) },
      onLoss: (reason) => fail(new OptError(`the worker of solveAsync was lost: ${reason}`)),
      onReply(reply) {
        if ("result" in reply) {
          release(true);
          resolve(reply.result);
        } else if ("error" in reply) {
          // Only an error thrown on purpose is known to leave the worker sound.
          fail(unpackError(reply.error), reply.error.kind !== undefined);
        } else {
          snapshots.record(reply.progress, reply.snapshot);
          if (!reply.progress || grace !== undefined) return;
          try {
            if (onProgress?.(reply.progress, () => snapshots.current()) === false) stop();
          } catch (error) {
            fail(error);
          }
        }
      },
    };
    signal?.addEventListener("abort", stop);
    pool.submit(ticket);
  });
}
