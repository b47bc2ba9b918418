import type { Vector } from "@opt/linalg";

export const METHODS = ["projected-gradient", "frank-wolfe", "coordinate"] as const;

/** The update that begins each major cycle. `coordinate`, without a start, is Lawson and Hanson's method. */
export type LeastSquaresMethod = (typeof METHODS)[number];

/**
 * Which minimiser a minor cycle heads for when the free columns are dependent: the nearest to x in the norm that the
 * bounds induce, the shortest, or the one of least ‖weights ∘ (y − x)‖.
 */
export type Centroid = "local-norm" | "oblivious" | { weights: Vector };

/** `optimal` is given only after the problem's checker has accepted the answer. */
export type MnpStatus = "optimal" | "inaccurate" | "time-limit" | "iteration-limit" | "cancelled";

export interface MnpProgress {
  method: LeastSquaresMethod | "wolfe";
  iteration: number;
  seconds: number;
  /** ‖Ax − b‖, or the distance from the target, at the current point. */
  residualNorm: number;
}

export interface RunOptions {
  /** The relative accuracy to aim at, from 1e-15 to 1e-2. The check allows a hundred times it. Default: 1e-12. */
  tolerance?: number;
  /** The most major cycles. Default: enough for any run that is making progress. */
  maxIterations?: number;
  /** In seconds. Default: none. */
  timeLimit?: number;
  /** Called before each major cycle. Returning `false` stops the run, with the status `cancelled`. */
  onProgress?: (progress: MnpProgress) => unknown;
}

export interface NnlsOptions extends RunOptions {
  /** Default: `auto`, which chooses by the shape of A. */
  method?: LeastSquaresMethod | "auto";
  /** Default: `local-norm`. */
  centroid?: Centroid;
  /** The updates made before each stabilisation. Default: 1. */
  updatesPerCycle?: number;
  /** A point to resume from, such as an earlier result. It is moved into the bounds. */
  start?: { x: Vector };
}

export interface LeastSquaresOptions extends NnlsOptions {
  /** One bound for all of x, or one for each entry; -Infinity for none. Default: 0. */
  lower?: number | Vector;
  /** Default: Infinity. */
  upper?: number | Vector;
}

/** For many right-hand sides. `start` has a point for each, and `timeLimit` covers them all. */
export type ManyOptions<Options> = Omit<Options, "start"> & { start?: readonly { x: Vector }[] };

export interface RunSummary {
  status: MnpStatus;
  /** Major cycles. */
  iterations: number;
  /** The centroids computed, in all major cycles together. */
  minorCycles: number;
  seconds: number;
}

/** Whatever the status, x is within its bounds, and the other fields describe it. */
export interface LeastSquaresResult extends RunSummary {
  /** An entry at a bound equals it exactly. */
  x: Float64Array;
  /** ‖Ax − b‖. */
  residualNorm: number;
  /** Ax − b, which is the same for every optimal x. */
  residual: Float64Array;
  /**
   * Aᵀ(Ax − b): the multipliers of the bounds, and the proof of optimality. It is at least 0 where x is at its lower
   * bound, at most 0 at the upper, and 0 between them.
   */
  gradient: Float64Array;
  /** The one that produced the answer. */
  method: LeastSquaresMethod;
}

export interface ZonotopeResult extends LeastSquaresResult {
  /** Ax: the point of the zonotope that is nearest to b. */
  point: Float64Array;
}

/** What a checker needs of a result. The optional fields are checked if they are there. */
export interface LeastSquaresCertificate {
  x: Vector;
  residualNorm?: number;
  gradient?: Vector;
}

export interface HullOptions extends RunOptions {
  /** Default: the origin, which gives the point of least norm. */
  target?: Vector;
}

export interface HullCertificate {
  point: Vector;
  support: ArrayLike<number>;
  weights: Vector;
  distance?: number;
}

/** Whatever the status, `point` is in the hull. */
export interface HullResult extends RunSummary {
  point: Float64Array;
  distance: number;
  /** The indices of affinely independent points, ascending. */
  support: number[];
  /** One for each of `support`. They are positive, add up to 1, and average those points to `point`. */
  weights: Float64Array;
  method: "wolfe";
}

export interface MnpVerification {
  ok: boolean;
  /** A sentence for each condition that fails. */
  failures: string[];
  /** The largest violations beyond rounding, each relative to the magnitudes of its own column or point. */
  residuals: {
    /** Of the bounds, or of membership of the hull. */
    primal: number;
    /** Of the condition that no feasible direction descends. */
    dual: number;
  };
}
