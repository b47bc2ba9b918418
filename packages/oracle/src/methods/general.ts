// Algorithm 2 of Dadush, Hojny, Huiberts and Weltge, "Simple iterative methods for linear optimization over convex
// sets". As printed it holds only for R = 1, so it runs on x/R; and later on a closer view of the best point.

import { ROUNDING } from "../certificate/proof.js";
import { Combination } from "../hull/combination.js";
import { projectionStep } from "../hull/segment.js";
import type { Instance } from "../input.js";
import type { SparseOracleCut } from "../types.js";
import { dot, norm, sparseDot } from "../vectors.js";
import type { Method } from "./method.js";

/** The atom (0, 1), for 0 ≤ 1. */
const TRIVIAL = 0;
/** The atom −f = −(c, γ), for ⟨c, x⟩ ≥ γ. Its weight is λ. */
const OBJECTIVE = 1;
/** How far below zero a proof of emptiness must come, to be clear of rounding. */
const EMPTINESS_MARGIN = 1e-10;
/** Each view is this much smaller than the last. */
const ZOOM = 1e-3;

/** The method works on u = (x − centre)/scale. */
interface View {
  centre: Float64Array;
  scale: number;
}

/**
 * Cuts are vectors (a, b) of about unit length. The method shrinks a convex combination p of them, (0, 1) and −f
 * towards 0, which would say that no feasible point beats γ.
 */
export class GeneralMethod implements Method {
  readonly ownAtoms = 2;
  readonly hull: Combination;
  /** The best value, for a unit objective and in the units of the view. */
  gamma = 0;
  private readonly direction: Float64Array;
  private readonly costNorm: number;
  /** What takes each atom's weight to its cut's multiplier. */
  private readonly factors: number[] = [];
  private hasPoint: boolean;

  /** `value` is that of a feasible point, or −∞. */
  constructor(
    private readonly instance: Instance,
    private readonly cuts: readonly SparseOracleCut[],
    value: number,
    private readonly view: View = { centre: new Float64Array(instance.c.length), scale: instance.radius },
  ) {
    const n = instance.c.length;
    this.costNorm = norm(instance.c) || 1;
    this.direction = instance.c.map((cost) => cost / this.costNorm);
    const trivial = { index: Int32Array.of(n), a: Float64Array.of(1) };
    const a = Float64Array.from([...this.direction, 0], (entry) => -entry);
    this.hull = new Combination([trivial, { index: Int32Array.from(a.keys()), a }], new Float64Array(n + 1), false);
    this.hasPoint = value > -Infinity;
    this.setGamma(this.hasPoint ? (value - dot(instance.c, view.centre)) / this.costNorm / view.scale : -1);
    this.collectCuts();
  }

  get distance(): number {
    return norm(this.hull.point);
  }

  collectCuts(): void {
    const n = this.direction.length;
    const { centre, scale } = this.view;
    for (const cut of this.cuts.slice(this.factors.length)) {
      const level = (cut.b - sparseDot(cut, centre)) / scale;
      // The rate needs ‖a‖ ≤ 1 and |b| ≤ 1.
      const size = Math.max(norm(cut.a), Math.abs(level)) || 1;
      this.factors.push(1 / size);
      const a = Float64Array.from([...cut.a, level], (entry) => entry / size);
      this.hull.add({ index: Int32Array.from([...cut.index, n]), a });
    }
  }

  /** p = (−αu, α). */
  advance(): Float64Array | undefined {
    const { direction, hull, view } = this;
    const alpha = hull.point[direction.length];
    if (alpha <= Number.EPSILON * this.distance) {
      this.stepTowards(TRIVIAL);
      return undefined;
    }
    const u = direction.map((_, j) => -hull.point[j] / alpha);
    if (dot(direction, u) >= this.gamma) return u.map((entry, j) => view.centre[j] + entry * view.scale);
    this.stepTowards(OBJECTIVE);
    return undefined;
  }

  accept(x: Float64Array): void {
    const { hull, view } = this;
    const u = x.map((entry, j) => (entry - view.centre[j]) / view.scale);
    const rise = Math.max(0, dot(this.direction, u) - this.gamma);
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

  /** The cuts add up to (ā, b̄) = p + λf − μ₀(0, 1), so λ⟨c, u⟩ ≤ b̄ + ⟨λc − ā, u⟩; and ‖x‖ ≤ R. */
  estimateBound(): number {
    if (this.provesEmptiness()) return -Infinity;
    const lambda = this.hull.weights[OBJECTIVE];
    if (lambda === 0) return Infinity;
    const { c, radius } = this.instance;
    const { centre, scale } = this.view;
    const excess = this.hull.point.subarray(0, -1);
    const rise = scale * this.combinedLevel() + radius * (norm(excess) + 2 * ROUNDING) + dot(excess, centre);
    return dot(c, centre) + (this.costNorm * rise) / lambda;
  }

  multipliers(): Float64Array {
    const { weights } = this.hull;
    const scale = this.provesEmptiness() ? 1 : this.costNorm / weights[OBJECTIVE];
    return Float64Array.from(this.factors, (factor, i) => scale * factor * weights[this.ownAtoms + i]);
  }

  /**
   * A step gains about ‖p‖², which is lost in rounding once ‖p‖ nears 1e-8. So a view resolves only that share of its
   * scale, and a closer one takes over, with all the cuts, until x itself has no more digits.
   */
  successor(best: Float64Array | undefined): Method | undefined {
    const { instance, view } = this;
    if (best) {
      const closer = { centre: best, scale: ZOOM * view.scale };
      const resolves = closer.scale > Number.EPSILON * Math.max(norm(best), Number.EPSILON * instance.radius);
      return resolves ? new GeneralMethod(instance, this.cuts, dot(instance.c, best), closer) : undefined;
    }
    // Without a point, p = 0 may say no more than ⟨c, u⟩ ≤ −1, which leaves one point in doubt. A lower γ settles it.
    if (this.gamma < -1) return undefined;
    this.hull.moveTowards(TRIVIAL, 1);
    this.setGamma(-2);
    return this;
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
