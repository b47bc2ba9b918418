import type { HeapFactor } from "@opt/linalg/internal";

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

/**
 * Finds the shifts for a quasi-definite matrix. There a row may be eliminated before any of its columns, with the
 * shift alone as its pivot, so too little breaks the factorisation, while too much makes it a poor preconditioner.
 * The level rises at each breakdown and falls when refinement is slow. It is split between the two shifts by the
 * sizes of x and y, so that both disturb their equations by the same relative amount.
 */
export class Regulariser {
  private level: number;
  private mostRefinements = 0;

  /** A `definite` matrix couples no positive pivot to a negative one, and needs a relative shift alone. */
  constructor(private readonly definite = false) {
    this.level = definite ? LEAST_LEVEL : 1e-9;
  }

  noteRefinement(steps: number): void {
    this.mostRefinements = Math.max(this.mostRefinements, steps);
  }

  /** Calls `attempt` with larger shifts until no pivot is lost, or those lost have to do. Returns false if it does. */
  factorise(balance: number, factor: HeapFactor, attempt: (shifts: Shifts) => boolean): boolean {
    if (this.mostRefinements > 1) this.level = Math.max(LEAST_LEVEL, this.level / 5);
    this.mostRefinements = 0;
    while (attempt(this.shifts(balance))) {
      if (factor.substitutions === 0 || this.level > GREATEST_LEVEL) return true;
      this.level *= 10;
    }
    return false;
  }

  private shifts(balance: number): Shifts {
    const { level } = this;
    if (this.definite) return { primal: 1e-30, dual: 1e-30, relative: 1e-2 * level, substitute: 1e30 };
    return { primal: level / balance, dual: level * balance, relative: 3e-14, substitute: 1e8 };
  }
}
