import type { Progress, Result } from "@opt/core";
import { solve } from "../solve.js";
import type { Job, Reply } from "./messages.js";
import { cancelledAtOrigin, isSlowToCheck } from "./origin.js";
import { packError } from "./packed-error.js";
import { Reporter } from "./reporter.js";

/** The whole program of a worker: does one job, and answers through `send`. */
export function serve({ problem, options, watched, stopFlag }: Job, send: (reply: Reply) => void): void {
  const reporter = new Reporter(send);
  const onProgress = (progress: Progress, current: () => Result): boolean => {
    if (stopFlag && Atomics.load(stopFlag, 0) !== 0) return false;
    reporter.report(progress, current);
    return true;
  };
  try {
    if (watched && isSlowToCheck(problem)) send({ snapshot: cancelledAtOrigin(problem, options) });
    const result = solve(problem, watched ? { ...options, onProgress } : options);
    reporter.flush();
    send({ result });
  } catch (error) {
    send({ error: packError(error) });
  }
}
