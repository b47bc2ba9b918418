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

/** Local-norm steps bring many coordinates close to their bounds at once. Within this share of the scale, they land. */
const SNAP = 1e-8;
const MAX_CORRECTIONS = 3;

export class Cycles {
  private readonly map: CentroidMap;
  private readonly partitions = new Set<number>();
  private snapping: boolean;

  constructor(
    private readonly iterate: Iterate,
    private readonly factor: ColumnFactor,
    private readonly variant: Variant,
    private readonly run: Run,
    private readonly observe?: Observer,
  ) {
    this.map = new CentroidMap(iterate, factor, variant.centroid, () => this.interruption() !== undefined);
    this.snapping = variant.centroid === "local-norm";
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
    // A solve through the Gram matrix is corrected once even if it looks right: that brings it to the accuracy of QR.
    let corrections = 0;
    while (!ending) {
      iterate.price();
      const entering = iterate.steepest(false);
      if (entering < 0 && stable) {
        const trusted = corrections > 0 || this.factor.hasQ || this.factor.count === 0;
        if (trusted && iterate.steepest(true) < 0) return undefined;
        if (corrections === MAX_CORRECTIONS) {
          if (this.factor.hasQ) return undefined;
          this.factor.requireQ();
          corrections = 0;
        }
        corrections++;
        ending = this.stabilise(true);
        continue;
      }
      ending = run.begin(variant.method, iterate.distance * iterate.unit);
      if (ending) break;
      this.update();
      ending = this.stabilise(false);
      stable = true;
      corrections = 0;
      if (!ending) this.guardAgainstCycling(entering);
    }
    return ending;
  }

  private update(): void {
    const { iterate, variant } = this;
    for (let k = 0; k < variant.updatesPerCycle; k++) {
      if (k > 0) {
        iterate.price();
        if (this.run.outOfTime || (iterate.steepest(false) < 0 && iterate.steepest(true) < 0)) return;
      }
      UPDATES[variant.method](iterate);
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
    const { step, chosen } = this.map;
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
    const near = blocking >= 0 && chosen && this.snapping ? SNAP * iterate.reach : 0;
    for (let j = 0; j < x.length; j++) {
      if (step[j] === 0) continue;
      const bound = step[j] > 0 ? upper[j] : lower[j];
      const value = x[j] + length * step[j];
      iterate.place(j, j === blocking || Math.abs(bound - value) <= near ? bound : value);
    }
    return blocking >= 0;
  }
}
