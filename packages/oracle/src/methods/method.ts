import type { Combination } from "../hull/combination.js";

/** The steps of one method on a maximisation. A cut is known by its place in the separator's list. */
export interface Method {
  readonly hull: Combination;
  /** The hull's atoms are this many of the method's own, and then one for each cut. */
  readonly ownAtoms: number;
  /** What the method drives to zero. It falls at every iteration. */
  readonly distance: number;
  /** Gives the hull an atom for each cut that has none yet. */
  collectCuts(): void;
  /** The point to ask about. Where the method calls for a step without the oracle, takes it and returns nothing. */
  advance(): Float64Array | undefined;
  /** The step after the oracle has accepted the point. */
  accept(x: Float64Array): void;
  /** The step after it has returned a cut. */
  reject(cut: number): void;
  /** Catches up with a change to the hull's weights from outside. */
  synchronise(): void;
  /** The bound that `multipliers` would prove, estimated in O(n); −∞ if they prove that the set is empty. */
  estimateBound(): number;
  multipliers(): Float64Array;
  /** Called when the distance no longer falls. Returns what can go on from the best point, if anything can. */
  successor(best: Float64Array | undefined): Method | undefined;
}
