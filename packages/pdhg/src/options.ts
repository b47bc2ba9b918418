import type { SolverOptions } from "@opt/core";

export const METHODS = ["pdhg", "pdcs", "rpdhg", "rpdhg-ahr"] as const;

export type PdhgMethod = (typeof METHODS)[number];

/**
 * The parts of the iteration. Each method is a choice of defaults for them; `docs/methods/first-order.md` has the
 * table.
 */
export interface PdhgParts {
  /**
   * `constant` takes `stepShare` of the longest safe step. `line-search` adapts it at every step. `ratio-search` tries
   * five ratios of the primal step to the dual. `theory` takes both from the extreme singular values.
   */
  stepRule: "constant" | "line-search" | "ratio-search" | "theory";
  /** √(τσ)·‖K‖, above 0 and below 1. */
  stepShare: number;
  /** √(σ/τ). A number or `fixed` stays as it starts; the others adapt it at each restart. */
  primalWeight: number | "fixed" | "smoothed" | "balanced";
  /** The β of the reflected Halpern iteration, from 0 to 1, or `false` for plain PDHG steps. */
  reflection: number | "adaptive" | false;
  /** The measure whose fall triggers a restart, or a fixed period in steps. */
  restart: number | "none" | "gap" | "exact-gap" | "kkt" | "fixed-point";
  /** The point that is measured, restarted from and returned. */
  restartFrom: "average" | "last" | "better";
  /** The steps between two checks for a restart or an answer. */
  checkEvery: number;
  /** `ruiz` is Ruiz's scaling and then Pock and Chambolle's, entry by entry; `ruiz-by-cone` keeps each cone's shape. */
  rescaling: "none" | "columns" | "ruiz" | "ruiz-by-cone";
}

/** The parts that need the form Ax = b, and so belong to `rpdhg` and `rpdhg-ahr`. */
export interface StandardFormParts {
  /** Rescale once, by the barrier's Hessian at a central point with this relative error. */
  centralError: number | undefined;
  /** The Hessian's weight: the barrier's degree over the gap, or the gap itself, as the paper's Algorithm 4 prints. */
  hessianFactor: "theory" | "printed";
  /** The products that `rpdhg-ahr` first spends on the central path. */
  firstBudget: number;
  /** Multiply the rows by (AAᵀ)^(−½), which is dense. */
  completePreconditioner: boolean;
  /** Begin with the objective projected onto the null space of A. */
  projectObjective: boolean;
  /** Project the answer onto Ax = b. */
  preProjection: boolean;
}

export interface PdhgOptions extends SolverOptions, Partial<PdhgParts>, Partial<StandardFormParts> {
  /** Default: "pdhg". */
  method?: PdhgMethod;
}
