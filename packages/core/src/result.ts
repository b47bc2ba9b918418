import type { ExactAnswer } from "./exact/types.js";

export const STATUSES = [
  "optimal",
  "infeasible",
  "unbounded",
  "inaccurate",
  "time-limit",
  "iteration-limit",
  "cancelled",
  "numerical-error",
] as const;

/**
 * The first three are given only after `verify` has accepted the point or ray on the original data. The exception is an
 * integer problem that is `infeasible` though its relaxation is not, for which there is no ray.
 */
export type Status = (typeof STATUSES)[number];

/** The largest violations, each relative to the magnitudes of its own row or column. */
export interface Residuals {
  primal: number;
  dual: number;
  gap: number;
}

export const BASIS_STATUSES = ["basic", "lower", "upper", "zero"] as const;

/** Basic, or held at that bound. `zero` is for a free variable that is not basic. */
export type BasisStatus = (typeof BASIS_STATUSES)[number];

/** What defines a vertex of a linear program. As many entries are basic as there are rows. */
export interface Basis {
  columns: BasisStatus[];
  rows: BasisStatus[];
  /** For the rows of G, if the problem has zero or nonnegative cones. */
  cones?: BasisStatus[];
}

/**
 * A primal-dual point. A dual is the rate at which the optimal objective changes with the bound that it belongs to,
 * in the problem's own sense, so that  Qx + c = Aᵀ·rowDuals + Gᵀ·coneDuals + reducedCosts.
 */
export interface Point {
  /** In the problem's column order. */
  x: Float64Array;
  rowDuals: Float64Array;
  /** The duals of the bounds on x. */
  reducedCosts: Float64Array;
  /**
   * One for each row of G, present if the problem has cones. For a semidefinite cone they are the entries of the dual
   * matrix, so in Gᵀ·coneDuals those off the diagonal count twice.
   */
  coneDuals?: Float64Array;
  /** Present if the point is an optimal vertex from the simplex method or crossover. */
  basis?: Basis;
}

/**
 * Multipliers that combine the constraints into a contradiction, whatever the sense: a positive one takes its row's
 * lower bound, a negative one the upper. They are all zero if a pair of bounds is crossed, which needs no more proof.
 */
export interface FarkasRay {
  rows: Float64Array;
  /** In the dual cone. Present if the problem has cones. */
  cones?: Float64Array;
}

export interface Result extends Point {
  status: Status;
  /** The outcome in a sentence, for people. Its wording may change. */
  message: string;
  /** At `x`. When infeasible it is the worst infinity for the sense, and when unbounded the best. */
  objective: number;
  /** Ax. */
  rowValues: Float64Array;
  /** The proof of `infeasible`. */
  farkasRay?: FarkasRay;
  /** With the feasible `x`, the proof of `unbounded`: x + t·ray stays feasible and improves without end. */
  ray?: Float64Array;
  /** Those of the proof for the first three statuses, and of the best point for the others. */
  residuals: Residuals;
  iterations: number;
  seconds: number;
  /** The method that produced the answer. */
  method: string;
  /** The tolerance that was asked for. */
  tolerance: number;
  /** Whether integrality was dropped, so that this answers the relaxation. */
  relaxed: boolean;
  /**
   * From branch and cut: no integer solution has a better objective than this. If a limit came before any solution,
   * `objective` is the worst infinity.
   */
  bound?: number;
  /** From branch and cut: the nodes of the search tree that were solved. */
  nodes?: number;
  /** From `solveExact`: the proof in rationals, to which the other fields are the nearest doubles. */
  exact?: ExactAnswer;
}
