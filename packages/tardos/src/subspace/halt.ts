import type { Run, Stop } from "@opt/core/internal";

/** Unwinds a method that has to end without an answer. */
export class Halt extends Error {
  constructor(
    readonly status: Stop | "numerical-error",
    readonly reason?: string,
  ) {
    super(status);
  }
}

/** Counts an iteration, unless the run must stop. */
export function beginIteration(run: Run): void {
  const { stop } = run;
  if (stop) throw new Halt(stop);
  run.iterations++;
  run.report({ objective: NaN, dualObjective: NaN, primalResidual: NaN, dualResidual: NaN, gap: NaN });
}
