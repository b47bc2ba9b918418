// Xiong and Freund's Algorithm 4, with budgets in products where the paper has seconds.
import type { CentralPath } from "../central/path.js";
import { rescale } from "../rescale/rescale.js";
import { type Outset, type Paused, runRound, type Setting } from "./round.js";

/** PDHG gets this many times the budget of the interior-point phase. */
const MULTIPLIER = 6;
/** A point with this error is a worse start than the origin. */
const FAR_OFF = 1e-2;

export type Decision = "keep" | "revert" | "go-on";

/** Line 7: keep a rescaling that has got far, or go back to one that did better and fairly well. */
export function decide(error: number, earlier: number, tolerance: number): Decision {
  if (error <= Math.sqrt(tolerance)) return "keep";
  return error > earlier && earlier <= tolerance ** 0.2 ? "revert" : "go-on";
}

/** Follows the path until `enough` says so, the path ends or the run must stop. */
export function followPath({ steward }: Setting, path: CentralPath, enough: () => boolean): void {
  const { run } = steward.task;
  while (!path.hasEnded && !run.stop && !enough()) {
    path.step();
    run.iterations++;
    steward.report(path.errors, () => path.read());
  }
}

export interface RoundTrace {
  budget: number;
  error: number;
  decision: Decision;
}

/**
 * Runs PDHG on the kept rescaling. The paper does so for ever, but a Hessian from off the path, or from a problem
 * with no optimum, can be worse than none. So a round that fails to halve the error gives way to the plain rescaling.
 */
function finish(setting: Setting, kept: Paused, firstSteps: number): void {
  let [leading, resting]: [Paused, Outset] = [
    kept,
    { rescaling: rescale(setting.steward.translation.form, setting.recipe) },
  ];
  for (let steps = firstSteps; ; steps *= 2) {
    const next = runRound(setting, leading, steps);
    if (!next) return;
    const hasStalled = !(next.error < leading.error / 2);
    leading = next;
    if (!hasStalled) continue;
    const rival = runRound(setting, { ...resting, start: next.error < FAR_OFF ? next.start : undefined }, steps);
    if (!rival) return;
    [leading, resting] = rival.error < next.error ? [rival, next] : [next, rival];
  }
}

/**
 * Alternates the interior-point phase with PDHG under its Hessian, on doubling budgets, until one rescaling is kept.
 */
export function rescaleAdaptively(setting: Setting, path: CentralPath, trace?: (round: RoundTrace) => void): void {
  const { steward, recipe, tally } = setting;
  const { tolerance } = steward.task.run.settings;
  let earlier: Paused | undefined;
  for (let budget = recipe.firstBudget; ; budget *= 2) {
    const until = tally.products + budget;
    // A point this good is kept in any case, and a later one would only be less central.
    followPath(setting, path, () => tally.products >= until || path.errors.worst <= Math.sqrt(tolerance));
    const central = path.read();
    const steps = Math.ceil((MULTIPLIER * budget) / 2);
    const latest = runRound(
      setting,
      { rescaling: rescale(steward.translation.form, recipe, central), start: central },
      steps,
    );
    if (!latest) return;
    const decision = decide(latest.error, earlier?.error ?? Infinity, tolerance);
    trace?.({ budget, error: latest.error, decision });
    if (decision !== "go-on" || path.hasEnded) {
      finish(setting, earlier && decision !== "keep" && earlier.error < latest.error ? earlier : latest, 2 * steps);
      return;
    }
    earlier = latest;
  }
}
