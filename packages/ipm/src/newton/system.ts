import type { SparseMatrix } from "@opt/core";
import type { Csc, F64, Heap, Ref } from "@opt/kernels";
import { putMatrix, transpose } from "@opt/linalg/internal";
import type { Measures, Path } from "../path/path.js";

/** The matrices of a standard form, as plain data and in the heap. */
export interface Matrices {
  A: SparseMatrix;
  At: SparseMatrix;
  Q: SparseMatrix | undefined;
  inHeap: { A: Ref<Csc>; At: Ref<Csc>; Q: Ref<Csc> | undefined };
}

export function putMatrices(heap: Heap, A: SparseMatrix, Q: SparseMatrix | undefined): Matrices {
  const At = transpose(A);
  return { A, At, Q, inHeap: { A: putMatrix(heap, A), At: putMatrix(heap, At), Q: Q && putMatrix(heap, Q) } };
}

/** A vector in two parts: one entry for each column, and one for each row. */
export interface Split {
  x: F64;
  y: F64;
}

/** How large an error in each block of equations may be, in the ∞-norm. */
export interface Accuracy {
  dual: number;
  primal: number;
}

/** An error well below the present residual, or below what the tolerance will ask of it, does no harm. */
export function accuracyFor(
  { primalResidual, dualResidual, mu }: Measures,
  { primalScale, dualScale }: Pick<Path, "primalScale" | "dualScale">,
  tolerance: number,
): Accuracy {
  const floor = 0.1 * Math.min(tolerance, Math.max(mu, 1e-13));
  return {
    primal: Math.max(0.02 * primalResidual, floor * primalScale),
    dual: Math.max(0.02 * dualResidual, floor * dualScale),
  };
}

/** What a strategy may know of the outer loop. */
export interface Context {
  mu: number;
  /** The relative duality gap. */
  gap: number;
  /** The size of x over that of the duals. */
  balance: number;
}

/**
 * A strategy for the linear systems of an outer loop, which knows nothing else of linear algebra:
 * ```
 * −(Q + W)·Δx + AᵀΔy = f        A·Δx = g
 * ```
 * with W diagonal and positive. A strategy may keep state from one iteration to the next. It returns Δx as well as Δy,
 * so that an inexact one can choose which equations bear its error.
 */
export interface NewtonSystem {
  /** The cost of `prepare` over that of `solve`, which tells the loop how many correctors pay. */
  readonly effortRatio: number;
  /** Takes a new W. `weights` stays in place until the next call. Returns false if the run was interrupted. */
  prepare(weights: F64, context: Context): boolean;
  /** `rightSide` is (f, g). With an accuracy, the solution is checked and improved; returns the steps that took. */
  solve(rightSide: Split, solution: Split, accuracy?: Accuracy): number;
  /** Is given Δz for the last solution, to take an error out of the dual equations and leave it in the products t∘z. */
  amend?(dz: F64): void;
}
