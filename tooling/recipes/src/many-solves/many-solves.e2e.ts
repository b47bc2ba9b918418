// Runs the recipe against a Redis of its own, and kills a worker in the middle of a solve.
import { strict as assert } from "node:assert";
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { verify } from "@opt/all";
import { infeasibleLp, optimalLp, Random, sparseLp, unboundedLp } from "@opt/problems";
import { Queue } from "bullmq";
import { Redis } from "ioredis";
import { collect, QUEUE_NAME, type ScenarioQueue, submit } from "./scenarios.js";

const WORKER = fileURLToPath(new URL("worker.js", import.meta.url));

async function stop(child: ChildProcess, signal: NodeJS.Signals): Promise<number | null> {
  if (child.kill(signal)) await once(child, "exit");
  return child.exitCode;
}

test("no result is lost when a worker is killed", { timeout: 120_000 }, async (context) => {
  const until = async (holds: () => unknown): Promise<void> => {
    while (!(await holds())) await sleep(10, undefined, { signal: context.signal });
  };
  const folder = mkdtempSync(join(tmpdir(), "opt-redis-"));
  const socket = join(folder, "socket");
  const children: ChildProcess[] = [];
  const start = async (command: string, ...args: string[]): Promise<ChildProcess> => {
    const env = { ...process.env, REDIS_URL: socket, CONCURRENCY: "2", LOCK_MS: "1000" };
    const child = spawn(command, args, { env, stdio: ["ignore", "ignore", "inherit"] });
    await once(child, "spawn");
    children.unshift(child);
    return child;
  };
  const connection = new Redis(socket, { lazyConnect: true });
  context.after(async () => {
    connection.disconnect();
    for (const child of children) await stop(child, "SIGKILL");
    rmSync(folder, { recursive: true });
  });

  await start("redis-server", "--port", "0", "--unixsocket", socket, "--dir", folder, "--appendonly", "yes");
  await until(() => existsSync(socket));
  const queue: ScenarioQueue = new Queue(QUEUE_NAME, { connection });

  const shape = { rows: 15, columns: 25 };
  const quick = Array.from({ length: 30 }, (_, k) =>
    [optimalLp, infeasibleLp, unboundedLp][k % 3](new Random(k), shape),
  );
  const slow = { ...sparseLp(40_000, 1), status: "optimal" };
  const scenarios = [...quick.slice(0, 10), slow, ...quick.slice(10)];
  for (const [k, { problem }] of scenarios.entries()) await submit(queue, `${k}`, problem, { method: "ipm" });
  await submit(queue, "0", { c: [0] });
  await submit(queue, "bad: tolerance", { c: [0] }, { tolerance: 5 });
  const slowJob = () => queue.getJob(`scenario-${scenarios.indexOf(slow)}`);

  const victim = await start(process.execPath, WORKER);
  await until(async () => (await slowJob())?.progress);
  await stop(victim, "SIGKILL");
  assert.equal(await (await slowJob())?.getState(), "active", "the worker must die with the job in hand");
  const survivor = await start(process.execPath, WORKER);

  for (const [k, { problem, status, objective }] of scenarios.entries()) {
    const result = await collect(queue, `${k}`);
    assert.equal(result.status, status);
    assert(verify(problem, result).ok);
    if (status === "optimal") assert(Math.abs(result.objective - objective) <= 1e-6 * (1 + Math.abs(objective)));
  }
  assert(((await slowJob())?.attemptsStarted ?? 0) >= 2, "the killed job must have been started again");
  await assert.rejects(collect(queue, "bad: tolerance"), /InputError: options.tolerance/);
  await assert.rejects(collect(queue, "absent"), /not in the queue/);
  assert.deepEqual(
    (await queue.getFailed()).map((job) => job.attemptsMade),
    [1],
  );
  assert.equal(await queue.getCompletedCount(), scenarios.length);
  assert.equal(await stop(survivor, "SIGTERM"), 0);
  await queue.close();
});
