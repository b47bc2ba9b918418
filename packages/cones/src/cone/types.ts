import type { Vector } from "@opt/linalg";

/**
 * A closed convex cone K, or a product of them. Points have the coordinates of `Cone`, which are those of a problem's
 * Gx + h and `coneDuals`. The inner product ⟨x, y⟩ is the dot product, except that entries off the diagonal of a
 * semidefinite factor count twice, which makes it tr XY. Distances, duals, gradients and adjoints all refer to it.
 *
 * A zero factor has no interior: it is an equation. So `isInterior`, `barrier`, `stepToBoundary` and `scaling` ignore
 * its entries, and give zeros there. The same holds for its dual, the whole space.
 */
export interface ConvexCone {
  /** How many entries a point has. */
  readonly size: number;
  /** The ν of the barrier: f(tx) = f(x) − ν·log t. */
  readonly degree: number;
  /** The cone of all z with ⟨x, z⟩ ≥ 0 throughout K. */
  dual(): ConvexCone;
  inner(x: Vector, y: Vector): number;
  /**
   * Whether each factor's part p of x is within tolerance·max(1, ‖p‖) of that factor. Each entry of a zero or
   * nonnegative cone counts as a factor. The default tolerance is 1e-8.
   */
  contains(x: Vector, options?: { tolerance?: number }): boolean;
  /** The nearest point of K. */
  project(x: Vector): Float64Array;
  /** Whether x is strictly inside, as the methods below require. */
  isInterior(x: Vector): boolean;
  /** A point well inside. For a symmetric cone it is the identity. */
  interiorPoint(): Float64Array;
  /** The logarithmically homogeneous self-concordant barrier f at x. For a symmetric cone it is −log det x. */
  barrier(x: Vector): BarrierPoint;
  /** The greatest t with x + t·direction in K, which may be Infinity. */
  stepToBoundary(x: Vector, direction: Vector): number;
  /** The primal-dual scaling of s, strictly inside K, and z, strictly inside its dual. */
  scaling(s: Vector, z: Vector): Scaling;
}

export interface BarrierPoint {
  readonly value: number;
  /** Its negative lies inside the dual cone. */
  readonly gradient: Float64Array;
  hessianTimes(v: Vector): Float64Array;
}

/**
 * A linear map F with Fᵀs = F⁻¹z = λ. On a symmetric factor it is Nesterov and Todd's: an automorphism, with FFᵀ =
 * ∇²f(w) for some w. On the others it is Dahl and Andersen's, for which FFᵀ also takes −∇f*(z) to −∇f(s).
 */
export interface Scaling {
  readonly lambda: Float64Array;
  /** F·v. */
  apply(v: Vector): Float64Array;
  /** Fᵀ·v. */
  applyAdjoint(v: Vector): Float64Array;
}
