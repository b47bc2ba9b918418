// The side that solves. Start one on each machine:  REDIS_URL=redis://… node worker.js
import { availableParallelism } from "node:os";
import {
  InputError,
  ParseError,
  type Progress,
  readProblem,
  solveAsync,
  UnsupportedError,
  writeResult,
} from "@opt/all";
import { type Job, UnrecoverableError, Worker } from "bullmq";
import { Redis } from "ioredis";
import { QUEUE_NAME, type Scenario } from "./scenarios.js";

const { REDIS_URL, CONCURRENCY = availableParallelism(), LOCK_MS = 30_000 } = process.env;
if (!REDIS_URL) throw new Error("set REDIS_URL to the address of Redis, or the path of its socket");

async function solveScenario(job: Job<Scenario, string>): Promise<string> {
  let nextReport = 0;
  const onProgress = (progress: Progress): void => {
    if (progress.seconds < nextReport) return;
    nextReport = progress.seconds + 1;
    job.updateProgress(progress).catch(console.error);
  };
  try {
    const problem = readProblem(job.data.problem, { format: "json" });
    // `solve` would block this thread, which must go on renewing the job's lock.
    return writeResult(await solveAsync(problem, { ...job.data.options, onProgress }));
  } catch (error) {
    const wouldRecur = [InputError, ParseError, UnsupportedError].some((type) => error instanceof type);
    throw wouldRecur ? new UnrecoverableError(String(error)) : error;
  }
}

const connection = new Redis(REDIS_URL, { maxRetriesPerRequest: null });
const worker = new Worker(QUEUE_NAME, solveScenario, {
  connection,
  concurrency: Number(CONCURRENCY),
  // When a process dies its locks run out, and any other worker puts its jobs back in the queue.
  lockDuration: Number(LOCK_MS),
  stalledInterval: Number(LOCK_MS),
  // A scenario that has outlived so many workers is probably what kills them.
  maxStalledCount: 5,
});
worker.on("error", console.error);

// Finishes the solves in hand, and takes no more.
process.once("SIGTERM", () => worker.close().then(() => connection.quit()));
