import { InputError } from "./errors.js";
import { describe, requireCount, requireNumber } from "./validate.js";

/** The options by which a caller ends a run of any solver. */
export interface RunLimits<Listener> {
  timeLimit: number;
  maxIterations: number;
  onProgress: Listener | undefined;
}

export function toRunLimits<Listener>(
  options: Partial<RunLimits<Listener>>,
  defaultIterations: number,
): RunLimits<Listener> {
  const { timeLimit = Infinity, maxIterations = defaultIterations, onProgress } = options;
  requireNumber(timeLimit, "options.timeLimit", "a number of seconds, at least 0", (t) => t >= 0);
  if (maxIterations !== Infinity) requireCount(maxIterations, "options.maxIterations");
  if (onProgress !== undefined && typeof onProgress !== "function") {
    throw new InputError("options.onProgress", `must be a function, got ${describe(onProgress)}`);
  }
  return { timeLimit, maxIterations, onProgress };
}
