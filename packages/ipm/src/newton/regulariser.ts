/**
 * What is added to the diagonal so that a factorisation without pivoting succeeds. The factor then serves as a
 * preconditioner for the true system, so the shifts slow refinement down but do not bias the step.
 */
export interface Shifts {
  /** Added to the columns' weights, and to the rows' diagonal. */
  primal: number;
  dual: number;
  /** Each diagonal entry also grows by this share of itself, which covers the rounding in a dependent row. */
  relative: number;
  /** A pivot that is lost all the same becomes this many times its diagonal entry. */
  substitute: number;
}

/** The normal equations are definite, so they need little, and a lost pivot just drops its row. */
export const NORMAL_SHIFTS: Shifts = { primal: 1e-12, dual: 1e-14, relative: 1e-15, substitute: 1e30 };

const LEAST_LEVEL = 1e-13;
const GREATEST_LEVEL = 1e-6;
const MAX_RETRIES = 3;

/**
 * Finds the shifts for a quasi-definite matrix. There a row may be eliminated before any of its columns, with the
 * shift alone as its pivot, so too little breaks the factorisation, while too much makes it a poor preconditioner.
 * The level rises at each breakdown and falls when refinement is slow. It is split between the two shifts by the
 * sizes of x and y, so that both disturb their equations by the same relative amount.
 */
export class Regulariser {
  private level = 1e-9;
  private mostRefinements = 0;
  private retries = 0;

  noteRefinement(steps: number): void {
    this.mostRefinements = Math.max(this.mostRefinements, steps);
  }

  /** The shifts to try first in a new iteration. */
  next(balance: number): Shifts {
    if (this.mostRefinements > 1) this.level = Math.max(LEAST_LEVEL, this.level / 5);
    this.mostRefinements = this.retries = 0;
    return this.shifts(balance);
  }

  /** Larger shifts to try, or nothing if the factor with its substitute pivots has to do. */
  afterBreakdown(balance: number): Shifts | undefined {
    if (this.retries++ === MAX_RETRIES || this.level > GREATEST_LEVEL) return undefined;
    this.level *= 10;
    return this.shifts(balance);
  }

  private shifts(balance: number): Shifts {
    return { primal: this.level / balance, dual: this.level * balance, relative: 3e-14, substitute: 1e8 };
  }
}
