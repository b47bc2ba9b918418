import { conesKernels, type F64, type Heap } from "@opt/kernels";
import { DenseWorkspace } from "@opt/linalg/internal";
import { type ConeScaling, SymmetricScaling } from "./scaling.js";

/** The relative accuracy of a step to the boundary. Methods stop short of it by more. */
const STEP_TOLERANCE = 1e-3;

/** Below this order a dense operation is too quick to be worth interrupting. */
const SLOW_ORDER = 64;

/** Scratch that all the semidefinite cones of a problem share. */
export interface MatrixScratch {
  dense: DenseWorkspace;
  matrices: [F64, F64, F64];
  vector: F64;
  /** Called before each dense operation, which for a large block takes seconds. It may throw, to abandon the work. */
  checkpoint?: () => void;
}

export function allocateMatrixScratch(heap: Heap, order: number): MatrixScratch {
  const square = (): F64 => heap.f64(order * order);
  return { dense: new DenseWorkspace(heap, order), matrices: [square(), square(), square()], vector: heap.f64(order) };
}

/**
 * Nesterov-Todd scaling of one semidefinite cone, whose vectors have √2 off the diagonal. F acts as X ↦ R·X·Rᵀ, so it
 * is held as the matrix R of the cone's own order. λ is diagonal.
 */
export class SemidefiniteScaling extends SymmetricScaling implements ConeScaling {
  readonly size: number;
  readonly degree: number;
  /** Rᵀ. */
  private readonly transposed: F64;
  private readonly eigenvalues: F64;
  private readonly kernels;

  constructor(
    private readonly heap: Heap,
    readonly order: number,
    private readonly scratch: MatrixScratch,
  ) {
    super();
    this.size = (order * (order + 1)) / 2;
    this.degree = order;
    this.transposed = heap.f64(order * order);
    this.eigenvalues = heap.f64(order);
    this.kernels = heap.kernels(conesKernels);
  }

  private get dense(): DenseWorkspace {
    if (this.order >= SLOW_ORDER) this.scratch.checkpoint?.();
    return this.scratch.dense;
  }

  centre(slack: F64, multiplier: F64): void {
    for (const array of [slack, multiplier]) {
      const entries = this.heap.viewF64(array, this.size);
      for (let i = 0; i < this.order; i++) entries[(i * (i + 3)) / 2] = 1;
    }
  }

  /** With ζ = LLᵀ and LᵀσL = VΛ²Vᵀ, R = L·V·Λ^(−½). Near the central path that eigenproblem is well conditioned. */
  update(slack: F64, multiplier: F64, lambda: F64): boolean {
    const { order: n, kernels } = this;
    const { matrices } = this.scratch;
    const [L, X, product] = matrices;
    kernels.unpackSymmetric(n, multiplier, L);
    if (!this.dense.cholesky(n, L)) return false;
    kernels.unpackSymmetric(n, slack, X);
    this.dense.multiply("tn", n, n, n, L, X, product);
    this.dense.multiply("nn", n, n, n, product, L, X, true);
    this.dense.eigen(n, X, this.eigenvalues);
    if (!kernels.takeRoots(n, this.eigenvalues, X, lambda)) return false;
    this.dense.multiply("nt", n, n, n, X, L, this.transposed);
    return true;
  }

  toScaled(v: F64, out: F64): void {
    this.congruence("nt", "nt", v, out);
  }

  fromScaled(v: F64, out: F64): void {
    this.congruence("tn", "nn", v, out);
  }

  private congruence(left: "nt" | "tn", right: "nt" | "nn", v: F64, out: F64): void {
    const { order: n, transposed } = this;
    const { matrices } = this.scratch;
    const [X, product] = matrices;
    this.kernels.unpackSymmetric(n, v, X);
    this.dense.multiply(left, n, n, n, transposed, X, product);
    this.dense.multiply(right, n, n, n, product, transposed, X, true);
    this.kernels.packSymmetric(n, X, out);
  }

  /** W = RRᵀ in full, so that FFᵀ acts as X ↦ W·X·W. */
  writeWeight(W: F64): void {
    const { order: n, transposed } = this;
    this.dense.multiply("tn", n, n, n, transposed, transposed, W, true);
    this.kernels.mirrorLower(n, W);
  }

  aim(target: number, slackStep: F64, multiplierStep: F64, out: F64): void {
    const { order: n, kernels } = this;
    const [P, Q, product] = this.scratch.matrices;
    kernels.unpackSymmetric(n, slackStep, P);
    kernels.unpackSymmetric(n, multiplierStep, Q);
    this.dense.multiply("nt", n, n, n, P, Q, product);
    kernels.aimSemidefinite(n, this.eigenvalues, target, product, out);
  }

  stepAlong(direction: F64, limit: number): number {
    const { matrices, vector } = this.scratch;
    this.kernels.unpackRelative(this.order, this.eigenvalues, direction, matrices[0], vector);
    return 1 / Math.max(1 / limit, -this.dense.smallestEigenvalue(this.order, matrices[0], STEP_TOLERANCE));
  }
}
