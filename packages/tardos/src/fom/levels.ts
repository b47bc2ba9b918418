// Cole, Hertrich, Tao and Végh, "A first order method for linear programming parameterized by circuit imbalance":
// the outer loop, which fixes variables and shifts the cost.
import { times, transposeTimes } from "@opt/linalg/internal";
import { type BoxLp, maxNorm, pick, pickColumns } from "./box.js";
import { projectingShift } from "./duals.js";
import { leastSquares, type Reading } from "./gradient.js";
import { type PairSettings, primalDualPair } from "./pair.js";

export interface LevelSettings extends PairSettings {
  projectCost: boolean;
  /** Is told of each level's program, and of the one that it left. */
  onLevel?(before: BoxLp, after: BoxLp): void;
}

function shifted({ A, c }: BoxLp, pi: Float64Array): Float64Array {
  return transposeTimes(A, pi).map((entry, j) => c[j] - entry);
}

/**
 * Theorem 4.4. A reduced cost above ‖c‖∞/4 sends its variable to the lower bound, and one below −‖c‖∞/4 to the upper;
 * the paper defines the two sets the other way round. `fixed` holds those bounds, and `free` lists the other variables.
 * The paper's new right-hand side is what they give at x, which keeps the error of x for good.
 */
export function fixAndShift(
  lp: BoxLp,
  { x, pi }: { x: Float64Array; pi: Float64Array },
  strict: boolean,
): { rest: BoxLp; free: number[]; fixed: Float64Array } {
  const [c, bar] = [shifted(lp, pi), maxNorm(lp.c) / 4];
  const free = [...c.keys()].filter((j) => Math.abs(c[j]) <= bar && lp.lower[j] < lp.upper[j]);
  const fixed = c.map((cost, j) => (cost > 0 ? lp.lower[j] : lp.upper[j]));
  for (const j of free) fixed[j] = 0;
  const A = pickColumns(lp.A, free);
  const b = strict ? times(A, pick(x, free)) : times(lp.A, fixed).map((entry, i) => lp.b[i] - entry);
  return { rest: { A, b, c: pick(c, free), lower: pick(lp.lower, free), upper: pick(lp.upper, free) }, free, fixed };
}

/** Algorithm 1 under one guess, as a loop that can be taken up again for more accuracy. */
export class Levels {
  readonly x: Float64Array;
  /** The sum of the shifts. */
  readonly pi: Float64Array;
  private free: number[];

  /** `rest` is the program in the variables that are not yet fixed. */
  constructor(
    private rest: BoxLp,
    start: Float64Array,
    private readonly settings: LevelSettings,
  ) {
    this.x = start.slice();
    this.pi = new Float64Array(rest.b.length);
    this.free = [...start.keys()];
  }

  /** Goes on until no free variable costs more than `negligible`. Returns false if a fixing turns out to be wrong. */
  descend(negligible: number): boolean {
    const { settings } = this;
    while (maxNorm(this.rest.c) > negligible) {
      const before = this.rest;
      if (settings.projectCost) this.project();
      if (maxNorm(this.rest.c) <= negligible) break;
      const pair = primalDualPair(this.rest, pick(this.x, this.free), settings);
      if (!pair) return false;
      const { rest, free, fixed } = fixAndShift(this.rest, pair, settings.strict);
      for (const k of free) fixed[k] = pair.x[k];
      this.place(fixed);
      this.addShift(pair.pi);
      this.rest = rest;
      this.free = free.map((k) => this.free[k]);
      settings.onLevel?.(before, rest);
    }
    return true;
  }

  /** The base case: any feasible values will do for the free variables. Returns false if there are none. */
  finish(radius: number): boolean {
    const start = pick(this.x, this.free);
    // Rounding in b can leave dependent rows a little at odds.
    const isHopeless = (at: Reading): boolean => at.isInfeasible && at.radius > 1e3 * radius;
    const found = leastSquares(this.rest, start, this.settings, (at) => at.radius <= radius || isHopeless(at));
    this.place(found.x);
    return !isHopeless(found);
  }

  /** The projection is shorter in the 2-norm, but is taken only if it is in the ∞-norm too. */
  private project(): void {
    const pi = projectingShift(this.rest, this.settings);
    const c = shifted(this.rest, pi);
    if (maxNorm(c) >= maxNorm(this.rest.c)) return;
    this.rest = { ...this.rest, c };
    this.addShift(pi);
  }

  private place(values: Float64Array): void {
    for (const [k, j] of this.free.entries()) this.x[j] = values[k];
  }

  private addShift(pi: Float64Array): void {
    for (let i = 0; i < pi.length; i++) this.pi[i] += pi[i];
  }
}
