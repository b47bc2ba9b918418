import { f64At } from "@opt/kernels";
import type { ColumnFactor } from "../algebra/factor.js";
import { leastNorm } from "../algebra/least-norm.js";
import { norm } from "../algebra/numbers.js";
import type { Iterate } from "./iterate.js";

/** A named map, or the diagonal of D in the caller's units. */
export type CentroidRule = "local-norm" | "oblivious" | Float64Array;

/** A bound further away than this many times the scale of the answer weighs as if it were that far. */
const FAR = 1e3;
/** A step that leaves this share of the residual counts as having removed it. */
const SOLVED = 1e-9;

/** The map Ψ from x to a minimiser of ‖Ay − b‖ over the y that differ from x only in its free coordinates. */
export class CentroidMap {
  /** Ψ(x) − x. */
  readonly step: Float64Array;
  /** Cleared once the free columns, though they outnumber the rows, have failed to span them. */
  private spansRows = true;
  private readonly freedom: (j: number) => number;

  constructor(
    private readonly iterate: Iterate,
    private readonly factor: ColumnFactor,
    private readonly rule: CentroidRule,
    private readonly interrupted: () => boolean,
  ) {
    this.step = new Float64Array(iterate.x.length);
    this.freedom = this.inverseWeights();
  }

  /** The diagonal of D⁻¹, up to a factor. */
  private inverseWeights(): (j: number) => number {
    const { rule } = this;
    const { x, lower, upper, reach, matrix } = this.iterate;
    if (rule === "oblivious") return () => 1;
    if (rule === "local-norm") {
      return (j) => Math.min(1 / (1 / (x[j] - lower[j]) + 1 / (upper[j] - x[j])), FAR * (reach + Math.abs(x[j])));
    }
    const largest = rule.reduce((most, weight, j) => Math.max(most, matrix.units[j] / weight), 0);
    return (j) => matrix.units[j] / rule[j] / largest;
  }

  /** Computes `step`, unless it is interrupted. A `correction` only removes the error that an earlier step has left. */
  compute(correction: boolean): boolean {
    const { iterate, factor, step } = this;
    const shortest = this.rule === "oblivious" && !correction;
    if (this.spansRows && iterate.freeCount > iterate.matrix.rows) {
      this.spansRows = this.solveExactly(this.begin(shortest));
      if (this.spansRows) return true;
    }
    if (!factor.cover(iterate.free, iterate.freeCount, this.interrupted)) return false;
    factor.fit(this.begin(shortest && factor.rank < factor.count), step, this.freedom);
    return true;
  }

  /** Sets `step` to lead to the point that the centroid should be near, x or 0, and returns b − Ay there. */
  private begin(fromOrigin: boolean): Float64Array {
    const { x, free, shortfall, matrix } = this.iterate;
    const { step } = this;
    step.fill(0);
    if (!fromOrigin) return shortfall;
    for (let j = 0; j < x.length; j++) step[j] = -x[j] * free[j];
    const wanted = new Float64Array(matrix.rows);
    matrix.addProduct(shortfall, -1, step, wanted);
    return wanted;
  }

  /**
   * With more free columns than rows, A_J·d = wanted usually has solutions, and no basis is needed to find the least.
   */
  private solveExactly(wanted: Float64Array): boolean {
    const { matrix, free, freeCount: count } = this.iterate;
    const { heap, kernels, rows } = matrix;
    return heap.scratch(() => {
      const entries = heap.f64(count * rows);
      const target = heap.f64(wanted);
      for (let j = 0, k = 0; j < free.length; j++) {
        if (free[j]) kernels.addColumn(matrix.record, j, this.freedom(j), f64At(entries, rows * k++));
      }
      const e = leastNorm(heap, { entries, count, length: rows }, target);
      for (let j = 0, k = 0; j < free.length; j++) if (free[j]) this.step[j] += this.freedom(j) * e[k++];
      return norm(heap.viewF64(target, rows)) <= Math.max(SOLVED * norm(wanted), this.iterate.noise);
    });
  }
}
