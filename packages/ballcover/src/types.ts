/** One list of coordinates for each point, or all coordinates in one list, point after point, with `dimension`. */
export type PointList = readonly ArrayLike<number>[] | ArrayLike<number>;

export const METHODS = ["dual-simplex", "primal", "dual"] as const;

/** `dual-simplex` is Cavaleiro and Alizadeh's method; `primal` and `dual` are Dearing and Cawood's. */
export type BallMethod = (typeof METHODS)[number];

/** `optimal` and `infeasible` are given only after the problem's checker has accepted the certificate. */
export type BallStatus = "optimal" | "infeasible" | "inaccurate" | "time-limit" | "iteration-limit" | "cancelled";

export interface BallProgress {
  method: BallMethod;
  iteration: number;
  seconds: number;
  /** The signed radius of the current ball: an upper bound for `primal`, and a lower bound for the dual methods. */
  radius: number;
}

/** What both a solver and its checker must know about the points. */
export interface PointOptions {
  /** The number of coordinates of a point. Required with a flat list. */
  dimension?: number;
  /** The relative accuracy to aim at, from 1e-15 to 1e-2. The check allows a hundred times it. Default: 1e-12. */
  tolerance?: number;
}

export interface BallCheckOptions extends PointOptions {
  /** One radius, at least 0, for each point. Default: zeros. */
  radii?: ArrayLike<number>;
}

export interface BallSolverOptions extends PointOptions {
  /** Default: `dual-simplex`. */
  method?: BallMethod;
  /**
   * A hint, such as the result for an earlier version of the set. The dual methods resume from `support`, and
   * `primal` from `center`.
   */
  start?: { support?: ArrayLike<number>; center?: ArrayLike<number> };
  /** Default: enough for any run that is making progress. */
  maxIterations?: number;
  /** In seconds. Default: none. */
  timeLimit?: number;
  /** Called at each iteration. Returning `false` stops the run, with the status `cancelled`. */
  onProgress?: (progress: BallProgress) => unknown;
}

export interface BallOptions extends BallCheckOptions, BallSolverOptions {}

/** A ball with the proof that it is the best: it touches each ball of `support`, whose centres balance at its own. */
export interface BallCertificate {
  center: ArrayLike<number>;
  radius: number;
  support: ArrayLike<number>;
  weights: ArrayLike<number>;
}

export interface BallRunSummary {
  status: BallStatus;
  /** The indices of the points that determine the answer, ascending: at most one more than the dimension. */
  support: number[];
  /** One for each of `support`. At an optimum they are positive, add up to 1, and average the points to the centre. */
  weights: Float64Array;
  /** Passes over the points, counting the last, which finds nothing to improve. */
  iterations: number;
  /** The paths followed. An iteration of a dual method follows another for each ball that it drops. */
  curveSearches: number;
  seconds: number;
  method: BallMethod;
}

/** A run that is stopped early still returns a ball that meets every constraint. */
export interface BallResult extends BallRunSummary {
  center: Float64Array;
  radius: number;
}

export interface BallVerification {
  ok: boolean;
  /** A sentence for each condition that fails. */
  failures: string[];
  /** The largest violations beyond rounding, each relative to the magnitudes of its own ball. */
  residuals: {
    /** Of the constraints. */
    primal: number;
    /** Of the conditions on the weights. */
    dual: number;
    /** Of contact with the support. */
    gap: number;
  };
}
