import type { Run } from "@opt/core/internal";
import type { Measures, Path, Readings } from "./path.js";

/** One iterate, as a goal sees it. */
export interface Snapshot extends Measures {
  path: Path;
  gap: number;
  /** The gap relative to the objective alone, however small that is. */
  strictGap: number;
  /** The largest of the relative residuals and the gap. */
  error: number;
}

/** What the loop is run for: an optimum, or a proof that there is none. */
export interface Goal {
  /** The size of one unit of the caller's objective, or NaN if this objective is not the caller's. */
  objectiveUnit: number;
  /** Looks at an iterate, and returns whether to end. */
  reached(snapshot: Snapshot): boolean;
  /** Is shown the iterate with the least error, if the loop ends in any other way. */
  fallBack(best: Readings, error: number): void;
}

/** Iterations without a real gain in any measure, after which the loop gives up. Near the end they count for more. */
const PATIENCE = 20;

/** Notices when neither residual nor μ has fallen for a while. */
class StallWatch {
  private readonly records = [Infinity, Infinity, Infinity, Infinity];
  private idle = 0;

  constructor(private readonly tolerance: number) {}

  stalled({ primalError, dualError, gap, mu, error }: Snapshot): boolean {
    this.idle += error < this.tolerance ? 4 : error < 1e-4 ? 2.5 : 1;
    // Far from an optimum the objectives shrink along with μ, so their relative gap shows no progress.
    const measures = [primalError, dualError, gap, gap > 1e-2 ? mu : Infinity];
    for (const [k, value] of measures.entries()) {
      // A measure that is already far ahead of the worst one shows no progress by falling further.
      if (!(value < 0.8 * this.records[k] && value > 1e-4 * Math.min(1, error) && value > 1e-15)) continue;
      this.records[k] = value;
      this.idle = 0;
    }
    return this.idle > PATIENCE;
  }
}

function relativeGaps(measures: Measures, offset: number, unit: number): Pick<Snapshot, "gap" | "strictGap"> {
  const { primalObjective, dualObjective, complementarity } = measures;
  const absolute = Math.max(Math.abs(primalObjective - dualObjective), complementarity);
  const size = Math.min(Math.abs(primalObjective), Math.abs(primalObjective + offset));
  const floor = Math.min(1, Math.max(1e-4, Math.abs(unit) || 1));
  return { gap: absolute / Math.max(size, floor), strictGap: absolute / Math.abs(primalObjective + offset) };
}

/**
 * Follows the central path until the goal is reached, progress ends or the run must stop.
 * Returns the least error of any iterate.
 */
export function followPath(path: Path, goal: Goal, run: Run): number {
  if (!path.start()) return Infinity;
  const watch = new StallWatch(run.settings.tolerance);
  let leastError = Infinity;
  for (; ; run.iterations++) {
    const measures = path.measure();
    const { gap, strictGap } = relativeGaps(measures, path.offset, goal.objectiveUnit);
    const error = Math.max(measures.primalError, measures.dualError, gap);
    if (!Number.isFinite(error)) break;
    if (error < leastError) {
      leastError = error;
      path.keep();
    }
    run.report(
      {
        objective: (measures.primalObjective + path.offset) / goal.objectiveUnit,
        dualObjective: (measures.dualObjective + path.offset) / goal.objectiveUnit,
        primalResidual: measures.primalError,
        dualResidual: measures.dualError,
        gap,
      },
      () => path.current.point(),
    );
    const snapshot = { ...measures, path, gap, strictGap, error };
    if (goal.reached(snapshot)) return leastError;
    if (run.stop || watch.stalled(snapshot) || !path.step(measures, gap)) break;
  }
  if (leastError < Infinity) goal.fallBack(path.kept, leastError);
  return leastError;
}
