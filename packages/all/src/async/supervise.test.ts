// These workers are scripted, so that they can crash or fall silent on cue.
import { OptError, type Progress, type Result } from "@opt/core";
import { toCanonical } from "@opt/core/internal";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import type { Job, ThreadListener } from "./messages.js";
import { cancelledAtOrigin } from "./origin.js";
import { packError } from "./packed-error.js";
import { Pool } from "./pool.js";
import { supervise, type Watchers } from "./supervise.js";

const problem = toCanonical({ c: [1, 1], lower: [2, -5], upper: [3, -1] });
const pointWith = (gap: number): Result => ({
  ...cancelledAtOrigin(problem, {}),
  residuals: { primal: 0, dual: 0, gap },
});

function stage(capacity = 1) {
  const workers: (ThreadListener & { jobs: Job[]; ended: boolean })[] = [];
  const pool = new Pool((listener) => {
    const worker = { ...listener, jobs: [] as Job[], ended: false };
    workers.push(worker);
    return { post: (job) => worker.jobs.push(job), keepAlive() {}, terminate: () => (worker.ended = true) };
  }, capacity);
  return { workers, run: (watchers: Watchers = {}) => supervise(pool, problem, {}, watchers) };
}

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers().unstubAllGlobals());

test.each([true, false])(
  "a silent worker is terminated, leaving its best snapshot (isolated: %s)",
  async (isolated) => {
    vi.stubGlobal("crossOriginIsolated", isolated);
    const { workers, run } = stage();
    const controller = new AbortController();
    const pending = run({ signal: controller.signal });
    for (const [iteration, gap] of [Number.NaN, 0.5, 0.1, 0.3].entries()) {
      workers[0].onReply({ progress: { iteration } as Progress, snapshot: pointWith(gap) });
    }
    controller.abort();
    expect(workers[0].jobs[0].stopFlag?.[0]).toBe(isolated ? 1 : undefined);
    expect(workers[0].ended).toBe(!isolated);
    vi.advanceTimersByTime(100);
    expect(await pending).toMatchObject({ status: "cancelled", iterations: 3, residuals: { gap: 0.1 } });
    expect(workers[0].ended).toBe(true);
  },
);

test("a worker that answers the flag is used again, and ended when long idle", async () => {
  const { workers, run } = stage();
  const controller = new AbortController();
  const first = run({ signal: controller.signal });
  controller.abort();
  workers[0].onReply({ result: pointWith(0.25) });
  expect((await first).residuals.gap).toBe(0.25);
  run();
  vi.advanceTimersByTime(1e6);
  expect(workers).toMatchObject([{ ended: false, jobs: [{}, { stopFlag: Int32Array.of(0) }] }]);
  workers[0].onReply({ result: pointWith(0) });
  vi.advanceTimersByTime(1e6);
  expect(workers[0].ended).toBe(true);
});

test("a call aborted in the queue never runs, and gives the origin within the bounds", async () => {
  const { workers, run } = stage();
  const controller = new AbortController();
  run();
  const queued = run({ signal: controller.signal });
  controller.abort();
  expect(await queued).toMatchObject({ status: "cancelled", x: Float64Array.of(2, -1), objective: 1 });
  workers[0].onReply({ result: pointWith(0) });
  expect(workers[0].jobs).toHaveLength(1);
});

test("a lost worker is an error for its own call alone", async () => {
  const { workers, run } = stage();
  const [lost, next] = [run(), run()];
  workers[0].onLoss("it exited with code 1");
  await expect(lost).rejects.toThrow(new OptError("the worker of solveAsync was lost: it exited with code 1"));
  workers[1].onReply({ result: pointWith(0) });
  expect((await next).residuals.gap).toBe(0);
});

test("a worker that is lost while idle, or that threw by accident, is not used again", async () => {
  const { workers, run } = stage();
  const crashed = run();
  workers[0].onReply(structuredClone({ error: packError(new RangeError("no memory")) }));
  await expect(crashed).rejects.toBeInstanceOf(RangeError);
  run();
  workers[1].onReply({ result: pointWith(0) });
  workers[1].onLoss("it exited with code 1");
  run();
  expect(workers.map(({ ended }) => ended)).toEqual([true, true, false]);
});

test("a host that refuses workers gives an error", async () => {
  const pool = new Pool(() => {
    throw new Error("denied");
  }, 1);
  await expect(supervise(pool, problem, {}, {})).rejects.toThrow("could not start (Error: denied)");
});
