// Section 3.2 of Wang and O'Leary, "Adaptive use of iterative methods in interior point methods for linear
// programming".

/** What each operation costs, in any one unit. */
export interface Costs {
  /** Forming and factorising AΘAᵀ. */
  factorization: number;
  /** One step of conjugate gradients, which is also about one direct solve. */
  step: number;
  /** One rank-one update. */
  update: number;
}

/** What one outer iteration did. Mehrotra's solves several systems, and the counts are of them all. */
export interface Effort {
  /** Whether it made a new factor. */
  fresh: boolean;
  updates: number;
  solves: number;
  steps: number;
}

/** Predicts what an old factor would cost, and sets the number of updates and the limit on steps. */
export class Controller {
  /** Means, which are zero until measured. */
  readonly costs: Costs;
  private readonly samples: Costs = { factorization: 0, step: 0, update: 0 };
  private last: Effort = { fresh: true, updates: 0, solves: 1, steps: 0 };
  /** The steps of each iteration, from the last new factor on. */
  private history: number[] = [];

  /**
   * `rank` is the first α, which stays a real number from 1 to `columns`. Costs that are `fixed` are never measured.
   */
  constructor(
    private rank: number,
    private readonly columns: number,
    private readonly fixed?: Costs,
  ) {
    this.costs = fixed ?? { ...this.samples };
  }

  /** Notes that `count` operations cost this much together. */
  measure(operation: keyof Costs, count: number, cost: number): void {
    if (this.fixed || count === 0) return;
    this.samples[operation] += count;
    this.costs[operation] += (cost - count * this.costs[operation]) / this.samples[operation];
  }

  private get directCost(): number {
    return this.costs.factorization + this.last.solves * this.costs.step;
  }

  /** The most steps that an iteration may take, and the counts that are large and small. */
  get limits(): { most: number; large: number; small: number } {
    const ratio = this.directCost / this.costs.step;
    if (!Number.isFinite(ratio)) return { most: 200, large: 30, small: 20 };
    return { most: Math.trunc(1.2 * ratio), large: Math.trunc(0.15 * ratio), small: Math.trunc(0.12 * ratio) };
  }

  get updates(): number {
    return Math.min(this.columns, Math.round(this.rank));
  }

  /** Along the line through the last count and the latest one below it. */
  get predictedSteps(): number {
    const { history, last } = this;
    const k = history.findLastIndex((steps) => steps < last.steps);
    return last.steps + (k < 0 ? 1 : (last.steps - history[k]) / (history.length - 1 - k));
  }

  get wantsFactor(): boolean {
    const { costs, last, directCost } = this;
    const cost = (updates: number, steps: number): number => costs.update * updates + costs.step * steps;
    return cost(last.updates, last.steps) > 0.8 * directCost || cost(this.updates, this.predictedSteps) > directCost;
  }

  record(effort: Effort): void {
    const { steps, fresh } = effort;
    const slope = this.history.length > 0 ? steps - this.last.steps : 0;
    this.last = effort;
    this.history = fresh ? [steps] : [...this.history, steps];
    if (this.rank === 0) return;
    const { large, small } = this.limits;
    if (steps >= large && slope > 0) this.rank *= Math.max(1.2, slope / 8);
    if (steps <= small && slope < 0) this.rank *= Math.min(0.9, 8 / -slope);
    this.rank = Math.max(1, Math.min(this.columns, this.rank));
  }
}

/** The share of the right side's norm that the residual may keep, as the gap closes (section 3.2.3). */
export function gapTolerance(gap: number): number {
  const size = Math.abs(gap);
  return size > 1e-2 ? 1e-8 : Math.max(1e-14, 1e-8 * Math.sqrt(size));
}
