// The problem min over x ∈ Q of max over u ∈ P of a function ℓ(x, u) that is affine in each, as the methods see it.
// They never look inside a point, so X and U may be arrays, addresses in a heap, or totals that stand for longer
// vectors.

/** A compact convex set of points V. */
export interface Space<V> {
  /** Storage for a point, whose content is overwritten before it is read. */
  create(): V;
  /** out ← (1 − τ)a + τb, for τ in [0, 1]. `out` may be a or b. */
  mix(a: V, b: V, tau: number, out: V): void;
}

/**
 * A player who chooses V against an opponent's W, to minimise a loss: ℓ for x, and −ℓ for u. Its prox function d is
 * 1-strongly convex in the player's norm, and 0 at the centre. An inexact oracle returns a point of the set whose value
 * is within δ of the least; an exact one ignores δ.
 */
export interface Player<V, W> extends Space<V> {
  /** D ≥ max d, which must be positive. The methods read it at every step, so the set may grow during a run. */
  readonly size: number;
  /** out ← argmin d. */
  centre(out: V): void;
  /** out ← argmin loss(·, opponent) + μ·d, for μ > 0. */
  prox(opponent: W, mu: number, out: V, delta: number): void;
}

export interface SmoothPlayer<V, W> extends Player<V, W> {
  /** The gradient mapping: point ← argmin loss(·, opponent) + (curvature/2)·‖· − point‖². */
  descend(opponent: W, curvature: number, point: V, delta: number): void;
}

/** What the subgradient methods need. */
export interface SubgradientGame<X, U, Primal = Player<X, U>> {
  readonly primal: Primal;
  readonly dual: Space<U>;
  /** out ← argmax ℓ(x, ·), so that ∇ₓℓ(·, out) is a subgradient of f at x. Falling short by c adds c to the gap. */
  respond(x: X, out: U): void;
  /** The dual norm of ∇ₓℓ(·, u). Only weighted averaging asks for it. */
  slope(u: U): number;
}

/** What the excessive gap method needs. */
export interface SmoothGame<X, U> {
  readonly primal: SmoothPlayer<X, U>;
  readonly dual: SmoothPlayer<U, X>;
  /** A positive bound on the norm of ℓ's bilinear part, in the players' norms. */
  readonly norm: number;
}

/** A method under way. Constructing one makes its first pair; f(x) = max ℓ(x, ·) and ψ(u) = min ℓ(·, u) judge it. */
export interface Iteration<X, U> {
  /** The present answer, in storage that the next step overwrites. */
  readonly x: X;
  readonly u: U;
  readonly steps: number;
  /** What the method's theorem promises of f(x) − ψ(u), if the constants are true and have not changed. */
  readonly gapBound: number;
  step(): void;
}
