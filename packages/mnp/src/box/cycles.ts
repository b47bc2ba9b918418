// Update and stabilise: Algorithm 1 of Fujishige, Kitahara and Végh.
import type { ColumnFactor } from "../algebra/factor.js";
import type { Run, Stop } from "../run.js";
import type { LeastSquaresMethod } from "../types.js";
import { CentroidMap, type CentroidRule } from "./centroid.js";
import type { Iterate } from "./iterate.js";
import { UPDATES } from "./updates.js";

export interface Variant {
  method: LeastSquaresMethod;
  centroid: CentroidRule;
  updatesPerCycle: number;
  /** Asked as the work goes on. If it says yes, the run ends as `abandoned`. */
  abandon?: () => boolean;
}

/** Shown the iterate after each kind of step, and the step to the centroid before it is taken. */
export type Observer = (
  event: "update" | "centroid" | "blocked" | "stable",
  iterate: Iterate,
  step: Float64Array,
) => void;

export type Ending = Stop | "abandoned" | undefined;

/**
 * A local-norm step, or any step towards a degenerate centroid, brings many coordinates close to their bounds at once.
 * Within this share of the scale they land, where each would otherwise take a minor cycle.
 */
const SNAP = 1e-6;
/** With the factor at hand, and as many again with Q. */
const MAX_CORRECTIONS = 3;

export class Cycles {
  private readonly map: CentroidMap;
  private readonly partitions = new Set<number>();
  private snapping: boolean;
  private readonly interrupted = (): boolean => this.interruption() !== undefined;

  constructor(
    private readonly iterate: Iterate,
    private readonly factor: ColumnFactor,
    private readonly variant: Variant,
    private readonly run: Run,
    private readonly observe?: Observer,
  ) {
    this.map = new CentroidMap(iterate, factor, variant.centroid, this.interrupted);
    this.snapping = variant.method !== "coordinate";
  }

  private interruption(): Ending {
    if (this.run.outOfTime) return "time-limit";
    return this.variant.abandon?.() ? "abandoned" : undefined;
  }

  /** Runs to the optimum, or says why not. A start that is likely to be near the answer is stabilised first. */
  solve(stabiliseFirst: boolean): Ending {
    const { iterate, run, variant } = this;
    let ending = stabiliseFirst ? this.stabilise(false) : undefined;
    let stable = stabiliseFirst || iterate.freeCount === 0;
    let corrections = 0;
    while (!ending) {
      iterate.price();
      let entering = iterate.steepest(false);
      if (entering < 0 && stable) {
        if (this.needsCorrection(corrections++)) {
          ending = this.stabilise(true);
          continue;
        }
        if (!iterate.inDoubt) return undefined;
        if (!this.priceClosely()) return this.interruption();
        entering = iterate.steepest(false);
        if (entering < 0) {
          iterate.price();
          return undefined;
        }
      }
      ending = run.begin(variant.method, iterate.distance * iterate.unit);
      if (ending) break;
      this.update(!stable);
      ending = this.stabilise(false);
      stable = true;
      corrections = 0;
      if (!ending) this.guardAgainstCycling(entering);
    }
    return ending;
  }

  /** A solve through the Gram matrix is corrected once even if it looks right, which gives it the accuracy of QR. */
  private needsCorrection(done: number): boolean {
    const { iterate, factor } = this;
    if (done === 0 && !factor.hasQ && factor.count > 0) return true;
    if (done === 2 * MAX_CORRECTIONS || iterate.steepest(true) < 0) return false;
    if (done < MAX_CORRECTIONS) return true;
    factor.requireQ();
    return true;
  }

  /**
   * Heavy rows put so much rounding into the residual that it hides the slopes of the light ones. That error lies
   * nearly in the span of the free columns, to which the true residual is orthogonal, so projecting removes it.
   */
  private priceClosely(): boolean {
    const { iterate, factor } = this;
    factor.requireQ();
    if (!factor.cover(iterate.free, iterate.freeCount, this.interrupted)) return false;
    const shortfall = iterate.shortfall.slice();
    factor.deflate(shortfall);
    iterate.price(shortfall, 4 * Number.EPSILON * iterate.distance);
    const { descent, free, noise } = iterate;
    for (let j = 0; j < descent.length; j++) {
      const remainder = free[j] || iterate.slope(j) === 0 ? 0 : factor.remainderOf(j);
      if (remainder === 0 || Math.abs(descent[j]) <= remainder * noise) descent[j] = 0;
    }
    return true;
  }

  private update(fromInside: boolean): void {
    const { iterate, variant } = this;
    for (let k = 0; k < variant.updatesPerCycle; k++) {
      if (k > 0) {
        iterate.price();
        if (this.run.outOfTime || (iterate.steepest(false) < 0 && iterate.steepest(true) < 0)) return;
      }
      UPDATES[variant.method](iterate, fromInside);
      iterate.refresh();
      this.observe?.("update", iterate, this.map.step);
    }
  }

  /** No stable partition recurs in exact arithmetic. If one does, each possible cause is removed in turn. */
  private guardAgainstCycling(entering: number): void {
    const { iterate, partitions } = this;
    const key = iterate.partitionKey();
    if (!partitions.has(key)) {
      partitions.add(key);
      iterate.barred.fill(0);
    } else if (this.snapping) this.snapping = false;
    else if (!this.factor.hasQ) this.factor.requireQ();
    else if (entering >= 0) iterate.barred[entering] = 1;
  }

  /** The minor cycles. Each either reaches the centroid or brings another coordinate to its bound. */
  private stabilise(correction: boolean): Ending {
    const { iterate, map } = this;
    while (iterate.freeCount > 0) {
      if (this.interruption() || !map.compute(correction)) return this.interruption();
      if (!correction) {
        this.run.minorCycles++;
        this.observe?.("centroid", iterate, map.step);
      }
      const before = iterate.freeCount;
      const blocked = this.advance();
      iterate.refresh();
      if (!blocked || iterate.freeCount === before) break;
      this.observe?.("blocked", iterate, map.step);
    }
    this.observe?.("stable", iterate, map.step);
    return undefined;
  }

  /** Goes as far towards the centroid as the box allows, and says whether a bound was in the way. */
  private advance(): boolean {
    const { iterate } = this;
    const { x, lower, upper } = iterate;
    const { step } = this.map;
    let length = 1;
    let blocking = -1;
    for (let j = 0; j < x.length; j++) {
      if (step[j] === 0) continue;
      if (!Number.isFinite(step[j])) return false;
      const room = ((step[j] > 0 ? upper[j] : lower[j]) - x[j]) / step[j];
      if (room < length) {
        length = room;
        blocking = j;
      }
    }
    const near = blocking >= 0 && this.snapping ? SNAP * iterate.reach : 0;
    for (let j = 0; j < x.length; j++) {
      if (step[j] === 0) continue;
      const bound = step[j] > 0 ? upper[j] : lower[j];
      const value = x[j] + length * step[j];
      iterate.place(j, j === blocking || Math.abs(bound - value) <= near ? bound : value);
    }
    return blocking >= 0;
  }
}
