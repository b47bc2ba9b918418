import type { SparseMatrix } from "@opt/core";
import type { F64, Heap } from "@opt/kernels";
import { concatenate, times, transposeTimes } from "@opt/linalg/internal";
import { BasisSystem } from "../inexact/basis-system.js";
import { InnerSolver } from "../inexact/inner.js";
import { directSystem } from "../inexact/partial-update.js";
import type { Budget } from "../newton/budget.js";
import { type Matrices, type NewtonSystem, putMatrices, type Split } from "../newton/system.js";
import { meanGap, type PrimalDual, plus } from "./neighbourhood.js";
import { significantResidual } from "./residuals.js";

/** The errors left in the scaled residuals Rx and Rs, by a Newton step and by a layered one. */
const [NEWTON_ERROR, LAYERED_ERROR] = [1e-5, 1e-8];
/** The factor regularises its weights, so it is given them in units that leave none below this. */
const LEAST_WEIGHT = 1e-8;
const ROUNDING = 1e-15;
/** So many solves with the Cholesky factor must bring each row to within this share of its terms. */
const [CHOLESKY_SOLVES, CHOLESKY_ERROR] = [4, 1e-14];

/** The right-hand side and the costs. */
export interface Data {
  b: Float64Array;
  c: Float64Array;
}

interface Solved {
  x: Float64Array;
  y: Float64Array;
  /** What x lacks to meet its equations. */
  correction: Float64Array;
}

function worstShare(shortfall: Float64Array, sizes: Float64Array): number {
  let worst = 0;
  for (let i = 0; i < sizes.length; i++) worst = Math.max(worst, Math.abs(shortfall[i]) / (sizes[i] || 1));
  return worst;
}

/** The steps of the layered method on one matrix. Each is given by the point at which it ends. */
export class Directions {
  readonly matrices: Matrices;
  /** |A|. */
  private readonly magnitudes: SparseMatrix;
  private readonly basis: BasisSystem;
  private readonly direct: NewtonSystem;
  private readonly inner: InnerSolver;
  private readonly weights: F64;
  private readonly rightSide: Split;
  private readonly solution: Split;

  constructor(
    private readonly heap: Heap,
    A: SparseMatrix,
    budget: Budget,
    independence = 1e-9,
  ) {
    this.matrices = putMatrices(heap, A, undefined);
    this.magnitudes = { ...A, values: A.values.map(Math.abs) };
    this.basis = new BasisSystem(heap, this.matrices, independence);
    this.direct = directSystem(heap, this.matrices, budget);
    this.inner = new InnerSolver(heap, this.matrices, budget.interrupted);
    this.inner.limit = 200 + A.rows;
    this.weights = heap.f64(A.columns);
    [this.rightSide, this.solution] = [0, 0].map(() => ({ x: heap.f64(A.columns), y: heap.f64(A.rows) }));
  }

  private put(target: F64, values: Float64Array): void {
    this.heap.viewF64(target, values.length).set(values);
  }

  /** Improves the solution in the heap until the correction v has ‖D⁻¹v‖ ≤ `error`, and returns both. */
  private settle(error: number): Solved {
    const { heap, basis, solution } = this;
    const { rows, columns } = this.matrices.A;
    this.inner.solve(basis, this.rightSide.y, solution, (energy) => energy <= error ** 2);
    const [x, correction] = [solution.x, basis.correction].map((array) => heap.viewF64(array, columns).slice());
    return { x, y: heap.viewF64(solution.y, rows).slice(), correction };
  }

  /** The Newton step to the products σμ: affine scaling for σ = 0, and the corrector for σ = 1. */
  newton({ b, c }: Data, point: PrimalDual, sigma: number): PrimalDual | undefined {
    const { A, At } = this.matrices;
    const { x, y, s } = point;
    const mu = meanGap(point);
    const dualResidual = significantResidual(A, y, c, ROUNDING, { slack: s });
    const g = significantResidual(At, x, b, ROUNDING);
    const [w, dx] = [new Float64Array(x.length), new Float64Array(x.length)];
    for (let j = 0; j < x.length; j++) {
      w[j] = s[j] / x[j];
      dx[j] = ((sigma * mu) / x[j] - s[j] - dualResidual[j]) / w[j];
    }
    const step = this.solveNewton(w, dx, g, times(this.magnitudes, x), mu);
    if (!step) return undefined;
    const slack = new Float64Array(x.length);
    for (let j = 0; j < x.length; j++) slack[j] = (sigma * mu - s[j] * step.x[j]) / x[j];
    return { x: plus(x, plus(step.x, step.correction)), y: plus(y, step.y), s: slack };
  }

