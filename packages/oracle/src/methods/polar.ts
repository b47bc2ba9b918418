// Algorithm 1 of Dadush, Hojny, Huiberts and Weltge, "Simple iterative methods for linear optimization over convex
// sets", and its form for packing problems.

import { Combination } from "../hull/combination.js";
import { nonnegativeStep, projectionStep } from "../hull/segment.js";
import { type Instance, isVacuous } from "../input.js";
import type { SparseOracleCut } from "../types.js";
import { addMultiple, dot, norm, type SparseVector } from "../vectors.js";
import type { Method } from "./method.js";

const ORIGIN = 0;
const ZERO: SparseVector = { index: new Int32Array(), a: new Float64Array() };

/**
 * Cuts are scaled to ⟨a, x⟩ ≤ 1, and so is the claim ⟨c, x⟩ ≤ γ that the best value γ is optimal: f = c/γ. The method
 * brings a convex combination q of the cuts and 0 close to f. Under x ≥ 0 (packing), q may be lowered at will.
 */
export class PolarMethod implements Method {
  readonly ownAtoms = 1;
  readonly hull: Combination;
  readonly f: Float64Array;
  /** The hull's point. For packing it is at most that, and at most f, which keeps the queries non-negative. */
  readonly q: Float64Array;

  /** `gamma` is the value of a feasible point, and positive. */
  constructor(
    private readonly instance: Instance,
    private readonly cuts: readonly SparseOracleCut[],
    public gamma: number,
    private readonly nonnegativeSearch: boolean,
  ) {
    this.f = instance.c.map((cost) => cost / gamma);
    this.q = new Float64Array(this.f.length);
    this.hull = new Combination([ZERO], this.f, instance.nonnegative);
    this.collectCuts();
  }

  get distance(): number {
    return norm(this.hull.residual(this.q));
  }

  collectCuts(): void {
    for (const cut of this.cuts.slice(this.hull.atoms.length - this.ownAtoms)) {
      const vacuous = isVacuous(cut, this.instance.nonnegative);
      this.hull.add(vacuous ? ZERO : { index: cut.index, a: cut.a.map((entry) => entry / cut.b) });
    }
  }

  advance(): Float64Array | undefined {
    const { f, q } = this;
    const difference = this.hull.residual(q);
    // As a product: ‖f‖² − ‖q‖² would cancel.
    const denominator = difference.reduce((sum, entry, j) => sum + entry * (f[j] + q[j]), 0);
    const noise = Number.EPSILON * norm(difference) * norm(f);
    if (denominator > noise) return difference.map((entry) => (2 * entry) / denominator);
    this.stepTowards(ORIGIN);
    return undefined;
  }

  accept(x: Float64Array): void {
    const { c } = this.instance;
    this.gamma = Math.max(this.gamma, dot(c, x));
    for (let j = 0; j < c.length; j++) this.f[j] = c[j] / this.gamma;
    this.stepTowards(ORIGIN);
  }

  reject(cut: number): void {
    this.stepTowards(this.ownAtoms + cut);
  }

  synchronise(): void {
    this.q.set(this.hull.point);
    this.lower();
  }

  /** Inequality (3), less the weight of the origin, which stands for 0 ≤ 1. */
  estimateBound(): number {
    return this.gamma * (1 - this.hull.weights[ORIGIN] + this.instance.radius * norm(this.hull.residual()));
  }

  multipliers(): Float64Array {
    const { atoms, weights } = this.hull;
    const multipliers = new Float64Array(this.cuts.length);
    for (let k = this.ownAtoms; k < atoms.length; k++) {
      const i = k - this.ownAtoms;
      if (atoms[k] !== ZERO) multipliers[i] = (this.gamma * weights[k]) / this.cuts[i].b;
    }
    return multipliers;
  }

  successor(): undefined {
    return undefined;
  }

  private stepTowards(atom: number): void {
    const { hull, f, q } = this;
    const end = hull.atoms[atom];
    if (hull.downClosed && this.nonnegativeSearch) {
      hull.moveTowards(atom, nonnegativeStep(hull.point, end, f));
      this.synchronise();
      return;
    }
    const step = projectionStep(q, end, f);
    hull.moveTowards(atom, step);
    for (let j = 0; j < q.length; j++) q[j] *= 1 - step;
    addMultiple(q, step, end);
    this.lower();
  }

  private lower(): void {
    const { hull, f, q } = this;
    if (hull.downClosed) for (let j = 0; j < q.length; j++) q[j] = Math.min(q[j], f[j]);
  }
}
