// The dual method as a search tree needs it: after a change of bounds, with the factors kept, and only for as long as
// the objective stays below a cutoff.
import type { Engine } from "./engine.js";
import { type Ending, type Optimiser, PERTURBATION, UNPERTURBED_PIVOTS } from "./optimise.js";
import { FINISHED, RAY, STALE } from "./states.js";

export type Reoptimised = Ending | "cut-off" | "paused";

/** Between two looks at the objective. */
const STRIDE = 4;

/** A lower bound on the optimum, in the tableau's units. The reduced costs must be those of the true costs. */
export function provedBound({ kernels, record }: Engine): number {
  return kernels.objectiveOf(record) - kernels.dualShortfall(record);
}

/**
 * Takes about `budget` pivots at most. The factors and the reduced costs must be valid. After "optimal", "cut-off" and
 * "paused" they are so again, on the true costs, and `provedBound` may be asked.
 */
export function reoptimise(engine: Engine, optimiser: Optimiser, cutoff: number, budget: number): Reoptimised {
  const { kernels, record } = engine;
  const resume = (): void => {
    kernels.mendDuals(record);
    kernels.computePrimal(record);
    kernels.makeShortlist(record);
  };
  const unshift = (): boolean => {
    if (engine.dial("costsShifted") === 0) return false;
    engine.restoreCosts();
    if (engine.isFactorised) kernels.computeDual(record);
    return true;
  };
  const end = (ending: Reoptimised): Reoptimised => {
    unshift();
    return ending;
  };
  resume();
  for (let pivots = 0, isPerturbed = false; pivots < budget; pivots += STRIDE) {
    const granted = Math.min(STRIDE, optimiser.settle());
    if (granted === 0) return end("stopped");
    const outcome = kernels.iterateDual(record, granted);
    if (outcome === RAY) return end("infeasible");
    if (outcome === FINISHED) {
      return unshift() && kernels.countDualViolations(record, 1) > 0 ? optimiser.optimise(true) : "optimal";
    }
    const stalls: boolean = !isPerturbed && pivots >= UNPERTURBED_PIVOTS;
    if (outcome === STALE && !optimiser.refactorise()) return end("stopped");
    if (stalls) kernels.perturbCosts(record, PERTURBATION);
    if (stalls || outcome === STALE) {
      isPerturbed ||= stalls;
      kernels.computeDual(record);
      resume();
    }
    if (cutoff < Infinity && kernels.objectiveOf(record) > cutoff) {
      unshift();
      return provedBound(engine) > cutoff ? "cut-off" : optimiser.optimise(true);
    }
  }
  return end("paused");
}
