import { LimitError } from "@opt/core";
import type { F64 } from "@opt/kernels";
import type { Iterate } from "../mehrotra/iterate.js";
import type { Budget } from "../newton/budget.js";
import { DirectSystem } from "../newton/direct.js";
import { choosePartition, type Partition } from "../newton/partition.js";
import { Refiner } from "../newton/refiner.js";
import type { Accuracy, Context, NewtonSystem, Split } from "../newton/system.js";
import { Controller, type Costs, gapTolerance } from "./controller.js";
import { NormalFactor, type Preconditioner } from "./normal-factor.js";
import { NormalPcg, productCost } from "./pcg.js";
import type { Rules, Trace } from "./rules.js";
import { Weights } from "./weights.js";

export interface Counts {
  /** Of every kind: complete, modified or incomplete. */
  factorizations: number;
  cgSteps: number;
  /** Rank-one updates and downdates. */
  updates: number;
}

export interface Strategy {
  /** The first number of updates in an iteration. With 0 the factor stays frozen. */
  updates?: number;
  /** Whether every iteration factorises, whatever the costs. */
  renew?: boolean;
  byColumnNorm?: boolean;
  /** Whether to solve to the papers' tolerance, and not just until a small shift mends the residual. */
  byGap?: boolean;
  /** Default: operation counts. */
  costs?: Costs | "time";
  /** Makes each iteration's preconditioner anew, in place of an updated factor. */
  build?(factor: NormalFactor, theta: F64, iterate: Iterate): Preconditioner | undefined;
}

/** A new factor gets this many steps for one solve, whatever the costs say. */
const FRESH_STEPS = 50;
/** Refinement that misses by this factor in two iterations running shows that the normal equations are lost. */
const HARMFUL_MISS = 10;
/** The augmented system then takes over, unless it costs more than this many times as much, and is not cheap anyway. */
const [DEAREST, CHEAP] = [20, 1e8];

const emptyTrace = (direct: boolean): Trace => ({
  direct,
  fresh: false,
  overran: false,
  updates: 0,
  solves: 0,
  steps: 0,
  freshSteps: 0,
});

/** Chooses in each iteration between a direct solve, and conjugate gradients with a new or an updated factor. */
export class AdaptiveSystem implements NewtonSystem {
  readonly effortRatio: number;
  readonly factor: NormalFactor;
  readonly controller: Controller;
  readonly weights: Weights;
  trace = emptyTrace(true);
  private readonly pcg: NormalPcg;
  private readonly refiner: Refiner;
  private readonly productCost: number;
  private preconditioner: Preconditioner;
  private augmented: DirectSystem | undefined;
  private context!: Context;
  private prepared = 0;
  private misses = 0;

  constructor(
    private readonly iterate: Iterate,
    partition: Partition,
    private readonly budget: Budget,
    private readonly rules: Rules,
    private readonly strategy: Strategy,
    private readonly counts: Counts,
  ) {
    const { heap, matrices, columns } = iterate;
    const { updates = 20, costs, byColumnNorm } = strategy;
    this.preconditioner = this.factor = new NormalFactor(heap, matrices, partition, budget, byColumnNorm);
    this.controller = new Controller(updates, columns, costs === "time" ? undefined : costs);
    this.weights = new Weights(iterate);
    this.pcg = new NormalPcg(heap, matrices, this.weights.theta, budget.interrupted);
    this.refiner = new Refiner(heap, matrices, (rightSide, solution) =>
      this.pcg.solveOnce(rightSide, solution, this.factor),
    );
    this.productCost = productCost(matrices.A);
    const counted = { factorization: this.factor.factorisationCost(), step: this.factor.solveCost + this.productCost };
    const { factorization, step } = typeof costs === "object" ? costs : counted;
    this.effortRatio = factorization / step;
  }

  prepare(weights: F64, context: Context): boolean {
    const { rules, controller, factor, iterate, strategy } = this;
    if (!this.trace.direct) {
      controller.record(this.trace);
      rules.review(this.trace);
    }
    this.misses = this.refiner.error > HARMFUL_MISS ? this.misses + 1 : 0;
    if (this.misses === 2) this.escalate();
    // The starting point's system and the first iteration's are solved directly.
    const choice = this.prepared++ < 2 || this.augmented ? "direct" : rules.choose(context);
    this.trace = emptyTrace(choice === "direct");
    this.context = context;
    this.refiner.weights = weights;
    this.refiner.error = 0;
    this.weights.take(weights, context.mu);
    iterate.vectors.fill(iterate.rows, 0, this.pcg.start);
    if (this.augmented) {
      this.counts.factorizations++;
      return this.augmented.prepare(weights, context);
    }
    if (choice !== "direct" && strategy.build) {
      const built = strategy.build(factor, this.weights.theta, iterate);
      this.preconditioner = built ?? factor;
      this.counts.factorizations++;
      return built !== undefined;
    }
    return (choice === "either" && !strategy.renew && !controller.wantsFactor && this.update()) || this.factorise();
  }