  /**
   * Adds AᵀΔy/w to `dx` so that it meets AΔx = g, to within the rounding of rows of these `sizes`. A Cholesky factor
   * does that while it can. Late on it is too coarse for so narrow a neighbourhood, and the basis preconditioner takes
   * over.
   */
  private solveNewton(
    w: Float64Array,
    dx: Float64Array,
    g: Float64Array,
    sizes: Float64Array,
    mu: number,
  ): Solved | undefined {
    const { basis, direct, rightSide, solution, weights } = this;
    const { A } = this.matrices;
    let unit = 1;
    for (let j = 0; j < w.length; j++) unit = Math.max(unit, LEAST_WEIGHT / w[j]);
    const correction = new Float64Array(w.length);
    this.put(weights, plus(correction, w, unit));
    this.put(rightSide.x, correction);
    if (!direct.prepare(weights, { mu, gap: 1, balance: 1 })) return undefined;
    let best = { x: dx, y: new Float64Array(g.length), correction };
    for (let round = 0, least = Infinity, trial = best; ; round++) {
      const shortfall = plus(g, times(A, trial.x), -1);
      const error = worstShare(shortfall, sizes);
      if (error <= CHOLESKY_ERROR) return trial;
      if (!(error < least)) break;
      [best, least] = [trial, error];
      if (round === CHOLESKY_SOLVES) break;
      this.put(rightSide.y, shortfall);
      direct.solve(rightSide, solution);
      const more = this.heap.viewF64(solution.y, g.length);
      const image = transposeTimes(A, more);
      for (let j = 0; j < w.length; j++) image[j] /= w[j];
      trial = { x: plus(best.x, image, 1 / unit), y: plus(best.y, more, 1 / unit), correction };
    }
    this.put(weights, w);
    basis.prepare(weights);
    this.put(rightSide.y, g);
    this.put(solution.x, best.x);
    this.put(solution.y, best.y);
    return this.settle(NEWTON_ERROR * Math.sqrt(mu));
  }

  /**
   * The layered least-squares point: from the last layer to the first, x minimises ‖x/d‖ on the layer, subject to Ax =
   * b and to the layers already set; and from the first to the last, s minimises ‖d·s‖ subject to Aᵀy + s = c.
   *
   * A basis that is chosen layer by layer makes B⁻¹A block triangular, and settles every rank on unweighted columns.
   * Each layer is then a least-squares problem in its own diagonal block, of a condition that the weights d² cannot
   * spoil.
   */
  layered({ b, c }: Data, layers: Int32Array[], weights: Float64Array, mu: number): PrimalDual {
    const { basis, rightSide, solution } = this;
    const { A } = this.matrices;
    const error = LAYERED_ERROR * Math.sqrt(mu);
    const [noColumns, noRows] = [c.map(() => 0), b.map(() => 0)];
    const focus = (layer: Int32Array): void => {
      const own = noColumns.slice();
      for (const j of layer) own[j] = weights[j];
      basis.weigh(own);
    };
    basis.choose(layers.reduce(concatenate));

    let x: Float64Array = noColumns;
    for (const layer of [...layers].reverse()) {
      focus(layer);
      this.put(rightSide.y, plus(b, times(A, x), -1));
      this.put(solution.x, noColumns);
      const part = this.settle(error);
      x = plus(x, plus(part.x, part.correction));
    }

    let y: Float64Array = noRows;
    const s = noColumns.slice();
    this.put(rightSide.y, noRows);
    for (const layer of layers) {
      focus(layer);
      // Start with s = 0 on the layer's basic columns. If s can vanish on all of the layer, it then does so at once.
      this.put(rightSide.x, plus(c, transposeTimes(A, y), -1));
      basis.fit(rightSide.x, solution.y);
      basis.recover(rightSide.x, solution);
      const part = this.settle(error);
      y = plus(y, part.y);
      for (const j of layer) s[j] = -part.x[j] / weights[j];
    }
    return { x, y, s };
  }
}
