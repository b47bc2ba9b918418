import { LimitError, type PivotedQr, pivotedQr, type SparseMatrix } from "@opt/linalg";
import { times, transposeTimes } from "@opt/linalg/internal";
import type { Space } from "./space.js";
import { dot, maxNorm, mix } from "./vectors.js";

/** Four dense copies of an operator with this many entries still fit in memory. */
const MOST_ENTRIES = 6e7;

export function requireDenseRoom(rows: number, columns: number): void {
  if (rows * columns <= MOST_ENTRIES) return;
  throw new LimitError(`projection and rescaling needs a dense ${rows} × ${columns} matrix, which is too large`);
}

/** The matrix of the entries f(value, row, column), on the same pattern. */
export function mapEntries(A: SparseMatrix, f: (value: number, row: number, column: number) => number): SparseMatrix {
  const values = new Float64Array(A.values.length);
  for (let j = 0; j < A.columns; j++) {
    for (let k = A.columnStart[j]; k < A.columnStart[j + 1]; k++) values[k] = f(A.values[k], A.rowIndex[k], j);
  }
  return { ...A, values };
}

/** The operator x ↦ (⟨aᵢ, x⟩)ᵢ of any rank, factorised on first use. The aᵢ are the columns of `elements`. */
export class RowSpace {
  /** Powers of two that give the aᵢ a like size, so that the rank does not depend on their units. */
  private readonly units: Float64Array;
  private factor?: PivotedQr;
  private triangle?: Float64Array[];

  constructor(
    readonly space: Pick<Space, "weights" | "roots">,
    readonly elements: SparseMatrix,
  ) {
    const { columns, columnStart, values } = elements;
    this.units = Float64Array.from({ length: columns }, (_, j) => {
      const largest = maxNorm(values.subarray(columnStart[j], columnStart[j + 1]));
      return 2 ** Math.min(1023, Math.floor(Math.log2(largest || 1)));
    });
  }

  get qr(): PivotedQr {
    const { elements, space, units } = this;
    requireDenseRoom(elements.columns, elements.rows);
    this.factor ??= pivotedQr(mapEntries(elements, (value, i, j) => (value / units[j]) * space.roots[i]));
    return this.factor;
  }

  /** (⟨aᵢ, x⟩)ᵢ. */
  measure(x: Float64Array): Float64Array {
    return transposeTimes(
      this.elements,
      this.space.weights.map((weight, i) => weight * x[i]),
    );
  }

  /** Σ wᵢaᵢ. */
  combine(w: Float64Array): Float64Array {
    return times(this.elements, w);
  }

  /** The point of the span that is nearest to x. */
  project(x: Float64Array): Float64Array {
    const { roots } = this.space;
    return this.qr.project(roots.map((root, i) => root * x[i])).map((entry, i) => entry / roots[i]);
  }

  /** Weights whose combination is nearest to s, after one step of refinement. */
  fit(s: Float64Array): Float64Array {
    const solve = (target: Float64Array): Float64Array =>
      this.qr.solve(this.space.roots.map((root, i) => root * target[i])).map((weight, j) => weight / this.units[j]);
    const w = solve(s);
    return mix(1, w, 1, solve(mix(1, s, -1, this.combine(w))));
  }

  /** The shortest x whose measures are b on the independent aᵢ, by the seminormal equations RᵀRw = b. */
  shortest(b: Float64Array): Float64Array {
    const { rank, permutation } = this.qr;
    this.triangle ??= this.qr.upper();
    const R = this.triangle;
    const solve = (target: Float64Array): Float64Array => {
      const t = Float64Array.from(permutation.subarray(0, rank), (j) => target[j] / this.units[j]);
      for (let k = 0; k < rank; k++) {
        t[k] /= R[k][k];
        for (let j = k + 1; j < rank; j++) t[j] -= R[k][j] * t[k];
      }
      const w = new Float64Array(target.length);
      for (let k = rank - 1; k >= 0; k--) {
        t[k] = (t[k] - dot(t.subarray(k + 1), R[k].subarray(k + 1))) / R[k][k];
        w[permutation[k]] = t[k] / this.units[permutation[k]];
      }
      return this.combine(w);
    };
    const x = solve(b);
    return mix(1, x, 1, solve(mix(1, b, -1, this.measure(x))));
  }
}
