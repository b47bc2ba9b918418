import { Heap } from "@opt/kernels";
import type { SparseMatrix } from "@opt/linalg";
import { fromTriplets, requireKnownKeys, requireOneOf } from "@opt/linalg/internal";
import { RUN_KEYS, Run, relativeGap, type Stop } from "../methods/run.js";
import { PROX_FUNCTIONS } from "../methods/simplex.js";
import { advance, METHODS, type SmoothingMethod, start } from "../methods/start.js";
import { FacilityGame } from "./game.js";
import { type Costs, toCostTable } from "./input.js";
import { Plan } from "./plan.js";
import { raisePrices, soloChoices, total } from "./prices.js";
import type { FacilityOptions, FacilityProblem } from "./types.js";

const DEFAULT_GAP = 0.01;
/** Bounds this close differ by rounding alone. */
const LEAST_GAP = 1e-9;

/** Narrows a bracket on the optimum of the relaxation. */
export class Search {
  readonly run: Run;
  readonly method: SmoothingMethod;
  readonly costs: Costs;
  /** Feasible, with the sum `lower`. */
  prices: Float64Array;
  lower = 0;
  upper = Infinity;
  /** The fractional plan of cost `upper`, unless `onIterate` is set. */
  shares: SparseMatrix | undefined;
  stop: Stop | undefined;
  /** Sees each evaluated iterate. It may raise its prices, and lower `upper`. */
  onIterate: ((openings: Float64Array, prices: Float64Array) => void) | undefined;
  private readonly entropy: boolean;
  private readonly relative: boolean;

  constructor(problem: FacilityProblem, options: FacilityOptions) {
    requireKnownKeys(options, "options", ["method", "prox", "search", ...RUN_KEYS]);
    const { method = "excessive-gap", prox = "euclidean", search = "direct" } = options;
    this.run = new Run(options, DEFAULT_GAP);
    this.method = requireOneOf(method, "options.method", METHODS);
    this.entropy = requireOneOf(prox, "options.prox", PROX_FUNCTIONS) === "entropy";
    this.relative = requireOneOf(search, "options.search", ["direct", "relative"]) === "relative";
    this.costs = toCostTable(problem);
    this.prices = new Float64Array(this.costs.clients);
  }

  /** Whether `upper` is within the gap of the lower bound. */
  accepts(upper: number): boolean {
    return relativeGap(this.lower, upper) <= Math.max(this.run.gap, LEAST_GAP);
  }

  /** Lemma 7.13: let each client open the facility that it would choose alone. The bounds differ by at most n times. */
  seed(): Plan {
    const { costs } = this;
    const { choices, floors } = soloChoices(costs);
    const plan = new Plan(costs, new Set(choices), choices);
    // The dearest client pays its whole bill first, which is the lemma's bound; the ascent can only add to that.
    const bills = floors.map((_, j) => costs.opening[choices[j]] + costs.service[choices[j]][j]);
    const dearest = bills.reduce((best, bill, j) => (bill > bills[best] ? j : best), 0);
    floors[dearest] = bills[dearest];
    raisePrices(costs, floors);
    this.offer(floors);
    this.upper = plan.cost;
    const columns = choices.map((_, j) => j);
    this.shares = fromTriplets(
      costs.opening.length,
      costs.clients,
      plan.assignment,
      columns,
      bills.fill(1),
      bills.length,
    );
    return plan;
  }

  offer(prices: Float64Array): void {
    if (total(prices) <= this.lower) return;
    this.lower = total(prices);
    this.prices = prices;
  }

  solve(): void {
    const { opening, clients } = this.costs;
    // The methods would divide by zero on these, and the seed is optimal.
    const trivial = opening.length === 1 || clients === 1 || total(opening) === 0;
    if (this.upper === Infinity && (trivial || this.relative)) this.seed();
    while (!this.stop && !this.accepts(this.upper)) {
      // Young's search. Either answer takes the ratio of the bounds to √(ratio·(1 + ε)) or less.
      const slack = Math.min(1.5, Math.sqrt(this.upper / this.lower));
      const guess = Math.sqrt((this.lower * this.upper) / slack);
      if (this.relative) this.decide(guess, slack * guess);
      else this.decide(this.upper, 0);
    }
  }

  /** A-FEAS: runs the method without the costs above `limit`, until f ≤ `enough`, ψ ≥ `limit`, or the gap closes. */
  private decide(limit: number, enough: number): void {
    Heap.temporary((heap) => {
      const game = new FacilityGame(heap, this.costs, this.entropy, limit);
      const iteration = start(game, this.method);
      for (; ; advance(iteration, this.run)) {
        const { cost, openings } = game.charge(iteration.x);
        const prices = game.prices(iteration.u);
        const bound = total(prices);
        // Prices that sum to at most the limit cannot reach what was barred, so they hold for the whole problem.
        for (let j = 0; bound > limit && j < prices.length; j++) prices[j] *= limit / bound;
        this.onIterate?.(openings, prices);
        this.offer(prices);
        const upper = Math.min(this.upper, cost);
        this.stop = this.run.report(this.method, this.lower, upper);
        if (this.stop || this.accepts(upper) || upper <= enough || bound >= limit) {
          if (cost < this.upper && !this.onIterate) this.shares = game.shares(iteration.x);
          this.upper = upper;
          return;
        }
      }
    });
  }
}
