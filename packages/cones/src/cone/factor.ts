import type { Cone } from "../types.js";

export interface FactorBarrier {
  value: number;
  gradient(out: Float64Array): void;
  hessianTimes(v: Float64Array, out: Float64Array): void;
}

/** One factor of a product, on unchecked arrays. Every `out` starts as zeros and overlaps no argument. */
export interface Factor {
  readonly size: number;
  readonly degree: number;
  /** What to scale. The zero cone and the whole space have nothing. */
  readonly cone?: Exclude<Cone, { type: "zero" }>;
  dual(): Factor;
  inner(x: Float64Array, y: Float64Array): number;
  contains(x: Float64Array, tolerance: number): boolean;
  project(x: Float64Array, out: Float64Array): void;
  interiorPoint(out: Float64Array): void;
  /** Nothing if x is not strictly inside, here and in the next. */
  barrier(x: Float64Array): FactorBarrier | undefined;
  stepToBoundary(x: Float64Array, direction: Float64Array): number | undefined;
}
