import type { SparseMatrix } from "@opt/core";
import { type F64, type Heap, ipmKernels, Krylov, vectorKernels } from "@opt/kernels";
import type { Matrices, Split } from "../newton/system.js";
import type { Preconditioner } from "./normal-factor.js";

/** When to stop. The residual of the normal equations is that of AΔx = g. */
export interface Target {
  /** Its 2-norm may be this share of the right side's, and its ∞-norm this much. Both must hold. */
  relative: number;
  absolute: number;
  /** Or else: a shift v of Δx takes the residual away, and no entry of `shiftScale`∘v is over 1. */
  shiftScale?: F64;
  steps: number;
}

/** What a step costs beside its preconditioner, in flops of the dense kernel. */
export const productCost = (A: SparseMatrix): number => 30 * A.values.length + 60 * A.columns + 1;

/** The recurrence drifts from the true residual, so a claim of convergence is checked, and restarts up to so often. */
const ROUNDS = 3;

/** Solves the Newton system by conjugate gradients on AΘAᵀ·Δy = g + AΘf, without forming that matrix. */
export class NormalPcg {
  /** Of the last solve: its steps, and the shift v in Δx = Θ(AᵀΔy − f) + v. */
  steps = 0;
  readonly shift: F64;
  /** Where the next solve starts: the last Δy, since a corrector's right side is near its predictor's. */
  readonly start: F64;
  private readonly vectors;
  private readonly kernels;
  private readonly fields: Krylov;
  private readonly state;
  private readonly zeros: F64;
  private readonly wide: F64;
  private readonly scaled: F64;

  constructor(
    heap: Heap,
    private readonly matrices: Matrices,
    private readonly theta: F64,
    private readonly interrupted: () => boolean,
  ) {
    const { rows, columns } = matrices.A;
    this.vectors = heap.kernels(vectorKernels);
    this.kernels = heap.kernels(ipmKernels);
    const [x, residual, preconditioned, direction, image, start] = [0, 0, 0, 0, 0, 0].map(() => heap.f64(rows));
    this.fields = { size: rows, x, residual, preconditioned, direction, image, energy: 0 };
    this.state = heap.record(Krylov, this.fields);
    this.start = start;
    [this.shift, this.zeros, this.wide, this.scaled] = [0, 0, 0, 0].map(() => heap.f64(Math.max(rows, columns)));
  }

  /** wide ← weights∘Aᵀy. */
  private spread(weights: F64, y: F64): F64 {
    this.kernels.recoverColumns(this.matrices.inHeap.A, y, this.zeros, weights, this.wide);
    return this.wide;
  }

  /** Sets Δx and the residual for this Δy. */
  private begin({ x: f, y: g }: Split, dy: F64, dx: F64): void {
    this.kernels.recoverColumns(this.matrices.inHeap.A, dy, f, this.theta, dx);
    this.vectors.addTransposeProduct(g, -1, this.matrices.inHeap.At, dx, this.fields.residual);
  }

  /** One solve with the preconditioner, as if it were exact. */
  solveOnce(rightSide: Split, { x: dx, y: dy }: Split, preconditioner: Preconditioner): void {
    const { vectors, matrices, fields } = this;
    vectors.multiplyEach(matrices.A.columns, this.theta, rightSide.x, dx);
    vectors.addTransposeProduct(rightSide.y, 1, matrices.inHeap.At, dx, fields.residual);
    preconditioner.solve(fields.residual, dy);
    this.kernels.recoverColumns(matrices.inHeap.A, dy, rightSide.x, this.theta, dx);
  }

  /** Returns whether the true residual meets the target. */
  solve(rightSide: Split, { x: dx, y: dy }: Split, preconditioner: Preconditioner, target: Target): boolean {
    const { vectors, wide, shift } = this;
    const { rows, columns } = this.matrices.A;
    const { x: change, residual } = this.fields;
    let squared = Infinity;
    if (target.relative < Infinity) {
      this.begin(rightSide, this.zeros, dx);
      squared = target.relative ** 2 * vectors.dot(rows, residual, residual);
    }
    const isSmall = (): boolean =>
      vectors.maxNorm(rows, residual) <= target.absolute && vectors.dot(rows, residual, residual) <= squared;
    vectors.copy(rows, this.start, dy);
    vectors.fill(columns, 0, shift);
    this.begin(rightSide, dy, dx);
    this.steps = 0;
    for (let round = 0; round < ROUNDS && !isSmall(); round++) {
      if (this.iterate(preconditioner, target, isSmall)) {
        vectors.axpy(columns, 1, wide, shift);
        vectors.axpy(columns, 1, wide, dx);
      }
      vectors.axpy(rows, 1, change, dy);
      vectors.axpy(columns, 1, this.spread(this.theta, change), dx);
      vectors.addTransposeProduct(rightSide.y, -1, this.matrices.inHeap.At, dx, residual);
    }
    if (!isSmall()) return false;
    vectors.copy(rows, dy, this.start);
    return true;
  }

  /**
   * From zero. If the preconditioner is AΘ̂Aᵀ and z its solution for the residual r, then v = Θ̂Aᵀz has Av = r.
   * Returns whether it ended on such a shift, which is then in `wide`.
   */
  private iterate(preconditioner: Preconditioner, { shiftScale, steps }: Target, isSmall: () => boolean): boolean {
    const { vectors, state, theta, scaled } = this;
    const { rows, columns } = this.matrices.A;
    const { x, residual, preconditioned, direction, image } = this.fields;
    vectors.fill(rows, 0, x);
    vectors.fill(rows, 0, direction);
    vectors.cgRestart(state);
    while (this.steps < steps && !isSmall() && !this.interrupted()) {
      this.steps++;
      preconditioner.solve(residual, preconditioned);
      if (shiftScale && preconditioner.stored) {
        vectors.multiplyEach(columns, shiftScale, this.spread(preconditioner.stored, preconditioned), scaled);
        if (vectors.maxNorm(columns, scaled) <= 1) return true;
      }
      if (!(vectors.cgTurn(state) > 0)) break;
      vectors.addTransposeProduct(this.zeros, 1, this.matrices.inHeap.At, this.spread(theta, direction), image);
      if (vectors.cgAdvance(state) < 0) break;
    }
    return false;
  }
}
