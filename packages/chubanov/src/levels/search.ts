// Kanoh and Yoshise's search on the level θ: in the kernel model for (P), or in the range model for (D).
import { Heap } from "@opt/kernels";
import { spectralCut, stepBound } from "../frame/cuts.js";
import type { Recipe } from "../frame/recipe.js";
import { type Effort, type Finding, rescalings } from "../frame/rescalings.js";
import { opposite, type Side } from "../frame/scaling.js";
import { smoothPerceptron } from "../procedures/smooth-perceptron.js";
import type { StandardForm } from "../standard/form.js";
import { balanced } from "./balance.js";
import { LevelModel, type Reading } from "./model.js";
import type { Pool } from "./pool.js";

export const RECIPE: Recipe = {
  procedure: smoothPerceptron,
  cut: spectralCut(0.25, "adaptive"),
  ledger: "trace",
  mostSteps: stepBound(0.25, true),
};
/** A level is given up when its own cuts have narrowed the search this much. */
const EPSILON = 1e-13;
/** So many levels in a row may end without a sound point. */
const MOST_STALLS = 30;
/** The largest error of a sound point. */
const SOUND = 1e-4;

export interface Level {
  level: number;
  /** The bracket after this level. It also moves where nothing was proved, so it is no proof. */
  low: number;
  high: number;
  reading: Reading;
}

export interface Search {
  form: StandardForm;
  pool: Pool;
  effort: Effort;
  /** Called after each level. Returns whether the search has done enough. */
  isDone(level: Level): boolean;
}

/** The answer at one level, or else the last cut. */
export function settle(model: LevelModel, recipe: Recipe, effort: Effort): Finding | undefined {
  return model.frame.heap.scratch(() => {
    let last: Finding | undefined;
    for (last of rescalings(model.frame, recipe, effort)) if (last.kind !== "cut" || last.ledger <= EPSILON) break;
    return last;
  });
}

/** Narrows a bracket of the optimum, and adds what it meets to the pool. If `warm`, it starts from the pool's best. */
export function searchLevels({ form, pool, effort, isDone }: Search, side: Side, warm: boolean): void {
  const { primal, dual } = pool.best;
  const start = warm ? (primal.objective + dual.objective) / 2 : 0;
  let stride = warm ? Math.max(1e-15, pool.worst) * (1 + 2 * Math.abs(start)) : 1;
  let [low, high] = [pool.incumbent?.objective ?? -Infinity, Infinity];
  let level = start > low ? start : low + stride / 2;

  const { form: inner, units } = warm ? balanced(form, pool.triple) : { form, units: form.c.map(() => 1) };

  Heap.temporary((heap) => {
    const model = new LevelModel(heap, inner, side, level);
    if (warm) {
      // Near the central path each eigenvalue of x, times one of z, is the gap over the rank.
      const [x, z] = [primal.x.map((entry, i) => entry / units[i]), dual.z.map((entry, i) => entry * units[i])];
      const [own, other] = side === "kernel" ? [x, z] : [z, x];
      const mu = stride / form.space.rank;
      model.centre(own, mu, mu / (10 * form.space.norm(other) || 1));
    }
    for (let stalls = 0, restore = model.save(); stalls < MOST_STALLS && low < level && level < high; ) {
      model.moveTo(level);
      const finding = settle(model, RECIPE, effort);
      if (!finding || (finding.kind === "cut" && effort.mustStop())) return;
      const reading = model.read(finding.kind === "interior" ? side : opposite(side), finding.point);
      const isKernel = reading.side === "kernel";
      if (isKernel) reading.vector = reading.vector.map((entry, i) => entry * units[i]);
      const rated =
        reading.unit > 0 ? (isKernel ? pool.addPrimal(reading.vector) : pool.addDual(reading.vector)) : undefined;
      const isSound = finding.kind !== "cut" && rated && Math.max(rated.residual, rated.negativity) <= SOUND;
      stalls = isSound ? 0 : stalls + 1;
      const reached = isSound ? reading.objective : level;
      if (isKernel) high = Math.min(level, reached);
      else low = Math.max(level, reached, pool.incumbent?.objective ?? low);
      if (isDone({ level, low, high, reading }) || !rated || high - low <= 1e-16) return;

      // Cuts stay valid for every level that is harder to meet.
      if (finding.kind === "interior") restore = model.save();
      else restore();
      if (high - low < Infinity) {
        // After a level that proved nothing, the next is easier to meet.
        const share = finding.kind !== "cut" ? 0.5 : side === "kernel" ? 0.75 : 0.25;
        level = low + share * (high - low);
      } else {
        stride = Math.max(stride, 1e-15 * Math.abs(level));
        level = high < Infinity ? high - stride : low + stride;
        stride *= 4;
        if (Math.abs(level) > 1e30) return;
      }
    }
  });
}
