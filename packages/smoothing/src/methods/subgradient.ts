// The projected subgradient method with a fixed horizon: Algorithm 1 of Eleutério's thesis.

import type { Iteration, SmoothPlayer, SubgradientGame } from "./game.js";

/**
 * The player's norm must be Euclidean, so that `descend` is a projected step. The mean response gives the lower bound.
 */
export class ProjectedSubgradient<X, U> implements Iteration<X, U> {
  readonly x: X;
  readonly u: U;
  steps = 0;
  private readonly trial: X;
  private readonly response: U;
  private readonly stepSize: number;

  /** `bound` is L ≥ ‖ξ‖. After `horizon` steps the gap is at most RL/√(horizon + 1), with R = √(2D). */
  constructor(
    private readonly game: SubgradientGame<X, U, SmoothPlayer<X, U>>,
    private readonly bound: number,
    horizon: number,
  ) {
    const { primal, dual } = game;
    this.stepSize = Math.sqrt((2 * primal.size) / (horizon + 1)) / bound;
    this.x = primal.create();
    this.trial = primal.create();
    this.u = dual.create();
    this.response = dual.create();
    primal.centre(this.trial);
    primal.centre(this.x);
    game.respond(this.trial, this.response);
    dual.mix(this.response, this.response, 1, this.u);
  }

  get gapBound(): number {
    return this.game.primal.size / (this.stepSize * (this.steps + 1)) + (this.stepSize * this.bound ** 2) / 2;
  }

  step(): void {
    const { game, trial, response } = this;
    game.primal.descend(response, 1 / this.stepSize, trial, 0);
    game.respond(trial, response);
    const share = 1 / (++this.steps + 1);
    game.primal.mix(this.x, trial, share, this.x);
    game.dual.mix(this.u, response, share, this.u);
  }
}
