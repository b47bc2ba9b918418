// The side that asks: puts problems in a queue, and reads their results.
import { setTimeout as sleep } from "node:timers/promises";
import { type Problem, type Result, readResult, type SolveOptions, writeProblem } from "@opt/all";
import type { Queue } from "bullmq";

export const QUEUE_NAME = "solves";

export interface Scenario {
  /** From `writeProblem`, since `JSON.stringify` would spoil infinite bounds and typed arrays. */
  problem: string;
  options: Omit<SolveOptions, "onProgress" | "start">;
}

/** A job's return value is the text from `writeResult`. */
export type ScenarioQueue = Queue<Scenario, string>;

/** The name is the job's id, so a scenario that is submitted twice is solved once. */
export async function submit(
  queue: ScenarioQueue,
  name: string,
  problem: Problem,
  options: Scenario["options"] = {},
): Promise<void> {
  const scenario = { problem: writeProblem(problem, "json"), options };
  await queue.add(name, scenario, { jobId: idOf(name), attempts: 3, backoff: { type: "exponential", delay: 1000 } });
}

/** Waits for a scenario's result. It reads the stored job and relies on no event, so it can start at any time. */
export async function collect(queue: ScenarioQueue, name: string): Promise<Result> {
  for (; ; await sleep(200)) {
    const state = await queue.getJobState(idOf(name));
    if (!["completed", "failed", "unknown"].includes(state)) continue;
    const job = await queue.getJob(idOf(name));
    if (job && state === "completed") return readResult(job.returnvalue);
    throw new Error(`scenario ${name}: ${job?.failedReason ?? "it is not in the queue"}`);
  }
}

/** BullMQ refuses ids that are whole numbers or have colons. */
function idOf(name: string): string {
  return `scenario-${encodeURIComponent(name)}`;
}
