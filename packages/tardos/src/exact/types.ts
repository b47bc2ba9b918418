import type { BasisStatus } from "@opt/core";
import type { Run, Stop } from "@opt/core/internal";
import type { Rational, RationalMatrix } from "@opt/linalg/exact";

/** `undefined` is no bound. */
export type Bound = Rational | undefined;

/**
 * Minimise cᵀx subject to rowLower ≤ Ax ≤ rowUpper and lower ≤ x ≤ upper. The front end has dealt with the sense, the
 * offset, linear cones and crossed bounds. Rows may be free, empty or dependent, and there may be no rows or no
 * columns.
 */
export interface RationalLp {
  c: readonly Rational[];
  A: RationalMatrix;
  rowLower: readonly Bound[];
  rowUpper: readonly Bound[];
  lower: readonly Bound[];
  upper: readonly Bound[];
}

/**
 * A positive multiplier takes its row's lower bound, and a negative one the upper. The reduced costs c − Aᵀ·rowDuals
 * follow the same rule, as does −Aᵀ·farkasRay, with which the bounds taken add up to a positive number.
 */
export type ExactOutcome =
  /** `statuses` are those of the columns and then the rows, if the method has a basis. */
  | { status: "optimal"; x: readonly Rational[]; rowDuals: readonly Rational[]; statuses?: readonly BasisStatus[] }
  | { status: "infeasible"; farkasRay: readonly Rational[] }
  | { status: "unbounded"; x: readonly Rational[]; ray: readonly Rational[] }
  /** `x` is the best point so far, if there is one; `reason` completes the result's message. */
  | { status: Stop | "numerical-error"; x?: readonly Rational[]; reason?: string };

export interface ExactContext<Options> {
  /** The limits, the count of iterations and the progress callback. */
  run: Run;
  /** The caller's options. The method checks the values of its own. */
  options: Options;
}

/** A method cannot set a status: the front end verifies its outcome on the original data, with no tolerance. */
export interface ExactMethod<Options = object> {
  name: string;
  defaultMaxIterations: number;
  /** The options that it takes besides the common ones. */
  optionKeys: readonly string[];
  solve(lp: RationalLp, context: ExactContext<Options>): ExactOutcome;
}
