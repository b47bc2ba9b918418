import type { MatrixObject, SparseMatrix, Vector } from "@opt/linalg";
import type { BracketOptions, Stop } from "../methods/run.js";
import type { ProxFunction } from "../methods/simplex.js";
import type { SmoothingMethod } from "../methods/start.js";

/** Which facilities to open, so that their costs and those of serving each client from one of them are least. */
export type FacilityProblem = {
  /** One for each facility, or one number for all. */
  openingCosts: Vector | number;
  /** A factor on each client's service costs. Default: 1. */
  demands?: Vector | number;
} & (
  | {
      /** A row for each facility and a column for each client. Infinity forbids the pair. */
      serviceCosts: readonly Vector[] | MatrixObject;
    }
  | {
      /** Points. Service costs their Euclidean distance from the facility. */
      clients: readonly Vector[];
      /** Where facilities may open. Default: at the clients. */
      sites?: readonly Vector[];
    }
);

export interface FacilityOptions extends BracketOptions {
  /** Default: "excessive-gap". */
  method?: SmoothingMethod;
  /** Default: "euclidean". */
  prox?: ProxFunction;
  /** "relative" bisects on the optimum, without the costs above each guess. Default: "direct", a single run. */
  search?: "direct" | "relative";
}

interface Bounded {
  objective: number;
  /** No plan, whole or fractional, costs less. */
  lowerBound: number;
  /** (objective − lowerBound)/lowerBound. */
  gap: number;
  /** The proof: a price vⱼ for each client, with Σⱼ max(vⱼ − cᵢⱼ, 0) ≤ fᵢ at each facility. Their sum is the bound. */
  prices: Float64Array;
  method: SmoothingMethod;
  iterations: number;
  seconds: number;
}

export interface FacilityResult extends Bounded {
  /**
   * `optimal`: the plan is proved to be within the gap asked for. `approximate`: the relaxation is solved to that gap,
   * but its bound is farther from the plan.
   */
  status: "optimal" | "approximate" | Stop;
  /** The facilities to open, in rising order. */
  open: number[];
  /** The facility of each client. */
  assignment: Int32Array;
}

export interface FacilityRelaxation extends Bounded {
  /** `optimal`: the objective is proved to be within the gap asked for. */
  status: "optimal" | Stop;
  /** The part of each client (column) that each facility (row) serves. */
  shares: SparseMatrix;
  /** How far each facility is open: its largest share. */
  openings: Float64Array;
}

export type FacilityAnswer = { objective: number; lowerBound: number; prices: Vector } & (
  | { open: Vector; assignment: Vector }
  | { shares: SparseMatrix }
);

export interface FacilityVerification {
  ok: boolean;
  /** What the answer really costs, or Infinity if it leaves a client unserved. */
  objective: number;
  /** What its prices really prove. */
  lowerBound: number;
}
