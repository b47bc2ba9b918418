import type { SparseMatrix } from "@opt/core";
import type { Heap } from "@opt/kernels";
import { TripletList } from "@opt/linalg/internal";
import type { ConicForm } from "./form.js";
import type { ProductScaling } from "./product.js";
import { supportOf } from "./schur.js";

/**
 * Keeps large second-order cones from making dense blocks. With β = w₀ + ‖w₁‖ and e± = (1, ±w₁/‖w₁‖)/√2,
 * F²/η² = I + (β² − 1)·e₊e₊ᵀ − (1 − β⁻²)·e₋e₋ᵀ.  The identity goes into the Newton matrix row by row, and each rank-one
 * term gets a node of its own. Since I less the last term is definite, the matrix stays quasi-definite.
 */
export class LowRankNodes {
  /** K, bordered by the new nodes' links. */
  readonly bordered: SparseMatrix;
  /** For each new node, the sign of its pivot, which is also its diagonal entry. */
  readonly signs: Float64Array;
  /** For each entry of the border's columns, the place of its mirror image. */
  private readonly mirror: Int32Array;
  private readonly sums: Float64Array[];

  constructor(
    private readonly heap: Heap,
    private readonly form: ConicForm,
    private readonly part: ProductScaling["largeSecondOrder"],
  ) {
    const { K, Mt, coneSide } = form;
    const { start, degree } = part.scaling;
    const size = K.rows + 2 * degree;
    const entries = new TripletList(degree > 0 ? K.values.length + 4 * K.rows : 0);
    this.signs = new Float64Array(2 * degree);
    for (let k = 0; k < 2 * degree; k++) {
      const [from, to] = [part.at + start[k >> 1], part.at + start[(k >> 1) + 1]];
      this.signs[k] = k & 1 ? coneSide[from] : -coneSide[from];
      for (const node of supportOf(Mt, from, to).keys()) entries.addSymmetric(node, K.rows + k, 1);
    }
    this.bordered = degree > 0 ? entries.addAll(K).toMatrix(size, size) : K;

    const { columnStart, rowIndex } = this.bordered;
    const next = columnStart.map((first, j) => (j < K.columns ? first + K.columnStart[j + 1] - K.columnStart[j] : 0));
    this.mirror = rowIndex.subarray(columnStart[K.columns]).map((node) => next[node]++);
    this.sums = [0, 0].map(() => new Float64Array(degree > 0 ? K.rows : 0));
  }

  /** Writes the links into the values of `bordered`, and side·η² as the weight of each of the cones' coordinates. */
  update(values: Float64Array, weights: Float64Array): void {
    const { Mt, K, coneSide } = this.form;
    const { columnStart, rowIndex } = this.bordered;
    const { scaling, at } = this.part;
    const w = this.heap.viewF64(scaling.fields.w, scaling.size);
    const eta = this.heap.viewF64(scaling.fields.eta, scaling.degree);
    const [head, tail] = this.sums;
    for (let k = 0; k < scaling.degree; k++) {
      const [from, to] = [scaling.start[k], scaling.start[k + 1]];
      weights.fill(coneSide[at + from] * eta[k] ** 2, from, to);
      let squares = 0;
      for (let i = from; i < to; i++) {
        const sums = i === from ? head : tail;
        const weight = i === from ? 1 : w[i];
        if (i > from) squares += w[i] * w[i];
        for (let p = Mt.columnStart[at + i]; p < Mt.columnStart[at + i + 1]; p++)
          sums[Mt.rowIndex[p]] += weight * Mt.values[p];
      }
      // β² − 1 = 2β‖w₁‖ and 1 − β⁻² = 2‖w₁‖/β, which do not cancel.
      const norm = Math.sqrt(squares);
      const beta = w[from] + norm;
      for (const sign of [1, -1]) {
        const node = K.rows + 2 * k + (sign > 0 ? 0 : 1);
        const length = eta[k] * Math.sqrt(norm * beta ** sign);
        for (let p = columnStart[node]; p < columnStart[node + 1]; p++) {
          const i = rowIndex[p];
          values[p] = values[this.mirror[p - columnStart[K.columns]]] =
            length * (head[i] + (sign * tail[i]) / (norm || 1));
          if (sign < 0) head[i] = tail[i] = 0;
        }
      }
    }
  }
}