  /** Tells the controller what was spent since the clock showed `since`. */
  private charge(operation: keyof Costs, count: number, flops: number, since: number): void {
    this.controller.measure(operation, count, this.strategy.costs === "time" ? performance.now() - since : flops);
  }

  private factorise(): boolean {
    const { factor, rules, trace, weights } = this;
    const since = performance.now();
    const hybrid = rules.hybrid && !trace.direct;
    weights.restore();
    this.counts.factorizations++;
    if (!factor.factorise(weights.theta, hybrid)) return false;
    this.charge("factorization", 1, factor.factorisationCost(hybrid), since);
    this.preconditioner = factor;
    trace.fresh = true;
    trace.direct ||= factor.factor.substitutions > 0 && !rules.toleratesZeroPivot();
    return true;
  }

  private update(): boolean {
    const { factor, weights, iterate } = this;
    const since = performance.now();
    const [theta, stored] = [weights.theta, factor.stored].map((at) => iterate.heap.viewF64(at, iterate.columns));
    const kappa = this.rules.modify?.(theta, stored, this.context) ?? 1;
    const done = factor.update(weights.theta, kappa, this.controller.updates);
    if (!done) return false;
    this.charge("update", done.count, done.cost, since);
    this.counts.updates += this.trace.updates = done.count;
    return true;
  }

  private escalate(): void {
    const { heap, matrices } = this.iterate;
    try {
      const partition = choosePartition(heap, matrices, "augmented", this.budget);
      if (partition.cost > DEAREST * this.factor.factorisationCost() + CHEAP) return;
      this.augmented = new DirectSystem(heap, matrices, partition, this.budget);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
    }
  }

  solve(rightSide: Split, solution: Split, accuracy?: Accuracy): number {
    const { trace, pcg, refiner } = this;
    trace.solves++;
    this.weights.note(undefined);
    if (this.augmented) return this.augmented.solve(rightSide, solution, accuracy);
    let solved = !trace.direct && this.iterateOn(rightSide, solution, accuracy);
    if (!solved && !trace.fresh) {
      // The counts begin again with the new factor.
      Object.assign(trace, { overran: true, steps: 0, updates: 0 });
      solved = this.factorise() && !trace.direct && this.iterateOn(rightSide, solution, accuracy);
    }
    if (solved) return 1;
    pcg.solveOnce(rightSide, solution, this.factor);
    const refinements = accuracy ? refiner.refine(rightSide, solution, accuracy) : 0;
    // Before an inexact solve the outer loop must have been told to give an accuracy.
    return this.prepared <= 2 || !trace.direct ? 1 : refinements;
  }

  private iterateOn(rightSide: Split, solution: Split, accuracy: Accuracy | undefined): boolean {
    const { trace, pcg, preconditioner, weights } = this;
    const since = performance.now();
    const byGap = this.strategy.byGap || !accuracy;
    const solved = pcg.solve(rightSide, solution, preconditioner, {
      relative: byGap ? gapTolerance(this.context.gap) : Infinity,
      absolute: accuracy?.primal ?? Infinity,
      // With a new factor the step itself is better than the shift, and as cheap.
      shiftScale: byGap || trace.fresh ? undefined : weights.shiftScale,
      steps: trace.fresh ? FRESH_STEPS : this.controller.limits.most - trace.steps,
    });
    this.charge("step", pcg.steps, pcg.steps * (preconditioner.solveCost + this.productCost), since);
    this.counts.cgSteps += pcg.steps;
    trace.steps += pcg.steps;
    if (trace.fresh) trace.freshSteps = Math.max(trace.freshSteps, solved ? pcg.steps : FRESH_STEPS);
    if (solved) weights.note({ dx: solution.x, shift: pcg.shift });
    return solved;
  }

  amend(dz: F64): void {
    this.weights.amend(dz);
  }
}
