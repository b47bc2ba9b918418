import { type F64, f64At, type Heap, vectorKernels } from "@opt/kernels";
import { zeroMatrix } from "@opt/linalg/internal";
import type { Budget } from "../newton/budget.js";
import { DirectSystem } from "../newton/direct.js";
import { choosePartition, type Formulation } from "../newton/partition.js";
import { type Accuracy, type Context, type Matrices, putMatrices, type Split } from "../newton/system.js";
import type { Preconditioned } from "./inner.js";

/** Each update costs a solve, and a little of every later one. Past this many, a new factor is cheaper. */
const MAX_UPDATES = 8;
/** The factors are regularised, so every solve is refined to this share of its right-hand side. */
const ACCURACY = 1e-11;

export function directSystem(heap: Heap, matrices: Matrices, budget: Budget, form: Formulation = "auto"): DirectSystem {
  return new DirectSystem(heap, matrices, choosePartition(heap, matrices, form, budget), budget);
}

/**
 * The partial-update preconditioner G = A(Q + W̄)⁻¹Aᵀ. An entry of W̄ is refreshed only once it is off W by more than a
 * factor ρ, so κ(G⁻¹H) ≤ ρ². A few refreshed entries are applied to the last factor by Sherman and Morrison's formula.
 */
export class PartialUpdate implements Preconditioned {
  readonly correction: F64;
  /** W̄. */
  readonly held: Float64Array;
  factorisations = 0;
  private readonly vectors;
  private readonly factor: DirectSystem;
  /** Q + W alone, which gives products with D² whether or not Q is diagonal. */
  private readonly hessian: DirectSystem;
  /** W̄ as it was factorised. */
  private readonly factored: F64;
  private readonly zeros: F64;
  private readonly perColumn: F64;
  private readonly image: F64;
  /** Raising weight j by δ adds (δ / (1 − δuⱼ))·Δxⱼ times u to a solution, where u is the solution for f = eⱼ. */
  private readonly updates: { column: number; gain: number; u: Split }[] = [];
  private readonly room: Split[];

  constructor(
    private readonly heap: Heap,
    private readonly matrices: Matrices,
    budget: Budget,
    private readonly drift: number,
    formulation?: Formulation,
  ) {
    const { rows, columns } = matrices.A;
    this.vectors = heap.kernels(vectorKernels);
    this.factor = directSystem(heap, matrices, budget, formulation);
    this.hessian = directSystem(heap, putMatrices(heap, zeroMatrix(0, columns), matrices.Q), budget);
    this.held = new Float64Array(columns);
    [this.correction, this.factored, this.perColumn, this.image] = [0, 0, 0, 0].map(() => heap.f64(columns));
    this.zeros = heap.f64(Math.max(rows, columns));
    this.room = Array.from({ length: MAX_UPDATES }, () => ({ x: heap.f64(columns), y: heap.f64(rows) }));
  }

  prepare(weights: F64, context: Context): boolean {
    const { heap, held, drift, updates } = this;
    const wanted = heap.viewF64(weights, held.length).slice();
    const stale = [...held.keys()].filter((j) => held[j] > drift * wanted[j] || wanted[j] > drift * held[j]);
    const mayUpdate = this.factorisations > 0 && updates.length + stale.length <= MAX_UPDATES;
    const updated = mayUpdate && stale.every((j) => this.update(j, wanted[j] - held[j]));
    for (const j of stale) held[j] = wanted[j];
    if (!updated) {
      updates.length = 0;
      this.factorisations++;
      heap.viewF64(this.factored, held.length).set(held);
    }
    return (updated || this.factor.prepare(this.factored, context)) && this.hessian.prepare(weights, context);
  }

  /** Returns false if the change would cancel too many digits. */
  private update(column: number, change: number): boolean {
    const { vectors, perColumn } = this;
    const u = this.room[this.updates.length];
    vectors.fill(this.held.length, 0, perColumn);
    vectors.fill(1, 1, f64At(perColumn, column));
    this.solve({ x: perColumn, y: this.zeros }, u, { dual: ACCURACY, primal: ACCURACY / this.held[column] });
    const pivot = 1 - change * this.entry(u.x, column);
    this.updates.push({ column, gain: change / pivot, u });
    return pivot > 1e-3 && pivot < 1e3;
  }

  private entry(array: F64, j: number): number {
    return this.heap.floats[(array >>> 3) + j];
  }

  private solve(rightSide: Split, solution: Split, accuracy: Accuracy): void {
    const { rows, columns } = this.matrices.A;
    this.factor.solve(rightSide, solution, accuracy);
    for (const { column, gain, u } of this.updates) {
      const share = gain * this.entry(solution.x, column);
      this.vectors.axpy(columns, share, u.x, solution.x);
      this.vectors.axpy(rows, share, u.y, solution.y);
    }
  }

  recover(f: F64, { x, y }: Split): void {
    const { vectors, perColumn, zeros } = this;
    vectors.addTransposeProduct(f, -1, this.matrices.inHeap.A, y, perColumn);
    const dual = ACCURACY * vectors.maxNorm(this.held.length, perColumn) || 1;
    this.hessian.solve({ x: perColumn, y: zeros }, { x, y: zeros }, { dual, primal: 1 });
  }

  restate(): void {}

  precondition(residual: F64, out: F64): void {
    const primal = ACCURACY * this.vectors.maxNorm(this.matrices.A.rows, residual) || 1;
    this.solve({ x: this.zeros, y: residual }, { x: this.correction, y: out }, { primal, dual: primal });
  }

  multiply(direction: F64, out: F64): void {
    this.recover(this.zeros, { x: this.image, y: direction });
    this.vectors.addTransposeProduct(this.zeros, 1, this.matrices.inHeap.At, this.image, out);
  }

  advance(step: F64, { x, y }: Split): void {
    this.recover(this.zeros, { x: this.image, y: step });
    this.vectors.axpy(this.held.length, 1, this.image, x);
    this.vectors.axpy(this.matrices.A.rows, 1, step, y);
  }
}
