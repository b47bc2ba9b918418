import { addMultiple, type SparseVector } from "../vectors.js";

/**
 * A convex combination of atoms, to be brought close to a target. It starts at the first atom.
 * If `downClosed`, a coordinate that exceeds the target's counts as no distance.
 */
export class Combination {
  weights: number[];
  /** Σ weights[k]·atoms[k]. */
  readonly point: Float64Array;

  constructor(
    readonly atoms: SparseVector[],
    readonly target: Float64Array,
    readonly downClosed: boolean,
  ) {
    this.weights = atoms.map(() => 0);
    this.point = new Float64Array(target.length);
    this.moveTowards(0, 1);
  }

  add(atom: SparseVector): void {
    this.atoms.push(atom);
    this.weights.push(0);
  }

  /** The atoms that have weight. */
  support(): number[] {
    const support: number[] = [];
    for (let k = 0; k < this.weights.length; k++) if (this.weights[k] > 0) support.push(k);
    return support;
  }

  /** point ← (1 − step)·point + step·atoms[atom]. */
  moveTowards(atom: number, step: number): void {
    this.scale(1 - step);
    this.weights[atom] += step;
    addMultiple(this.point, step, this.atoms[atom]);
  }

  scale(factor: number): void {
    const { weights, point } = this;
    for (let k = 0; k < weights.length; k++) weights[k] *= factor;
    for (let j = 0; j < point.length; j++) point[j] *= factor;
  }

  /** target − point, or its positive part. */
  residual(point: Float64Array = this.point): Float64Array {
    const residual = this.target.slice();
    const least = this.downClosed ? 0 : -Infinity;
    for (let j = 0; j < residual.length; j++) residual[j] = Math.max(least, residual[j] - point[j]);
    return residual;
  }

  /** The squared distance to the target. */
  squaredDistance(point: Float64Array = this.point): number {
    return this.residual(point).reduce((sum, entry) => sum + entry * entry, 0);
  }

  /**
   * Moves to the combination of `members` in proportion to `shares`, if its squared distance is below `limit`.
   * Every inner solver's answer comes through here, so an inexact one can cost progress but never validity.
   */
  adopt(members: readonly number[], shares: ArrayLike<number>, limit: number): boolean {
    const total = members.reduce((sum, _, k) => sum + Math.max(0, shares[k]), 0);
    const weights = this.weights.map(() => 0);
    const point = new Float64Array(this.point.length);
    for (const [k, atom] of members.entries()) {
      weights[atom] = Math.max(0, shares[k]) / total;
      if (weights[atom] !== 0) addMultiple(point, weights[atom], this.atoms[atom]);
    }
    if (!(this.squaredDistance(point) < limit)) return false;
    this.weights = weights;
    this.point.set(point);
    return true;
  }
}
