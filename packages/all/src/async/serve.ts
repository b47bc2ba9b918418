import type { CanonicalProblem, Progress, Result } from "@opt/core";
import { crew, threadsFor } from "@opt/kernels";
import { solve } from "../solve.js";
import type { Job, Reply } from "./messages.js";
import { cancelledAtOrigin, isSlowToCheck } from "./origin.js";
import { packError } from "./packed-error.js";
import { Reporter } from "./reporter.js";

/** A smaller problem is solved before helper threads could start. */
const mayWantThreads = ({ A, G, Q }: CanonicalProblem): boolean =>
  A.values.length + (Q?.values.length ?? 0) + (G ? G.rows + G.values.length : 0) > 20_000;

/** The whole program of a worker: does one job, and answers through `send`. */
export async function serve({ problem, options, watched, stopFlag }: Job, send: (reply: Reply) => void): Promise<void> {
  const reporter = new Reporter(send);
  const onProgress = (progress: Progress, current: () => Result): boolean => {
    if (stopFlag && Atomics.load(stopFlag, 0) !== 0) return false;
    reporter.report(progress, current);
    return true;
  };
  try {
    if (watched && isSlowToCheck(problem)) send({ snapshot: cancelledAtOrigin(problem, options) });
    if ("WorkerGlobalScope" in globalThis && mayWantThreads(problem)) await crew.prepare(threadsFor(options.threads));
    const result = solve(problem, watched ? { ...options, onProgress } : options);
    reporter.flush();
    send({ result });
  } catch (error) {
    send({ error: packError(error) });
  }
}
