import type { FarkasRay, Point } from "@opt/core";

/** How far an iterate is from optimal. */
export interface Measures {
  /** Without the offset. */
  primalObjective: number;
  dualObjective: number;
  /** The sum of the products of slacks and duals, and their mean μ. */
  complementarity: number;
  mu: number;
  /** The ∞-norms of the primal and dual residuals. */
  primalResidual: number;
  dualResidual: number;
  /** The residuals relative to the data. */
  primalError: number;
  dualError: number;
}

/** What an iterate says of the problem that the path was made from. */
export interface Readings {
  point(): Point;
  /** Candidates, the likeliest first. */
  farkasRays(): FarkasRay[];
  directions(): Float64Array[];
}

/** An interior-point iteration on one problem, as the outer loop drives it. */
export interface Path {
  readonly offset: number;
  /** 1 + the size of the right-hand sides, and of the costs. */
  readonly primalScale: number;
  readonly dualScale: number;
  readonly current: Readings;
  /** The iterate as it was at the last `keep`. */
  readonly kept: Readings;
  keep(): void;
  /** This and `step` return false if the run was interrupted, or nothing more can be done. */
  start(): boolean;
  measure(): Measures;
  step(measures: Measures, gap: number): boolean;
}
