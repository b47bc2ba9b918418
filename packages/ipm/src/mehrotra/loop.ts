import type { CanonicalProblem } from "@opt/core";
import type { Run } from "@opt/core/internal";
import { Heap } from "@opt/kernels";
import { DirectSystem } from "../newton/direct.js";
import { choosePartition, type Formulation } from "../newton/partition.js";
import { putMatrices } from "../newton/system.js";
import { toStandardForm } from "../standard-form.js";
import { Iterate, type Measures, type Variables } from "./iterate.js";
import { chooseStart } from "./start.js";
import { Stepper } from "./step.js";

/** One iterate, as a goal sees it. */
export interface Snapshot extends Measures {
  iterate: Iterate;
  /** The last direction taken, which tends to a ray sooner than the iterate does. */
  direction: Variables;
  gap: number;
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
  fallBack(iterate: Iterate, best: Variables, error: number): void;
}

/** Iterations without a real gain in any measure, after which the loop gives up. */
const PATIENCE = 15;

/** Notices when neither residual nor μ has fallen for a while. */
class StallWatch {
  private readonly records = [Infinity, Infinity, Infinity];
  private idle = 0;

  constructor(private readonly tolerance: number) {}

  stalled({ primalError, dualError, gap, error }: Snapshot): boolean {
    this.idle += error < this.tolerance ? 3 : 1;
    for (const [k, value] of [primalError, dualError, gap].entries()) {
      // A measure that is already far ahead of the worst one shows no progress by falling further.
      if (!(value < 0.8 * this.records[k] && value > 1e-4 * error && value > 1e-15)) continue;
      this.records[k] = value;
      this.idle = 0;
    }
    return this.idle > PATIENCE;
  }
}

function relativeGap(
  { primalObjective, dualObjective, complementarity }: Measures,
  offset: number,
  unit: number,
): number {
  const size = Math.min(Math.abs(primalObjective), Math.abs(primalObjective + offset));
  const floor = Math.min(1, Math.max(1e-4, Math.abs(unit) || 1));
  return Math.max(Math.abs(primalObjective - dualObjective), complementarity) / Math.max(size, floor);
}

/**
 * Follows the central path of a scaled minimisation until the goal is reached, progress ends or the run must stop.
 * Returns the least error of any iterate.
 */
export function followPath(problem: CanonicalProblem, goal: Goal, run: Run, formulation: Formulation): number {
  const form = toStandardForm(problem);
  return Heap.temporary((heap) => {
    const { tolerance } = run.settings;
    const matrices = putMatrices(heap, form.A, form.Q);
    const system = new DirectSystem(heap, matrices, choosePartition(heap, matrices, formulation), () => run.outOfTime);
    const iterate = new Iterate(heap, form, matrices);
    const stepper = new Stepper(iterate, system, tolerance);
    const best = iterate.allocateVariables();
    if (!chooseStart(iterate, system, best)) return Infinity;

    const watch = new StallWatch(tolerance);
    let leastError = Infinity;
    for (;;) {
      const measures = iterate.measure();
      const gap = relativeGap(measures, form.offset, goal.objectiveUnit);
      const error = Math.max(measures.primalError, measures.dualError, gap);
      if (!Number.isFinite(error)) break;
      if (error < leastError) {
        leastError = error;
        iterate.copyTo(best);
      }
      run.report({
        objective: (measures.primalObjective + form.offset) / goal.objectiveUnit,
        dualObjective: (measures.dualObjective + form.offset) / goal.objectiveUnit,
        primalResidual: measures.primalError,
        dualResidual: measures.dualError,
        gap,
      });
      const snapshot = { ...measures, iterate, direction: stepper.direction, gap, error };
      if (goal.reached(snapshot)) return leastError;
      if (run.stop || watch.stalled(snapshot)) break;
      const steps = stepper.step(measures, gap);
      if (!steps) break;
      run.iterations++;
    }
    if (leastError < Infinity) goal.fallBack(iterate, best, leastError);
    return leastError;
  });
}
