import {
  type Csc,
  type F64,
  f64At,
  factorKernels,
  type Heap,
  type I32,
  ipmKernels,
  type Ref,
  vectorKernels,
} from "@opt/kernels";
import { diagonalOf, HeapFactor, putMatrix } from "@opt/linalg/internal";
import type { Budget } from "./budget.js";
import type { Partition } from "./partition.js";
import { Refiner } from "./refiner.js";
import { NORMAL_SHIFTS, Regulariser, type Shifts } from "./regulariser.js";
import type { Accuracy, Context, Matrices, NewtonSystem, Split } from "./system.js";
import { NormalTerms } from "./terms.js";

/** Solves the Newton system by a sparse LDLᵀ factorisation of the partly eliminated matrix. */
export class DirectSystem implements NewtonSystem {
  readonly effortRatio: number;
  private readonly vectors;
  private readonly factors;
  private readonly kernels;
  private readonly factor: HeapFactor;
  private readonly refiner: Refiner;
  private readonly regulariser = new Regulariser();
  private readonly terms: NormalTerms;
  private readonly constant: Ref<Csc>;
  private readonly order: I32;
  private readonly position: I32;
  private readonly kept: I32;
  private readonly keptCount: number;
  /** The sign of each pivot. */
  private readonly signs: F64;
  /** The diagonal of Q. */
  private readonly curvature: F64;
  /** Θ, with zeros for the kept columns. */
  private readonly theta: F64;
  /** Two vectors of the system's order: rows and then kept columns, and the same in elimination order. */
  private readonly stacked: F64;
  private readonly permuted: F64;

  constructor(
    heap: Heap,
    private readonly matrices: Matrices,
    { kept, eliminated, constant, structure, cost }: Partition,
    private readonly budget: Budget,
  ) {
    const { A, Q } = matrices;
    this.vectors = heap.kernels(vectorKernels);
    this.factors = heap.kernels(factorKernels);
    this.kernels = heap.kernels(ipmKernels);
    this.factor = new HeapFactor(heap, structure);
    this.terms = new NormalTerms(heap, eliminated, structure.position);
    this.constant = putMatrix(heap, constant);
    this.order = heap.i32(structure.order);
    this.position = heap.i32(structure.position);
    this.kept = heap.i32(kept);
    this.keptCount = kept.length;
    const signs = new Float64Array(structure.size);
    for (let k = 0; k < signs.length; k++) signs[k] = structure.order[k] < A.rows ? 1 : -1;
    this.signs = heap.f64(signs);
    this.curvature = heap.f64(Q ? diagonalOf(Q) : A.columns);
    this.theta = heap.f64(A.columns);
    this.stacked = heap.f64(structure.size);
    this.permuted = heap.f64(structure.size);
    this.refiner = new Refiner(heap, matrices, (rightSide, solution) => this.solveOnce(rightSide, solution));
    // The cost of a solve and of the vector work around it, in the same flops as `cost`.
    this.effortRatio = cost / (20 * structure.nonzeros + 25 * A.values.length + 60 * A.columns + 1);
  }

  prepare(weights: F64, { balance }: Context): boolean {
    this.refiner.weights = weights;
    if (this.keptCount === 0) return this.factorise(weights, NORMAL_SHIFTS);
    return this.regulariser.factorise(balance, this.factor, (shifts) => this.factorise(weights, shifts));
  }

  private factorise(weights: F64, shifts: Shifts): boolean {
    const { vectors, factors, kernels, factor, theta, stacked, keptCount } = this;
    const { rows, columns } = this.matrices.A;
    const keptPart = f64At(stacked, rows);
    factor.reset();
    if (keptCount > 0) {
      vectors.combine(columns, -1, weights, -1, this.curvature, theta);
      vectors.fill(rows, 0, stacked);
      factors.gatherEntries(keptCount, theta, this.kept, keptPart);
      factors.addSymmetric(factor.record, this.constant, stacked, this.order, this.position);
    }
    kernels.invertWeights(columns, weights, this.curvature, Math.min(shifts.primal, NORMAL_SHIFTS.primal), theta);
    kernels.scatterEntries(keptCount, 0, keptPart, this.kept, theta);
    this.terms.addTo(factor.record, theta);
    kernels.guardPivots(factor.record, this.signs, shifts.primal, shifts.dual, shifts.relative, shifts.substitute);
    return factor.factorise(this.budget.interrupted);
  }

  solve(rightSide: Split, solution: Split, accuracy?: Accuracy): number {
    this.solveOnce(rightSide, solution);
    const steps = accuracy ? this.refiner.refine(rightSide, solution, accuracy) : 0;
    this.regulariser.noteRefinement(steps);
    return steps;
  }

  /** What the last checked solve left, in units of its accuracy. */
  get error(): number {
    return this.refiner.error;
  }

  private solveOnce({ x: f, y: g }: Split, { x: dx, y: dy }: Split): void {
    const { vectors, factors, kernels, theta, stacked, permuted, kept, keptCount } = this;
    const { rows, columns } = this.matrices.A;
    const { A, At } = this.matrices.inHeap;
    const keptPart = f64At(stacked, rows);
    vectors.multiplyEach(columns, theta, f, dx);
    vectors.addTransposeProduct(g, 1, At, dx, stacked);
    factors.gatherEntries(keptCount, f, kept, keptPart);
    factors.gatherEntries(rows + keptCount, stacked, this.order, permuted);
    this.factor.solveInPlace(permuted);
    factors.gatherEntries(rows + keptCount, permuted, this.position, stacked);
    vectors.copy(rows, stacked, dy);
    kernels.recoverColumns(A, dy, f, theta, dx);
    kernels.scatterEntries(keptCount, 1, keptPart, kept, dx);
  }
}
