// Algorithm 2 of Dadush, Hojny, Huiberts and Weltge, "A simple method for convex optimization in the oracle model".
// As printed it holds only for R = 1, so it runs on x/R.

import { Combination } from "../hull/combination.js";
import { projectionStep } from "../hull/segment.js";
import type { Instance } from "../input.js";
import type { SparseOracleCut } from "../types.js";
import { dot, norm } from "../vectors.js";
import type { Method } from "./method.js";

/** The atom (0, 1), for 0 ≤ 1. */
const TRIVIAL = 0;
/** The atom −f = −(c, γ), for ⟨c, x⟩ ≥ γ. Its weight is λ. */
const OBJECTIVE = 1;
/** How far below zero a proof of emptiness must come, to be clear of rounding. */
const EMPTINESS_MARGIN = 1e-10;

/**
 * Cuts are vectors (a, b) with ‖a‖ = 1. The method shrinks a convex combination p of them, (0, 1) and −f towards 0,
 * which would say that no feasible point beats γ.
 */
export class GeneralMethod implements Method {
  readonly ownAtoms = 2;
  readonly hull: Combination;
  /** The best value, for a unit objective and a unit radius. */
  gamma = 0;
  private readonly direction: Float64Array;
  private readonly costNorm: number;
  /** What takes each atom's weight to its cut's multiplier: 1/‖a‖, or 0 for a cut that the ball replaces. */
  private readonly factors: number[] = [];
  private hasPoint: boolean;

  /** `value` is that of a feasible point, or −∞. */
  constructor(
    private readonly instance: Instance,
    private readonly cuts: readonly SparseOracleCut[],
    value: number,
  ) {
    const n = instance.c.length;
    this.costNorm = norm(instance.c) || 1;
    this.direction = instance.c.map((cost) => cost / this.costNorm);
    const trivial = { index: Int32Array.of(n), a: Float64Array.of(1) };
    const a = Float64Array.from([...this.direction, 0], (entry) => -entry);
    this.hull = new Combination([trivial, { index: Int32Array.from(a.keys()), a }], new Float64Array(n + 1), false);
    this.hasPoint = value > -Infinity;
    this.setGamma(this.hasPoint ? value / this.costNorm / instance.radius : -1);
    this.collectCuts();
  }

  get distance(): number {
    return norm(this.hull.point);
  }

  collectCuts(): void {
    const n = this.direction.length;
    const { radius } = this.instance;
    for (const { index, a, b } of this.cuts.slice(this.factors.length)) {
      const length = norm(a) || Math.abs(b) / radius || 1;
      const level = b / length / radius;
      // The rate needs |b| ≤ 1. Above that the ball gives a stronger cut, and below it the cut alone proves emptiness.
      const shrink = Math.max(1, -level);
      this.factors.push(level > 1 ? 0 : 1 / length / shrink);
      const entries = [...a.map((entry) => entry / length / shrink), Math.max(-1, Math.min(1, level))];
      this.hull.add({ index: Int32Array.from([...index, n]), a: Float64Array.from(entries) });
    }
  }

  /** p = (−αx, α). */
  advance(): Float64Array | undefined {
    const { direction, hull, instance } = this;
    const alpha = hull.point[direction.length];
    if (alpha <= Number.EPSILON * this.distance) {
      this.stepTowards(TRIVIAL);
      return undefined;
    }
    const x = direction.map((_, j) => 0 - hull.point[j] / alpha);
    if (dot(direction, x) >= this.gamma) return x.map((entry) => entry * instance.radius);
    this.stepTowards(OBJECTIVE);
    return undefined;
  }

  accept(x: Float64Array): void {
    const { hull } = this;
    const rise = Math.max(0, dot(this.direction, x) / this.instance.radius - this.gamma);
    // Raising γ lowers the last entry of p by λ·rise. As much more of (0, 1) restores it, and β renormalises.
    const beta = 1 + hull.weights[OBJECTIVE] * rise;
    hull.weights[TRIVIAL] += hull.weights[OBJECTIVE] * rise;
    hull.scale(1 / beta);
    this.setGamma(this.gamma + rise);
    this.hasPoint = true;
    this.stepTowards(OBJECTIVE);
  }

  reject(cut: number): void {
    this.stepTowards(this.ownAtoms + cut);
  }

  synchronise(): void {
    // The hull's point is p itself.
  }

  /** The cuts add up to (ā, b̄) = p + λf − μ₀(0, 1), and so λ⟨c, x⟩ ≤ b̄ + ‖λc − ā‖. */
  estimateBound(): number {
    if (this.provesEmptiness()) return -Infinity;
    const lambda = this.hull.weights[OBJECTIVE];
    if (lambda === 0) return Infinity;
    const miss = norm(this.hull.point.subarray(0, -1));
    return (this.costNorm * this.instance.radius * (this.combinedLevel() + miss)) / lambda;
  }

  multipliers(): Float64Array {
    const { weights } = this.hull;
    const scale = this.provesEmptiness() ? 1 : this.costNorm / weights[OBJECTIVE];
    return Float64Array.from(this.factors, (factor, i) => scale * factor * weights[this.ownAtoms + i]);
  }

  /**
   * With no point found, p = 0 may say no more than ⟨c, x⟩ ≤ −1, which leaves one point of the ball in doubt.
   * Starting again from a lower γ settles it.
   */
  recover(): boolean {
    if (this.hasPoint || this.gamma < -1) return false;
    this.hull.moveTowards(TRIVIAL, 1);
    this.setGamma(-2);
    return true;
  }

  private combinedLevel(): number {
    const { point, weights } = this.hull;
    return point[this.direction.length] + weights[OBJECTIVE] * this.gamma - weights[TRIVIAL];
  }

  /** Whether b̄ + ‖ā‖ < 0. */
  private provesEmptiness(): boolean {
    if (this.hasPoint) return false;
    const { point, weights } = this.hull;
    const combined = this.direction.map((entry, j) => point[j] + weights[OBJECTIVE] * entry);
    return this.combinedLevel() + norm(combined) < -EMPTINESS_MARGIN;
  }

  private setGamma(gamma: number): void {
    this.gamma = gamma;
    this.hull.atoms[OBJECTIVE].a[this.direction.length] = -gamma;
  }

  private stepTowards(atom: number): void {
    const { hull } = this;
    hull.moveTowards(atom, projectionStep(hull.point, hull.atoms[atom], hull.target));
  }
}
