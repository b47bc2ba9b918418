import { InputError, type Problem, type Result } from "@opt/core";
import { toCanonical, toSettings } from "@opt/core/internal";
import { describe, isRecord } from "@opt/linalg/internal";
import { countCores, spawn } from "#host";
import type { SolveOptions } from "../solve.js";
import { Pool } from "./pool.js";
import { withRationals } from "./revive.js";
import { supervise } from "./supervise.js";

export interface SolveAsyncOptions extends SolveOptions {
  /** Aborting ends the run with the status `cancelled` and the best point known. The promise is not rejected. */
  signal?: AbortSignal;
}

/** Even a small machine runs this many solves at once, so that methods can race and a long solve delays no other. */
const LEAST_CAPACITY = 8;

let pool: Pool | undefined;

/** By shape, since a signal may come from another realm. */
function requireSignal(signal: unknown): void {
  if (isRecord(signal) && typeof signal.aborted === "boolean" && typeof signal.addEventListener === "function") return;
  throw new InputError("options.signal", `must be an AbortSignal, got ${describe(signal)}`);
}

function copyOption([key, value]: [string, unknown]): [string, unknown] {
  try {
    return [key, structuredClone(value)];
  } catch {
    throw new InputError(`options.${key}`, `must be plain data, to be sent to a worker; got ${describe(value)}`);
  }
}

/**
 * `solve` in a worker. The problem and the options are copied before this returns. `onProgress` runs on the caller's
 * thread while the worker goes on, so its `current()` gives the latest snapshot, which may be some iterations old.
 */
export async function solveAsync(problem: Problem, options: SolveAsyncOptions = {}): Promise<Result> {
  const canonical = toCanonical(problem);
  // The shared options are checked here, and the rest by `solve` in the worker.
  toSettings(options, Object.keys(options ?? {}));
  const { signal, onProgress, ...plain } = options;
  if (signal !== undefined) requireSignal(signal);
  const copied = Object.fromEntries(Object.entries(plain).map(copyOption));
  pool ??= new Pool(spawn, Math.max(LEAST_CAPACITY, countCores()));
  return withRationals(await supervise(pool, canonical, copied, { signal, onProgress }));
}
