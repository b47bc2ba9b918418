import type { Run, Stop } from "@opt/core/internal";
import { Rational } from "@opt/linalg/exact";
import type { Checkpoint } from "@opt/linalg/exact/internal";

/** Leaves the arithmetic from any depth when the run must stop. */
export class Interruption extends Error {
  constructor(readonly stop: Stop) {
    super(stop);
  }
}

/** Watches only the clock: work that takes no iteration may go on when none is left. */
export function checkpointOf(run: Run): Checkpoint {
  return () => {
    if (run.outOfTime) throw new Interruption("time-limit");
  };
}

const ENTRIES_PER_CHECK = 128;

/** `Rational.over`, which on a large answer takes long enough to need a checkpoint. */
export function inLowestTerms(numerators: readonly bigint[], denominator: bigint, checkpoint: Checkpoint): Rational[] {
  const values: Rational[] = [];
  for (let start = 0; start < numerators.length; start += ENTRIES_PER_CHECK) {
    if (start > 0) checkpoint();
    values.push(...Rational.over(numerators.slice(start, start + ENTRIES_PER_CHECK), denominator));
  }
  return values;
}
