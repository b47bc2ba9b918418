import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { Folder, PROGRAM, packingModel } from "../run.fixtures.js";

const COLUMNS = 30_000;
const AS_TERMINAL = "data:text/javascript,process.stderr.isTTY = true";

/** Starts a long solve whose standard error passes for a terminal, and waits for its first progress line. */
async function startSolve(): Promise<ChildProcessWithoutNullStreams> {
  const folder = new Folder({ "long.lp": packingModel(2500, COLUMNS) });
  const args = ["--import", AS_TERMINAL, PROGRAM, "solve", folder.path("long.lp"), "--json"];
  const child = spawn(process.execPath, args, { env: { ...process.env, TERM: "xterm" } });
  onTestFinished(() => void child.kill("SIGKILL"));
  for await (const chunk of child.stderr.iterator({ destroyOnReturn: false })) {
    if (/ipm \d+ .*primal/.test(String(chunk))) return child;
  }
  throw new Error("no progress line was shown");
}

test("Ctrl-C prints the best point so far", async () => {
  const child = await startSolve();
  child.kill("SIGINT");
  const [output, [exitCode]] = await Promise.all([text(child.stdout), once(child, "exit")]);
  const { status, x } = JSON.parse(output);
  expect([status, exitCode, x.length]).toEqual(["cancelled", 1, COLUMNS]);
  expect(x.every(Number.isFinite)).toBe(true);
});

test("a further Ctrl-C ends the process", async () => {
  // Its output is not read, so it cannot finish by itself.
  const child = await startSolve();
  const presses = setInterval(() => child.kill("SIGINT"), 100);
  const [, signal] = await once(child, "exit");
  clearInterval(presses);
  expect(signal).toBe("SIGINT");
});
