import type { Problem, Progress, Status, Vector } from "@opt/core";

/** The inequality ⟨a, x⟩ ≤ b. With `index` it is sparse: `a[k]` multiplies `x[index[k]]`, and repeats are added up. */
export interface OracleCut {
  a: Vector;
  b: number;
  index?: Vector;
}

/** A cut that the point violates and every feasible point satisfies, or nothing if the point is feasible. */
export type OracleAnswer = OracleCut | null | undefined;

/** Optimise ⟨c, x⟩ over the convex set of points that satisfy `cuts` and `nonnegative`, and that `separate` accepts. */
export interface OracleProblem<Answer = OracleAnswer> {
  /** Default: "minimize". */
  sense?: Problem["sense"];
  c: Vector;
  /** A promise that no feasible point is further than this from the origin. The bound rests on it. */
  radius: number;
  /** The oracle. It gets its own copy of a point, and only points that satisfy `cuts` and `nonnegative`. */
  separate: (x: Float64Array) => Answer;
  /** Constraints that are known in advance, or the `cuts` of an earlier result. */
  cuts?: readonly OracleCut[];
  /** Whether x ≥ 0 is a constraint. Default: false. */
  nonnegative?: boolean;
}

export type AsyncOracleProblem = OracleProblem<OracleAnswer | PromiseLike<OracleAnswer>>;

export interface OracleOptions {
  /**
   * "general" (the default) needs the set to contain some ball, and "polar" a ball about the origin. "packing" needs
   * `nonnegative`, a set that contains the non-negative part of such a ball, and an objective that rewards growth.
   */
  method?: "general" | "polar" | "packing";
  /** The relative gap at which to stop. Default: 1e-6. */
  tolerance?: number;
  /** Each iteration asks the oracle at most once. Default: 10,000. */
  maxIterations?: number;
  /** In seconds, checked between iterations. Default: none. */
  timeLimit?: number;
  /** A point that may be feasible, such as an earlier result. It is put to the oracle before it is believed. */
  start?: { x?: Vector | undefined };
  /**
   * Called after each iteration; returning `false` stops the run. `dualObjective` is the bound, and `dualResidual` the
   * distance that the method drives to zero.
   */
  onProgress?: (progress: Progress) => unknown;
  /** The number of iterations from one corrective step to the next; 0 for none. Default: 1. */
  correctEvery?: number;
  /** A corrective step uses every cut ("full", the default), or those that now have weight ("partial"). */
  correction?: "full" | "partial";
  /** How to cut the combination down to about one cut for each variable. Default: "none". */
  sparsify?: "none" | "caratheodory" | "lp";
  /** The number of iterations from one sparsification to the next. Default: 10. */
  sparsifyEvery?: number;
  /** For "packing": whether the line search takes x ≥ 0 into account. Default: true. */
  nonnegativeSearch?: boolean;
  /**
   * For "polar" and "packing": τ, if the oracle accepts points with ⟨a, x⟩ ≤ (1 + τ)b. The answer is divided by 1 + τ
   * to make it feasible, so `tolerance` must be larger. Default: 0.
   */
  oracleTolerance?: number;
  /** Whether a linear program over the cuts tightens the bound when iterations or precision run out. Default: true. */
  lpBound?: boolean;
}

export interface SparseOracleCut extends OracleCut {
  a: Float64Array;
  index: Int32Array;
}

export interface OracleResult {
  /** "optimal" and "infeasible" are given only after `verifyOracle` has accepted the result. */
  status: Exclude<Status, "unbounded" | "numerical-error">;
  /** The outcome in a sentence, for people. Its wording may change. */
  message: string;
  /** The best point that the oracle accepted, if it accepted any. */
  x: Float64Array | undefined;
  /** At `x`. Without one, the worst infinity for the sense. */
  objective: number;
  /**
   * No feasible point is better than this, whatever the status. For a maximisation it is Σyᵢbᵢ + radius·‖c − Σyᵢaᵢ‖,
   * with y the multipliers; under `nonnegative`, only the positive entries count in the norm. To minimise, negate c and
   * the bound. When infeasible, that expression is negative for c = 0, and `bound` is the worst infinity.
   */
  bound: number;
  /** |bound − objective| over the largest of |bound|, |objective| and min(1, radius·‖c‖). */
  gap: number;
  /** Every distinct cut, known in advance or returned by the oracle, in its own units. */
  cuts: SparseOracleCut[];
  /** One for each cut, and none negative. */
  multipliers: Float64Array;
  iterations: number;
  oracleCalls: number;
  seconds: number;
  method: NonNullable<OracleOptions["method"]>;
  /** The tolerance that was asked for. */
  tolerance: number;
}
