import type { Gauge } from "../core/gauge.js";
import { type Place, type Space, type Steps, squaredInM } from "../core/space.js";
import { type Trajectory, toSteps } from "../core/trajectory.js";
import type { Recipe } from "../recipe.js";
import { DiagonalGap, ExactGap, type NormalisedGap } from "./gap.js";

export type Trigger = "first" | "sufficient" | "necessary" | "artificial" | "period";

export interface Verdict {
  candidate: Place;
  /** The candidate's measure, and the anchor's. */
  value: number;
  reference: number;
  trigger: Trigger | undefined;
}

/** A trigger compares two gaps, so they need few digits. */
const GAP_ACCURACY = 0.05;

/** Decides when to restart, and from where. */
export class RestartRule {
  private measure: Recipe["restart"];
  private readonly gap: NormalisedGap | undefined;
  private reference = Number.NaN;
  private previous = Infinity;
  /** Those at the restart. A line search must not change the norm between two gaps that are compared. */
  private steps: Steps = { tau: 1, sigma: 1 };

  constructor(
    private readonly space: Space,
    private readonly trajectory: Trajectory,
    private readonly gauge: Gauge,
    private readonly recipe: Recipe,
  ) {
    this.measure = recipe.restart;
    const Gap = recipe.restart === "gap" ? DiagonalGap : recipe.restart === "exact-gap" ? ExactGap : undefined;
    this.gap = Gap && new Gap(space, GAP_ACCURACY);
  }

  /** Forgets all, for a new start. */
  reset(): void {
    this.reference = Number.NaN;
    this.steps = toSteps(this.trajectory.pace);
  }

  /** How many steps to take before the next look, at most `usual`. */
  stride(usual: number): number {
    const { measure } = this;
    const { sinceRestart } = this.trajectory.pace;
    if (typeof measure === "number") return Math.min(usual, measure - sinceRestart);
    // The first loop is one step, which gives the first reference.
    return measure !== "none" && Number.isNaN(this.reference) ? 1 : usual;
  }

  /** Takes the point's measure as the new reference. The trajectory has its new weight, and still its old anchor. */
  noteRestart(point: Place): void {
    this.steps = toSteps(this.trajectory.pace);
    this.previous = Infinity;
    this.reference = this.measure === "fixed-point" ? Number.NaN : this.measureOf(point);
  }

  examine(): Verdict {
    const { measure, trajectory, reference } = this;
    const { restartFrom, thresholds } = this.recipe;
    let candidate = restartFrom === "last" ? trajectory.image : trajectory.average();
    let value = this.measureOf(candidate);
    const rival = restartFrom === "better" ? this.measureOf(trajectory.image) : Infinity;
    if (rival <= value) [candidate, value] = [trajectory.image, rival];
    const verdict = (trigger?: Trigger): Verdict => ({ candidate, value, reference, trigger });

    const { sinceRestart, trials } = trajectory.pace;
    if (measure === "none") return verdict();
    if (typeof measure === "number") return verdict(sinceRestart >= measure ? "period" : undefined);
    if (value < 0) {
      // Rounding has spoilt the gap, so PDCS goes over to the KKT error.
      this.measure = "kkt";
      return verdict("artificial");
    }
    if (Number.isNaN(reference)) {
      if (measure !== "fixed-point") return verdict("first");
      this.reference = value;
      return verdict();
    }
    const worse = value > this.previous;
    this.previous = value;
    if (value <= thresholds.sufficient * reference) return verdict("sufficient");
    if (worse && value <= thresholds.necessary * reference) return verdict("necessary");
    return verdict(sinceRestart >= thresholds.artificial * trials ? "artificial" : undefined);
  }

  private measureOf(point: Place): number {
    const { measure, space, trajectory, gap, steps } = this;
    if (measure === "fixed-point") {
      return Math.sqrt(Math.max(0, squaredInM(space.movement(trajectory.image, trajectory.current), trajectory.steps)));
    }
    if (gap && measure !== "kkt") return gap.at(point, gap.distance(point, trajectory.anchor, steps), steps);
    const { rowViolation, costViolation, primalObjective, dualObjective } = this.gauge.errors(point);
    const { weight } = trajectory.pace;
    return Math.hypot(weight * rowViolation, costViolation / weight, primalObjective - dualObjective);
  }
}
