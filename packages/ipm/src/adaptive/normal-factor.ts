import { type F64, factorKernels, type Heap, type I32 } from "@opt/kernels";
import { addOuterProducts, factoriseModified, HeapFactor, type Structure, zeroMatrix } from "@opt/linalg/internal";
import type { Budget } from "../newton/budget.js";
import { analyseNormal } from "../newton/normal.js";
import type { Partition } from "../newton/partition.js";
import { NORMAL_SHIFTS } from "../newton/regulariser.js";
import type { Matrices } from "../newton/system.js";
import { findDensePart, NormalTerms } from "../newton/terms.js";
import { findDenseColumns, Woodbury, withoutColumns } from "./dense-columns.js";
import { largest } from "./select.js";

/** An approximate inverse of AΘAᵀ. Costs are in flops of the dense kernel. */
export interface Preconditioner {
  readonly solveCost: number;
  /** The weights for which it is the exact inverse, if there are any. */
  readonly stored?: F64;
  solve(r: F64, z: F64): void;
}

/**
 * What an entry of L costs in a solve and in a pass of four updates, and how much slower the hybrid factorisation is.
 */
const [SOLVE_COST, PASS_COST, HYBRID_COST] = [20, 40, 3];
/** A row whose pivot is below this share of its diagonal entry at unit weights depends on the others. */
const DEPENDENT = 1e-12;
/** The shares of their diagonal by which such rows, and dense columns' rows, are shifted. */
const [DEPENDENT_SHIFT, DENSE_SHIFT] = [1e-8, 1e-12];
/** The hybrid factorisation drops pivots below this share of their diagonal entry, which is more than the shift. */
const TINY = 4e-15;

/** LDLᵀ = AΘ̂Aᵀ, with the dense columns kept apart. Θ̂ is that of the last factorisation, but for the updates since. */
export class NormalFactor implements Preconditioner {
  readonly stored: F64;
  readonly solveCost: number;
  readonly dense: number[];
  readonly factor: HeapFactor;
  private readonly cost: number;
  private readonly terms: NormalTerms;
  private readonly woodbury: Woodbury;
  private readonly order: I32;
  private readonly position: I32;
  private readonly permuted: F64;
  /** Where each diagonal entry lies among the factor's values, and the share of itself that is added to it. */
  private readonly diagonal: Int32Array;
  private shares: Float64Array | undefined;
  /** What a change of each column's weight counts for: 1 or its squared norm, and 0 for a dense one. */
  private readonly importance: Float64Array;

  constructor(
    private readonly heap: Heap,
    private readonly matrices: Matrices,
    partition: Partition,
    private readonly budget: Budget,
    byColumnNorm = false,
  ) {
    const { A } = matrices;
    const isNormal = partition.kept.length === 0;
    this.dense = isNormal ? [] : findDenseColumns(A);
    const sparse = withoutColumns(A, this.dense);
    const analyse = (): Structure => analyseNormal(heap, sparse, zeroMatrix(A.rows, A.rows), { budget }) as Structure;
    const structure = isNormal ? partition.structure : heap.scratch(analyse);
    this.factor = new HeapFactor(heap, structure);
    this.terms = new NormalTerms(heap, sparse, structure.position);
    this.woodbury = new Woodbury(heap, A, this.dense);
    [this.order, this.position] = [heap.i32(structure.order), heap.i32(structure.position)];
    [this.permuted, this.stored] = [heap.f64(A.rows), heap.f64(A.columns + 1)];
    this.solveCost = SOLVE_COST * (structure.nonzeros + this.dense.length * A.rows);
    this.cost = findDensePart(sparse).cost + structure.flops + (3 + this.dense.length) * this.solveCost;
    const { panelOf, firstColumn, valueStart } = structure;
    this.diagonal = panelOf.map(
      (p, j) => valueStart[p] + (j - firstColumn[p]) * (firstColumn[p + 1] - firstColumn[p] + 1),
    );
    this.importance = new Float64Array(A.columns);
    for (let j = 0; j < A.columns; j++) {
      for (let k = sparse.columnStart[j]; k < sparse.columnStart[j + 1]; k++) {
        this.importance[j] = byColumnNorm ? this.importance[j] + sparse.values[k] ** 2 : 1;
      }
    }
  }

  factorisationCost(hybrid = false): number {
    return this.cost + (hybrid ? (HYBRID_COST - 1) * this.factor.structure.flops : 0);
  }

  private get weights(): Float64Array {
    return this.heap.viewF64(this.stored, this.matrices.A.columns);
  }

