import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { createReadStream, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";
import type { Timed } from "../timing.js";
import { type Blas, chooseBlas } from "./blas.js";
import { type Adapter, type Answer, noAnswer, type Solver } from "./solver.js";

/** By exit code. Our problem is the one that CSDP calls the dual. */
const STATUSES = ["optimal", "unbounded", "infeasible", "inaccurate", "iteration-limit"];
/** The exit code of `timeout`, which ends CSDP even if this process is killed first. */
const TIMED_OUT = 124;
/** Beyond the time limit, for reading and writing. */
const GRACE_SECONDS = 1;
const [PROBLEM, SOLUTION, CLOCK] = ["problem.dat-s", "solution", "clock.so"];

async function inScratchFolder<T>(work: (folder: string) => T | Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), "opt-csdp-"));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function compileClock(folder: string): Buffer {
  const source = fileURLToPath(new URL("../../peers/csdp-clock.c", import.meta.url));
  const { status, stderr } = spawnSync("cc", ["-shared", "-fPIC", "-o", CLOCK, source, "-ldl"], { cwd: folder });
  if (status !== 0) throw new Error(`timing csdp needs a C compiler as cc${stderr ? `, which said: ${stderr}` : ""}`);
  return readFileSync(join(folder, CLOCK));
}

/** The first line holds the vector that we call x. The matrices after it can be huge. */
async function readPoint(path: string): Promise<Float64Array> {
  const input = createReadStream(path);
  const [line] = await once(createInterface({ input }), "line");
  input.destroy();
  return Float64Array.from(line.trim().split(/\s+/), Number);
}

async function run(cwd: string, env: NodeJS.ProcessEnv, timeLimit: number): Promise<Timed<Answer>> {
  const limit = ["--foreground", `${timeLimit + GRACE_SECONDS}`];
  const command = ["env", `LD_PRELOAD=./${CLOCK}`, "csdp", PROBLEM, SOLUTION];
  const exit = spawnSync("timeout", [...limit, ...command], { cwd, env, encoding: "utf8" });
  if (exit.error) throw exit.error;
  if (exit.status === TIMED_OUT) return { value: noAnswer("time-limit"), seconds: timeLimit };
  const last = (label: string): number =>
    Number([...exit.stdout.matchAll(new RegExp(`^${label}: *(\\S+)`, "gm"))].at(-1)?.[1]);
  const seconds = last("Seconds");
  if (exit.status === null || Number.isNaN(seconds)) {
    const lastWords = (exit.stdout + exit.stderr).trim().split("\n").at(-1);
    throw new Error(`csdp ended with ${exit.signal ?? exit.status} and no time: ${lastWords}`);
  }
  const status = STATUSES[exit.status] ?? "numerical-error";
  const x = ["optimal", "inaccurate"].includes(status) ? await readPoint(join(cwd, SOLUTION)) : new Float64Array();
  return { value: { status, objective: last("Dual objective value"), x, iterations: last("Iter") }, seconds };
}

/** CSDP reads the SDPA file itself, so its answers also test our reader. */
export async function csdpAdapter(blas: Blas): Promise<Adapter> {
  const usage = spawnSync("csdp", { encoding: "utf8" });
  if (usage.error) throw new Error("csdp is not on the PATH: install Debian's coinor-csdp");
  const { env, about } = chooseBlas("csdp", blas);
  const clock = await inScratchFolder(compileClock);

  const solve: Solver = (_, { timeLimit, tolerance }, path) =>
    inScratchFolder((folder) => {
      writeFileSync(join(folder, CLOCK), clock);
      writeFileSync(join(folder, PROBLEM), path.endsWith(".gz") ? gunzipSync(readFileSync(path)) : readFileSync(path));
      if (tolerance !== undefined) {
        const lines = ["axtol", "atytol", "objtol"].map((name) => `${name}=${tolerance}\n`);
        writeFileSync(join(folder, "param.csdp"), lines.join(""));
      }
      return run(folder, env, timeLimit);
    });
  return { solve, about: `${/CSDP [\d.]+/.exec(usage.stdout)?.[0] ?? "CSDP"} on one thread, with ${about}` };
}
