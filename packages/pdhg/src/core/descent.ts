import { RestartRule, type Verdict } from "../parts/restart.js";
import { balancedWeight, smoothedWeight, type WeightRule } from "../parts/weight.js";
import type { Recipe } from "../recipe.js";
import type { Frame } from "./frame.js";
import { type Errors, Gauge } from "./gauge.js";
import { type Place, squaredInN } from "./space.js";
import { NO_ANCHOR, type Stride, Trajectory } from "./trajectory.js";

/** Whoever the descent works for. */
export interface Supervisor {
  /** Has the trajectory take up to that many steps, and returns how many it did. */
  walk(trajectory: Trajectory, steps: number): number;
  /** Is shown each check before any restart, and returns whether to end. */
  look(descent: Descent, verdict: Verdict, errors: Errors): boolean;
}

/** PDCS's rule (8): the smaller the error, the bolder the reflection. */
export const adaptiveReflection = (error: number): number => Math.min(1, Math.max(0, 0.2 - 0.1 * Math.log10(error)));

/** An error this many times the least so far is taken for divergence. */
const DIVERGENCE = 1e8;

/** Restarted PDHG on one frame. The recipe's parts make it one method or another. */
export class Descent {
  readonly trajectory: Trajectory;
  readonly gauge: Gauge;
  /** The point of least error since the descent was made, over all its starts. */
  readonly best: Place;
  leastError = Infinity;
  private readonly restarts: RestartRule;
  private nextWeight: WeightRule | undefined;
  private first: Stride = { size: 1, weight: 1 };
  private hasDiverged = false;

  constructor(
    readonly frame: Frame,
    private readonly recipe: Recipe,
  ) {
    const { space } = frame;
    const parts = { adaptive: recipe.stepRule === "line-search", averaged: recipe.restartFrom !== "last" };
    this.trajectory = new Trajectory(space, parts);
    this.gauge = new Gauge(frame, recipe.norm);
    this.best = space.allocate();
    this.restarts = new RestartRule(space, this.trajectory, this.gauge, recipe);
  }

  begin(start: Place, stride: Stride): void {
    const { reflection, primalWeight } = this.recipe;
    const beta = reflection === "adaptive" ? 0 : reflection === false ? NO_ANCHOR : reflection;
    Object.assign(this.trajectory.pace, stride, { lastSize: stride.size, reflection: beta, trials: 0 });
    this.trajectory.restartAt(start);
    this.restarts.reset();
    this.first = stride;
    const rule = primalWeight === "smoothed" ? smoothedWeight : primalWeight === "balanced" ? balancedWeight : null;
    this.nextWeight = rule?.(stride.weight);
  }

  /** Takes up to `budget` steps. Returns whether the descent is over, and not merely out of budget. */
  proceed(supervisor: Supervisor, budget = Infinity): boolean {
    const { trajectory, restarts, recipe } = this;
    for (let left = budget; left > 0; ) {
      const steps = supervisor.walk(trajectory, Math.min(left, restarts.stride(recipe.checkEvery)));
      if (steps === 0) return true;
      left -= steps;
      const verdict = restarts.examine();
      const errors = this.gauge.errors(verdict.candidate);
      if (errors.worst < this.leastError) {
        this.leastError = errors.worst;
        this.frame.space.copy(verdict.candidate, this.best);
      }
      if (supervisor.look(this, verdict, errors)) return true;
      if (!this.adapt(verdict, errors)) return true;
    }
    return false;
  }

  /** Applies the parts after a check. Returns false if the iterates are lost beyond repair. */
  private adapt({ candidate, trigger }: Verdict, errors: Errors): boolean {
    const { worst } = errors;
    const { trajectory, recipe, frame } = this;
    const { pace } = trajectory;
    if (
      !Number.isFinite(worst) ||
      (recipe.stepRule === "line-search" && worst > DIVERGENCE * Math.max(1, this.leastError))
    ) {
      return this.recover();
    }
    if (recipe.reflection === "adaptive" && !this.hasDiverged) pace.reflection = adaptiveReflection(worst);
    if (recipe.stepRule === "constant") this.guardStep();
    if (!trigger) return true;
    pace.weight =
      this.nextWeight?.(pace.weight, frame.space.movement(candidate, trajectory.anchor), errors) ?? pace.weight;
    this.restarts.noteRestart(candidate);
    trajectory.restartAt(candidate);
    return true;
  }

  /** A move on which M is negative proves that ‖K‖ was underestimated. */
  private guardStep(): void {
    const { pace, image, current, steps } = this.trajectory;
    const move = this.frame.space.movement(image, current);
    const excess = (2 * Math.abs(move.coupling)) / squaredInN(move, steps);
    // Far above 1 it is rounding, in the products of two points that hardly differ.
    if (excess > 1 && excess < 1.2) pace.size = Math.max(0.8 * this.first.size, (0.995 * pace.size) / excess);
  }

  /**
   * A varying step with reflection has no proof of convergence. Without reflection, from the best point, it is safe.
   */
  private recover(): boolean {
    if (this.hasDiverged || this.leastError === Infinity) return false;
    this.hasDiverged = true;
    this.begin(this.best, { ...this.first, size: 0.5 * this.first.size });
    this.trajectory.pace.reflection = Math.min(0, this.trajectory.pace.reflection);
    return true;
  }
}