  /**
   * Returns false if interrupted. The first call should have weights of one size, since it finds the dependent rows.
   */
  factorise(theta: F64, hybrid = false): boolean {
    const { heap, factor, budget } = this;
    this.weights.set(heap.viewF64(theta, this.weights.length));
    factor.reset();
    this.terms.addTo(factor.record, theta);
    const diagonal = this.guardPivots(hybrid);
    const betaSquared = diagonal.reduce((most, entry) => Math.max(most, entry), 0);
    const finished = hybrid
      ? factoriseModified(heap, factor, { betaSquared, delta: 0 }, budget.interrupted)
      : factor.factorise(budget.interrupted);
    if (!finished) return false;
    if (!this.shares) {
      const pivots = heap.viewF64(factor.pivots.values, diagonal.length);
      const isDependent = (entry: number, k: number): boolean => pivots[k] < DEPENDENT * entry || pivots[k] > 2 * entry;
      this.shares = diagonal.map((entry, k) => (isDependent(entry, k) ? DEPENDENT_SHIFT : NORMAL_SHIFTS.relative));
    }
    this.woodbury.prepare(this.weights, this.solveSparse);
    return true;
  }

  /** Shifts the diagonal, says which pivots are lost, and returns it. The sparse part alone may well be singular. */
  private guardPivots(hybrid: boolean): Float64Array {
    const { heap, factor, weights } = this;
    const { rows, columnStart, rowIndex, values } = this.matrices.A;
    const diagonal = new Float64Array(rows).fill(NORMAL_SHIFTS.dual);
    for (const j of this.dense) {
      for (let k = columnStart[j]; k < columnStart[j + 1]; k++) {
        diagonal[factor.structure.position[rowIndex[k]]] += DENSE_SHIFT * Math.min(1, weights[j]) * values[k] ** 2;
      }
    }
    const entries = heap.viewF64(factor.values, factor.structure.valueStart.at(-1) as number);
    const [floor, substitute] = [factor.pivots.floor, factor.pivots.substitute].map((at) => heap.viewF64(at, rows));
    for (let k = 0; k < rows; k++) {
      const shift = diagonal[k] + (this.shares?.[k] ?? NORMAL_SHIFTS.relative) * entries[this.diagonal[k]];
      diagonal[k] = entries[this.diagonal[k]] += shift;
      floor[k] = hybrid ? TINY * diagonal[k] : 0.1 * shift;
      substitute[k] = NORMAL_SHIFTS.substitute * diagonal[k];
    }
    return diagonal;
  }

  /**
   * Scales the factor by κ, and then brings the `count` weights that are farthest from Θ up to date, as well as those
   * of the dense columns. Returns how many and their cost, or nothing if the factor is spoiled.
   */
  update(theta: F64, kappa: number, count: number): { count: number; cost: number } | undefined {
    const { heap, factor, weights, importance } = this;
    const { rows, columns } = this.matrices.A;
    const [pivots, inverses] = [factor.pivots.values, factor.pivots.inverses].map((at) => heap.viewF64(at, rows));
    for (let k = 0; k < rows; k++) [pivots[k], inverses[k]] = [kappa * pivots[k], inverses[k] / kappa];
    for (let j = 0; j < columns; j++) weights[j] *= kappa;
    const wanted = heap.viewF64(theta, columns);
    const chosen = largest(count, columns, (j) => importance[j] * Math.abs(wanted[j] - weights[j]));
    const terms = chosen.map((column) => ({ column, weight: wanted[column] - weights[column] }));
    for (const j of [...chosen, ...this.dense]) weights[j] = wanted[j];
    const passed = addOuterProducts(
      heap,
      factor,
      this.matrices.inHeap.A,
      this.position,
      terms,
      this.budget.interrupted,
    );
    if (passed < 0) return undefined;
    this.woodbury.prepare(this.weights, this.solveSparse);
    return { count: chosen.length, cost: PASS_COST * passed + this.dense.length * this.solveCost };
  }

  /** Without the dense columns. */
  readonly solveSparse = (r: F64, z: F64): void => {
    const { gatherEntries } = this.heap.kernels(factorKernels);
    const { rows } = this.matrices.A;
    gatherEntries(rows, r, this.order, this.permuted);
    this.factor.solveInPlace(this.permuted);
    gatherEntries(rows, this.permuted, this.position, z);
  };

  solve(r: F64, z: F64): void {
    this.solveSparse(r, z);
    this.woodbury.correct(z);
  }
}
