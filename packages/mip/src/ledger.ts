import type { CanonicalProblem } from "@opt/core";
import { type Run, relativeGap } from "@opt/core/internal";
import { complete, type Solution } from "./completion.js";
import type { Program } from "./program.js";

/** Progress is reported at least this often, in seconds, since that is also when a cancellation is heard. */
const REPORT_INTERVAL = 0.02;

/** What a solve has established, across its restarts and sub-problems. Its values are those of a minimisation. */
export class Ledger {
  solution: Solution | undefined;
  /** The objective of that solution. */
  best = Infinity;
  /** No solution that is better than the best lies below this. */
  bound = -Infinity;
  nodes = 0;
  readonly sign: number;
  /** The size below which an objective counts as zero. */
  readonly unit: number;
  private nextReport = 0;

  constructor(
    readonly problem: CanonicalProblem,
    readonly run: Run,
    readonly gap: number,
  ) {
    this.sign = problem.sense === "maximize" ? -1 : 1;
    this.unit = Math.min(1, problem.c.reduce((most, cost) => Math.max(most, Math.abs(cost)), 0) || 1);
  }

  /**
   * Rounds the integers of a point and solves for the rest. Returns the objective: Infinity if there is no solution,
   * NaN if in doubt.
   */
  offer({ origin, removed }: Program, x: Float64Array): number {
    const whole = removed.slice();
    for (let j = 0; j < origin.length; j++) whole[origin[j]] = x[j];
    const solution = complete(this.problem, whole, this.run, () => this.mustStop());
    if (typeof solution === "string") return solution === "infeasible" ? Infinity : Number.NaN;
    const value = this.sign * solution.objective;
    if (value < this.best) {
      [this.solution, this.best] = [solution, value];
      this.report();
    }
    return value;
  }

  /** The least difference from this objective that counts. A constant term does not blur it. */
  resolution(value: number): number {
    return 1e-10 * Math.max(this.unit, Math.abs(value - this.sign * this.problem.offset)) + 2 ** -50 * Math.abs(value);
  }

  /** Whether the best solution is within the gap of this bound. */
  isWithinGap(bound: number): boolean {
    return this.best < Infinity && (bound >= this.best || relativeGap(this.best, bound) <= this.gap);
  }

  mustStop(): boolean {
    const { run } = this;
    if (run.settings.onProgress && run.seconds >= this.nextReport) this.report();
    return run.stop !== undefined;
  }

  report(): void {
    const { run, sign, best } = this;
    const bound = Math.min(best, this.bound);
    const objective = best < Infinity ? sign * best : Number.NaN;
    run.report({
      objective,
      dualObjective: sign * bound,
      primalResidual: 0,
      dualResidual: 0,
      gap: relativeGap(best, bound),
    });
    this.nextReport = run.seconds + REPORT_INTERVAL;
  }
}
