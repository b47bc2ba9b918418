import { LimitError } from "@opt/core";
import type { F64, Heap } from "@opt/kernels";
import type { Budget } from "./budget.js";
import { DirectSystem } from "./direct.js";
import { choosePartition, type Partition } from "./partition.js";
import type { Accuracy, Context, Matrices, NewtonSystem, Split } from "./system.js";

/** The accuracy asked of a solve has this much to spare, so a smaller miss does no harm. */
const HARMFUL_MISS = 10;
/** Such misses in this many iterations running show that the normal equations have lost their accuracy. */
const FAILURES = 2;
/** The augmented system is not worth more than this many times their cost. */
const DEAREST = 20;

/**
 * Solves with the cheapest system for as long as refinement works, and then goes over to the augmented one, which does
 * not square the condition number of A. The outer loop keeps its iterate. The change has a price: the error, which fell
 * on the rows alone, now falls on the dual equations too, and can swamp a column whose duals are small.
 */
export class EscalatingSystem implements NewtonSystem {
  readonly effortRatio: number;
  private system: DirectSystem;
  private failures = 0;
  private mayEscalate: boolean;

  constructor(
    private readonly heap: Heap,
    private readonly matrices: Matrices,
    private readonly first: Partition,
    private readonly budget: Budget,
  ) {
    this.system = new DirectSystem(heap, matrices, first, budget);
    this.effortRatio = this.system.effortRatio;
    this.mayEscalate = first.kept.length < matrices.A.columns;
  }

  prepare(weights: F64, context: Context): boolean {
    this.failures = this.system.error > HARMFUL_MISS ? this.failures + 1 : 0;
    if (this.mayEscalate && this.failures === FAILURES) this.escalate();
    return this.system.prepare(weights, context);
  }

  solve(rightSide: Split, solution: Split, accuracy?: Accuracy): number {
    return this.system.solve(rightSide, solution, accuracy);
  }

  private escalate(): void {
    const { heap, matrices } = this;
    this.mayEscalate = false;
    try {
      const augmented = choosePartition(heap, matrices, "augmented", this.budget);
      if (augmented.cost > DEAREST * this.first.cost) return;
      this.system = new DirectSystem(heap, matrices, augmented, this.budget);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
    }
  }
}
