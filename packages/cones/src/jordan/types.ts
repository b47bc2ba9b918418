import type { Vector } from "@opt/linalg";

/**
 * The Euclidean Jordan algebra whose squares are a symmetric cone, in the coordinates of `ConvexCone`. It is normalised
 * so that tr(x∘y) = ⟨x, y⟩ on every factor. So a second-order cone has the identity (√2, 0, …) and the eigenvalues
 * (x₀ ∓ ‖(x₁, …)‖)/√2, and a rotated one has the identity (1, 1, 0, …).
 */
export interface JordanAlgebra {
  /** How many entries an element has. */
  readonly size: number;
  /** How many eigenvalues an element has. */
  readonly rank: number;
  identity(): Float64Array;
  /** ⟨x, y⟩ = tr(x∘y). */
  inner(x: Vector, y: Vector): number;
  /** x∘y, which for matrices is (XY + YX)/2. */
  product(x: Vector, y: Vector): Float64Array;
  /** The sum of the eigenvalues. */
  trace(x: Vector): number;
  /** The sum of the logarithms of the eigenvalues, for x strictly inside the cone. */
  logDeterminant(x: Vector): number;
  /** The least and the greatest eigenvalue, at less cost than `decompose`. */
  extremeEigenvalues(x: Vector): { min: number; max: number };
  decompose(x: Vector): Spectrum;
  /** The quadratic representation of any g, applied to x: Q(g)·x = 2g∘(g∘x) − g²∘x, which for matrices is G·X·G. */
  quadratic(g: Vector, x: Vector): Float64Array;
  /** Q(g) as a map of the cone onto itself. No eigenvalue of g may be zero. */
  automorphism(g: Vector): Automorphism;
  /** The nearest point of the cone with trace 1. */
  projectToUnitTrace(x: Vector): Float64Array;
}

/** x = Σ values[k]·cₖ, for orthonormal idempotents cₖ that add up to the identity. They are never formed. */
export interface Spectrum {
  /** Factor by factor. An orthant's are its entries; the others' ascend. */
  readonly values: Float64Array;
  /** Σ f(values[k], k)·cₖ. For example, `map(Math.sqrt)` is x^½, and `map((_, k) => +(k === 0))` is c₀. */
  map(f: (value: number, k: number) => number): Float64Array;
}

/** A linear map of a symmetric cone onto itself. Its size stays bounded however many are composed. */
export interface Automorphism {
  apply(x: Vector): Float64Array;
  /** The map that applies `first`, and then this one. */
  compose(first: Automorphism): Automorphism;
  inverse(): Automorphism;
  /** Under the algebra's inner product. */
  adjoint(): Automorphism;
}
