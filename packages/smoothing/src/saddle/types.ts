import type { MatrixInput, Vector } from "@opt/linalg";
import type { BracketOptions, Stop } from "../methods/run.js";
import type { ProxFunction } from "../methods/simplex.js";
import type { SmoothingMethod } from "../methods/start.js";

/**
 * A compact convex set, known by its oracles. Its prox function is half the squared distance from `center`.
 * The arrays that the oracles receive are theirs to keep.
 */
export interface OracleDomain {
  /** A point of the set. */
  center: Vector;
  /** No point of the set is farther than this from `center`. */
  radius: number;
  /** A point of the set whose squared distance from `point` is within `error` of the least. */
  project(point: Float64Array, error: number): Vector;
  /** A point of the set at which ⟨gradient, ·⟩ is least. The bounds rest on this being exact. */
  minimize(gradient: Float64Array): Vector;
}

/** The unit simplex, a finite box, or any other set. */
export type SaddleDomain = "simplex" | { lower: Vector | number; upper: Vector | number } | OracleDomain;

/** The minimum over x in `primal` of the maximum over u in `dual` of cᵀx + uᵀ(Ax − b). c and b default to 0. */
export interface SaddleProblem {
  A: MatrixInput;
  b?: Vector;
  c?: Vector;
  primal: SaddleDomain;
  dual: SaddleDomain;
}

export interface SaddleOptions extends BracketOptions {
  /** Default: "excessive-gap". "subgradient" fits its step to `maxIterations`. */
  method?: SmoothingMethod | "subgradient";
  /** For simplices; other sets are always Euclidean. Default: "euclidean". */
  prox?: ProxFunction;
  /** Bounds this close also end the run. Default: 0. */
  absoluteGap?: number;
  /** "theory" evaluates no bounds until the method's theorem promises `absoluteGap`. Default: "gap". */
  stopOn?: "gap" | "theory";
  /** The δ of the inexact methods, from which the `error` allowed to each projection follows. Default: 0. */
  oracleError?: number;
  /** For the averaging and subgradient methods: a u in `dual` that nearly maximises ⟨residual, u⟩, to step by. */
  respond?: (residual: Float64Array) => Vector;
}

export interface SaddleResult {
  /** `optimal`: the bounds are as close as was asked. */
  status: "optimal" | Stop;
  /** The best points found. x concedes at most `upperBound`, and u secures at least `lowerBound`. */
  x: Float64Array;
  u: Float64Array;
  lowerBound: number;
  upperBound: number;
  method: string;
  iterations: number;
  seconds: number;
}

export interface BracketLpOptions extends Omit<SaddleOptions, "prox" | "respond"> {
  /** The price of each unit by which a row is violated. It should exceed every optimal dual in magnitude. */
  penalty: number;
}

export interface LpBracket extends Omit<SaddleResult, "u"> {
  /** Of x, without the penalty. */
  objective: number;
  /** The most by which x violates a row. */
  violation: number;
  rowDuals: Float64Array;
}
