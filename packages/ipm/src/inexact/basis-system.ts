import { type F64, type Heap, type I32, luKernels, vectorKernels } from "@opt/kernels";
import {
  allocateSparseVector,
  byFallingWeight,
  diagonalOf,
  HeapLu,
  type HeapVector,
  independentColumns,
} from "@opt/linalg/internal";
import type { Matrices, Split } from "../newton/system.js";
import type { Preconditioned } from "./inner.js";

/** An entry of M above this is pivoted on. On a network none is above 1. */
const HUGE = 30;

function largestAbove(least: number, count: number, size: (index: number) => number): number {
  let found = -1;
  for (let index = 0, record = least; index < count; index++) {
    if (size(index) > record) [found, record] = [index, size(index)];
  }
  return found;
}

/**
 * The maximum-weight-basis preconditioner, for a diagonal Q. With T = D_B⁻¹B⁻¹ the normal matrix becomes
 * ```
 * T·AD²Aᵀ·Tᵀ = I + MMᵀ,      M = D_B⁻¹·B⁻¹N·D_N
 * ```
 * whose eigenvalues lie in [1, ‖B⁻¹A‖²_F] whatever D is. It is applied in the second form, which cancels nothing.
 * A dependent row has no basic column, and stays out of the system.
 */
export class BasisSystem implements Preconditioned {
  readonly correction: F64;
  /** For each row, the column whose pivot it has, or a number past the columns. */
  basic = new Int32Array(0);
  private readonly vectors;
  private readonly lu: HeapLu;
  private readonly work: HeapVector;
  private readonly allRows: Int32Array;
  private readonly chosen: I32;
  private readonly curvature: Float64Array;
  /** D², the same with zeros on the basis, and D_B and its inverse by rows. */
  private readonly theta: F64;
  private readonly offBasis: F64;
  private readonly root: F64;
  private readonly inverseRoot: F64;
  private readonly perColumn: F64;
  private readonly probe: F64;
  private readonly rank: number;

  /** `tolerance` is that of the test for independence. */
  constructor(
    private readonly heap: Heap,
    private readonly matrices: Matrices,
    private readonly tolerance: number,
  ) {
    const { A, Q } = matrices;
    const { rows, columns, columnStart } = A;
    this.vectors = heap.kernels(vectorKernels);
    this.lu = new HeapLu(heap, { size: rows, candidates: rows, nonzeros: 3 * rows, tiny: 1e-200, leastPivot: 1e-100 });
    this.work = allocateSparseVector(heap, rows);
    this.allRows = new Int32Array(rows).map((_, i) => i);
    this.chosen = heap.i32(rows);
    this.curvature = Q ? diagonalOf(Q) : new Float64Array(columns);
    [this.correction, this.theta, this.offBasis, this.perColumn] = [0, 0, 0, 0].map(() => heap.f64(columns));
    [this.root, this.inverseRoot, this.probe] = [0, 0, 0].map(() => heap.f64(rows));
    // The shortest columns suffer the least rounding. With the rank known, later selections can stop early.
    const shortness = this.curvature.map((_, j) => columnStart[j] - columnStart[j + 1]);
    this.rank = independentColumns(A, byFallingWeight(shortness), tolerance).length;
  }

  prepare(weights: F64): boolean {
    const theta = this.heap.viewF64(weights, this.curvature.length).map((w, j) => 1 / (w + this.curvature[j]));
    this.choose(byFallingWeight(theta));
    this.weigh(theta);
    return true;
  }

  /** Takes the first basis in this order of the columns. */
  choose(order: Int32Array): void {
    this.factorise(independentColumns(this.matrices.A, order, this.tolerance, this.rank));
  }

  private factorise(columns: ArrayLike<number>): void {
    const { heap, lu, matrices } = this;
    heap.viewI32(this.chosen, columns.length).set(columns);
    lu.factorise(matrices.inHeap.A, this.chosen, columns.length);
    this.basic = heap.viewI32(lu.basic, matrices.A.rows).slice();
  }

  /** Sets D². A column of weight zero is left out, and if it is basic then so is its row of B⁻¹A. */
  weigh(theta: Float64Array): void {
    this.spreadWeights(theta);
    for (let left = this.rank; left > 0 && this.exchange(theta); left--) this.spreadWeights(theta);
  }

  private spreadWeights(theta: Float64Array): void {
    const { heap, basic } = this;
    const [all, offBasis, correction] = [this.theta, this.offBasis, this.correction].map((array) =>
      heap.viewF64(array, theta.length),
    );
    const [root, inverseRoot] = [this.root, this.inverseRoot].map((array) => heap.viewF64(array, basic.length));
    all.set(theta);
    offBasis.set(theta);
    correction.fill(0);
    for (let i = 0; i < basic.length; i++) {
      root[i] = basic[i] < theta.length ? Math.sqrt(theta[basic[i]]) : 0;
      inverseRoot[i] = root[i] && 1 / root[i];
      if (root[i]) offBasis[basic[i]] = 0;
    }
  }

