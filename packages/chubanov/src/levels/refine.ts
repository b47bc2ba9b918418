import type { Run } from "@opt/core/internal";
import type { Effort } from "../frame/rescalings.js";
import type { Side } from "../frame/scaling.js";
import type { StandardForm } from "../standard/form.js";
import type { Pool } from "./pool.js";
import { searchLevels } from "./search.js";

/** Counts rounds as the run's iterations, and calls `report` once in each. `deadline` is on the run's clock. */
export function effortOf(run: Run, report?: () => void, deadline = Infinity): Effort {
  const before = run.iterations;
  return {
    rounds: 0,
    steps: 0,
    mustStop() {
      if (run.iterations < before + this.rounds) {
        run.iterations = before + this.rounds;
        report?.();
      }
      return run.stop !== undefined || run.seconds > deadline;
    },
  };
}

/**
 * Kanoh and Yoshise's post-processing: both level searches, each from the best pair so far, and again while that halves
 * its worst error. (D) goes first unless only x starts inside the cone, and may take half of the time that is left.
 */
export function refine(form: StandardForm, pool: Pool, isDone: () => boolean, run: Run, report?: () => void): void {
  const { primal, dual } = pool.best;
  const sides: Side[] =
    dual.negativity > 1e-12 && primal.negativity <= 1e-12 ? ["kernel", "range"] : ["range", "kernel"];
  for (let before = Infinity; pool.worst < before / 2; ) {
    before = pool.worst;
    for (const side of sides) {
      if (isDone() || run.stop) return;
      const deadline = side === sides[0] ? (run.seconds + run.settings.timeLimit) / 2 : Infinity;
      searchLevels({ form, pool, effort: effortOf(run, report, deadline), isDone }, side, true);
    }
  }
}
