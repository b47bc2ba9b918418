import type { FlowMethod } from "../flows/solve.js";
import type { BracketOptions, Stop } from "../methods/run.js";

/** Nodes are known by these names alone, and 1 is not "1". */
export type RoadNode = string | number;

/** A one-way road. Beckmann's models give it the time fixedCost + freeTime·(1 + alpha·(flow/capacity)^power). */
export interface RoadLink {
  from: RoadNode;
  to: RoadNode;
  freeTime: number;
  /** Positive, or Infinity. */
  capacity: number;
  /** Default: 0.15. */
  alpha?: number;
  /** 0, or at least 1. Default: 4. */
  power?: number;
  /** Tolls and the like, in units of time. Default: 0. */
  fixedCost?: number;
}

export interface RoadNetwork {
  links: readonly RoadLink[];
  /** Nodes where routes may start or end, but which they may not pass through. */
  terminals?: readonly RoadNode[];
}

export interface Trip {
  from: RoadNode;
  to: RoadNode;
  demand: number;
}

export const MODELS = ["beckmann", "beckmann-capacitated", "nesterov-de-palma"] as const;
export const GOALS = ["user-equilibrium", "social-optimum"] as const;
export const METHODS = [
  "gradient-projection",
  "frank-wolfe",
  "simple-averaging",
  "weighted-averaging",
  "truncated-averaging",
  "excessive-gap",
] as const;

export type TrafficModel = (typeof MODELS)[number];
export type TrafficGoal = (typeof GOALS)[number];
export type TrafficMethod = (typeof METHODS)[number];

/** The default `gap` is 1e-8 for gradient projection, 1e-4 for Frank–Wolfe, and else 0.01. */
export interface TrafficOptions extends BracketOptions {
  /**
   * In "beckmann", the default, times rise with the flow, which may pass the capacity. In "nesterov-de-palma" it may
   * not, and only full links have a delay. "beckmann-capacitated" has both the rising times and the limits.
   */
  model?: TrafficModel;
  /** Default: "user-equilibrium". */
  goal?: TrafficGoal;
  /**
   * The default, "gradient-projection", takes every model; "frank-wolfe" takes Beckmann's; the rest Nesterov–de
   * Palma's.
   */
  method?: TrafficMethod;
  /** The largest overload that an optimal answer may have. Default: `gap` for gradient projection, and else 0.01. */
  maxOverload?: number;
  /** List the routes in use. Gradient projection only. Default: false. */
  routes?: boolean;
  /** For dual averaging and excessive gap: the first guess at a bound on time over free time, above 1. Default: 2. */
  timeRatio?: number;
  /** Dual averaging starts with steps this many times as long as its theorem allows. Default: 2. */
  boldness?: number;
  /** How excessive gap solves its quadratic-cost flows. Default: "interior-point". */
  oracle?: FlowMethod;
  /** The relative gap to which it solves them. Default: 1e-8. */
  oracleGap?: number;
}

export interface TrafficRoute {
  /** A position in the list of trips. */
  trip: number;
  /** Positions in the list of links, from the origin on. */
  links: number[];
  flow: number;
}

/** Why no assignment exists. */
export type TrafficObstacle =
  | { kind: "unreachable"; from: RoadNode; to: RoadNode }
  /** With these link lengths, the trips need Σ demand × distance, but only Σ capacity × length is available. */
  | { kind: "capacity"; lengths: Float64Array; needed: number; available: number };

/** The arrays are by link. */
export interface TrafficResult {
  status: "optimal" | "infeasible" | "inaccurate" | Stop;
  model: TrafficModel;
  goal: TrafficGoal;
  method: TrafficMethod;
  flows: Float64Array;
  /** With the fixed costs and, at a user equilibrium, the capacity duals. */
  times: Float64Array;
  /** Each time, less that of the empty link. */
  delays: Float64Array;
  /** The multipliers of flow ≤ capacity: queues at a user equilibrium, and tolls at a social optimum. */
  capacityDuals: Float64Array;
  /** Σ flow × time. */
  totalTime: number;
  /** What the model minimises: at a user equilibrium, the sum of the integrals of the times without the duals. */
  objective: number;
  /** Proved. */
  lowerBound: number;
  /**
   * The objective, and so proved, if `overload` is 0. Otherwise it adds the excess flow at a guessed bound on the
   * duals.
   */
  upperBound: number;
  /** The distance between the bounds, relative to the lower. */
  gap: number;
  /**
   * The largest excess of a flow over its capacity, relative to it. Always 0 in "beckmann", which has no such limit.
   */
  overload: number;
  /** How many links are over their capacity by more than 1%, within 1% of it, and slowed by 1% or more. */
  quality: { violated: number; congested: number; delayed: number };
  routes?: TrafficRoute[];
  /** If the status is `infeasible`. */
  obstacle?: TrafficObstacle;
  iterations: number;
  seconds: number;
}
