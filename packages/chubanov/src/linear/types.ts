import type { Rational, RationalInput, RationalMatrixInput, RationalVectorInput } from "@opt/linalg/exact";

export interface ExactSearchOptions {
  /** In seconds. Default: none. */
  timeLimit?: number;
  /** The most steps of the inner procedures. Default: none. */
  maxIterations?: number;
  /** Round the iterates as the papers do to bound their bit lengths. It is slower. Default: false. */
  rounded?: boolean;
}

/** `undecided` means that the search ended, but nothing that it found passed the exact check. */
export type Unproved = "undecided" | "time-limit" | "iteration-limit";

type Outcome<Proved> = (Proved | { status: Unproved }) & { iterations: number; seconds: number };

export interface NonnegativeSolutionOptions extends ExactSearchOptions {
  /** Default: "vegh-zambelli". */
  method?: "vegh-zambelli" | "basic-procedure" | "matrix-projection" | "ellipsoid";
  /** Adds the constraint x ≤ upper. A single value holds for every column, and Infinity is no bound. */
  upper?: RationalInput | RationalVectorInput;
  /**
   * A range that holds the nonzero entries of some solution, and of `upper` − x, if there is a solution. It is tried
   * before the method's own guesses, so a wrong one costs only time.
   */
  range?: readonly [smallest: number, largest: number];
}

/**
 * `x` meets the constraints exactly. `farkasRay` is a y for which bᵀy exceeds (Aᵀy)ᵀx for every x within the bounds:
 * without `upper`, Aᵀy ≤ 0 and bᵀy > 0.
 */
export type NonnegativeSolution = Outcome<
  { status: "feasible"; x: Rational[] } | { status: "infeasible"; farkasRay: Rational[] }
>;

/** Minimise cᵀx subject to Ax = b and 0 ≤ x ≤ upper, with x whole. */
export interface BoundedIntegerProgram {
  c: RationalVectorInput;
  A: RationalMatrixInput;
  b: RationalVectorInput;
  /** A single value holds for every column. */
  upper: RationalInput | RationalVectorInput;
}

/** The same, but instead of being whole each xⱼ is 0 or at least `smallest`. */
export interface SemicontinuousProgram extends BoundedIntegerProgram {
  smallest: RationalInput | RationalVectorInput;
}

/**
 * No solution costs less than `bound`, which is the cost of `x`, a point of the linear relaxation. The status `bounded`
 * does not say that there is a solution, and `infeasible` may be given although the relaxation has points.
 */
export type ProvedLowerBound = Outcome<
  { status: "bounded"; bound: Rational; x: Rational[] } | { status: "infeasible" }
>;
