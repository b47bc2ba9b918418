// Nesterov, "Primal-dual subgradient methods for convex problems"; Algorithms 2, 3 and 5 of Eleutério's thesis.

import type { Iteration, SubgradientGame } from "./game.js";

export type Averaging = "simple" | "weighted" | "truncated";

/**
 * Since ∇ₓℓ is affine in u, the sum Σλᵢξᵢ of the subgradients is Λ·∇ₓℓ(·, ū), with Λ = Σλᵢ and ū the mean response.
 * So no sum is stored: the next trial point is the prox response to ū at μ = β/Λ.
 */
export class DualAveraging<X, U> implements Iteration<X, U> {
  readonly x: X;
  readonly u: U;
  /** The last point at which a subgradient was taken, and the response to it. */
  readonly trial: X;
  readonly response: U;
  steps = 0;
  /** A factor on β and on the promised gap. Below 1 it takes longer steps than the theorems allow. */
  optimism = 1;
  /** Λ, and β̂ for the next step. */
  private weight = 0;
  private growth = 1;

  /**
   * `bound` is L ≥ ‖ξ‖, or for truncated averaging M ≥ ‖ξ − ξ′‖, and is positive. It may be changed between steps.
   * Weighted averaging uses it only for `gapBound`, unless `optimism` is set. `delta` is the error allowed to the
   * oracle, relative to β.
   */
  constructor(
    private readonly game: SubgradientGame<X, U>,
    private readonly averaging: Averaging,
    public bound: number,
    private readonly delta = 0,
  ) {
    const { primal, dual } = game;
    this.x = primal.create();
    this.trial = primal.create();
    this.u = dual.create();
    this.response = dual.create();
    primal.centre(this.trial);
    this.absorb();
  }

  get gapBound(): number {
    const terms = this.averaging === "truncated" ? this.steps : this.steps + 1;
    const rate = 2 * Math.sqrt((2 * this.game.primal.size) / terms);
    return this.optimism * this.bound * (rate + Math.sqrt(2 * this.delta));
  }

  step(): void {
    if (this.weight !== Infinity) {
      const { primal } = this.game;
      const truncated = this.averaging === "truncated";
      const scale = (this.optimism * (this.averaging === "weighted" ? 1 : this.bound)) / Math.sqrt(2 * primal.size);
      const mu = (scale * (truncated ? Math.sqrt(this.weight) : this.growth)) / this.weight;
      primal.prox(this.u, mu, this.trial, mu * this.delta);
      // Truncation forgets the first point once it has led to the second.
      if (truncated && this.steps === 0) this.weight = 0;
      this.growth += 1 / this.growth;
      this.absorb();
    }
    this.steps++;
  }

  /** Takes a subgradient at the trial point, and adds the pair to the means. */
  private absorb(): void {
    const { game, trial, response } = this;
    game.respond(trial, response);
    // A zero subgradient has infinite weight: its pair is a saddle point, and the means stay there.
    const lambda = this.averaging === "weighted" ? 1 / game.slope(response) : 1;
    const share = 1 / (1 + this.weight / lambda);
    game.primal.mix(share === 1 ? trial : this.x, trial, share, this.x);
    game.dual.mix(share === 1 ? response : this.u, response, share, this.u);
    this.weight += lambda;
  }
}