  /**
   * The bound ‖B⁻¹A‖ can be exponential, as on staircases. So a product with Mᵀ looks for a huge entry of M, and a
   * pivot on it raises |det B·D_B| by as much. Returns whether there was one.
   */
  private exchange(theta: Float64Array): boolean {
    const { heap, basic, probe } = this;
    const { columnStart, rowIndex, values } = this.matrices.A;
    const entries = heap.viewF64(probe, basic.length);
    for (let i = 0; i < basic.length; i++) entries[i] = 1 + ((i * 0.618) % 1);
    this.lift(probe);
    const lifted = heap.viewF64(this.perColumn, theta.length);
    const entering = largestAbove(HUGE ** 2, theta.length, (j) => lifted[j] ** 2 / theta[j]);
    if (entering < 0) return false;
    entries.fill(0);
    for (let k = columnStart[entering]; k < columnStart[entering + 1]; k++) entries[rowIndex[k]] = values[k];
    this.restate(probe);
    const pivots = heap.viewF64(this.work.values, basic.length);
    const size = (i: number): number => (Math.abs(pivots[i]) > 1e-9 ? entries[i] ** 2 * theta[entering] : 0);
    const leaving = largestAbove(HUGE ** 2, basic.length, size);
    if (leaving < 0) return false;
    basic[leaving] = entering;
    this.factorise(basic.filter((j) => j < theta.length));
    return true;
  }

  recover(f: F64, { x, y }: Split): void {
    const { vectors, matrices } = this;
    const { columns } = matrices.A;
    vectors.combine(columns, -1, f, 0, f, x);
    vectors.addTransposeProduct(x, 1, matrices.inHeap.A, y, x);
    vectors.multiplyEach(columns, this.theta, x, x);
  }

  /** The y with aⱼᵀy = fⱼ on the basic columns that have a weight, and 0 on the other basic ones. */
  fit(f: F64, y: F64): void {
    const { basic, work } = this;
    const { floats } = this.heap;
    const [from, root, to] = [f >>> 3, this.root >>> 3, work.values >>> 3];
    for (let i = 0; i < basic.length; i++) floats[to + i] = floats[root + i] && floats[from + basic[i]];
    this.solveWork("solveBackward");
    this.vectors.copy(basic.length, work.values, y);
  }

  restate(shortfall: F64): void {
    this.vectors.copy(this.basic.length, shortfall, this.work.values);
    this.solveWork("solveForward");
    this.vectors.multiplyEach(this.basic.length, this.inverseRoot, this.work.values, shortfall);
  }

  precondition(residual: F64, out: F64): void {
    this.vectors.copy(this.basic.length, residual, out);
    this.spread(residual, this.correction);
  }

  multiply(direction: F64, out: F64): void {
    const { vectors, basic } = this;
    this.lift(direction);
    vectors.fill(basic.length, 0, out);
    vectors.addProductTo(out, 1, this.matrices.inHeap.A, this.perColumn);
    this.restate(out);
    vectors.axpy(basic.length, 1, direction, out);
  }

  advance(step: F64, { x, y }: Split): void {
    this.lift(step);
    this.spread(step, this.perColumn);
    this.vectors.axpy(this.basic.length, 1, this.work.values, y);
    this.vectors.axpy(this.curvature.length, 1, this.perColumn, x);
  }

  /** work ← Tᵀz, and perColumn ← D_N²Nᵀ·work. */
  private lift(z: F64): void {
    const { vectors, work, perColumn } = this;
    const columns = this.curvature.length;
    vectors.multiplyEach(this.basic.length, this.inverseRoot, z, work.values);
    this.solveWork("solveBackward");
    vectors.fill(columns, 0, perColumn);
    vectors.addTransposeProduct(perColumn, 1, this.matrices.inHeap.A, work.values, perColumn);
    vectors.multiplyEach(columns, this.offBasis, perColumn, perColumn);
  }

  /** out_B ← D_B·z. */
  private spread(z: F64, out: F64): void {
    const { basic } = this;
    const { floats } = this.heap;
    const [from, root, to] = [z >>> 3, this.root >>> 3, out >>> 3];
    for (let i = 0; i < basic.length; i++)
      if (floats[root + i]) floats[to + basic[i]] = floats[root + i] * floats[from + i];
  }

  private solveWork(kernel: "solveForward" | "solveBackward"): void {
    const { heap, work, allRows } = this;
    heap.integers.set(allRows, work.index >>> 2);
    // The record begins with the count of its entries.
    heap.integers[work.record >>> 2] = allRows.length;
    heap.kernels(luKernels)[kernel](this.lu.record, work.record, 0);
  }
}
