// Nesterov, "Excessive gap technique in nonsmooth convex minimization"; Algorithms 4 and 6 of Eleutério's thesis.

import type { Iteration, SmoothGame, SmoothPlayer } from "./game.js";

interface Seat<V, W> {
  player: SmoothPlayer<V, W>;
  point: V;
  spare: V;
}

/**
 * Keeps max ℓ(x, ·) − μ_P·d_P ≤ min ℓ(·, u) + μ_Q·d_Q while the players take turns to shrink their μ, so the gap stays
 * below μ_Q·D_Q + μ_P·D_P. It stores two points for each player.
 */
export class ExcessiveGap<X, U> implements Iteration<X, U> {
  readonly x: X;
  readonly u: U;
  steps = 0;
  private readonly primal: Seat<X, U>;
  private readonly dual: Seat<U, X>;

  /** `delta` is the error allowed to each oracle. Γ/(k + 1)⁵ keeps the gap after k steps below 24Γ/(k + 1). */
  constructor(
    private readonly game: SmoothGame<X, U>,
    private readonly delta = 0,
  ) {
    const { primal, dual, norm } = game;
    this.x = primal.create();
    this.u = dual.create();
    this.primal = { player: primal, point: this.x, spare: primal.create() };
    this.dual = { player: dual, point: this.u, spare: dual.create() };
    primal.centre(this.x);
    dual.prox(this.x, this.dualSmoothing, this.u, delta);
    primal.descend(this.u, norm ** 2 / this.dualSmoothing, this.x, delta);
  }

  /** μ_Q, from the present sizes: when a set grows, the two factors move apart and keep their product. */
  get primalSmoothing(): number {
    const { primal, dual, norm } = this.game;
    return (2 * norm * Math.sqrt(dual.size / primal.size)) / (this.steps + 1 + (this.steps % 2));
  }

  /** μ_P. */
  get dualSmoothing(): number {
    const { primal, dual, norm } = this.game;
    return (2 * norm * Math.sqrt(primal.size / dual.size)) / (this.steps + 2 - (this.steps % 2));
  }

  /** For exact oracles. It is at most 4Γ/(k + 1), with Γ = ‖A‖√(D_Q·D_P). */
  get gapBound(): number {
    return this.primalSmoothing * this.game.primal.size + this.dualSmoothing * this.game.dual.size;
  }

  step(): void {
    const { primal, dual, primalSmoothing, dualSmoothing } = this;
    if (this.steps % 2 === 0) this.move(primal, primalSmoothing, dual, dualSmoothing);
    else this.move(dual, dualSmoothing, primal, primalSmoothing);
    this.steps++;
  }

  /** The step after which the mover's μ may shrink by 1 − τ. */
  private move<V, W>(mover: Seat<V, W>, moverMu: number, other: Seat<W, V>, otherMu: number): void {
    const tau = 2 / (this.steps + 3);
    mover.player.prox(other.point, moverMu, mover.spare, this.delta);
    mover.player.mix(mover.point, mover.spare, tau, mover.point);
    other.player.prox(mover.point, otherMu, other.spare, this.delta);
    other.player.mix(other.point, other.spare, tau, other.point);
    mover.player.descend(other.spare, this.game.norm ** 2 / otherMu, mover.point, this.delta);
  }
}
