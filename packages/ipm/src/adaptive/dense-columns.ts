import type { SparseMatrix } from "@opt/core";
import { type F64, type Heap, vectorKernels } from "@opt/kernels";
import { tidy } from "@opt/linalg/internal";
import { lengthOf } from "../newton/terms.js";

/** The columns that are far longer than the rest, unless they are too many to treat one by one. */
export function findDenseColumns(A: SparseMatrix): number[] {
  const longest = Math.max(30, (8 * A.values.length) / A.columns);
  const dense = [...Array(A.columns).keys()].filter((j) => lengthOf(A, j) > longest);
  return dense.length > Math.min(200, A.rows / 8) ? [] : dense;
}

export function withoutColumns(A: SparseMatrix, columns: readonly number[]): SparseMatrix {
  if (columns.length === 0) return A;
  const copy = { ...A, columnStart: A.columnStart.slice(), rowIndex: A.rowIndex.slice(), values: A.values.slice() };
  for (const j of columns) copy.values.fill(0, A.columnStart[j], A.columnStart[j + 1]);
  return tidy(copy);
}

/** Turns solves with S into solves with S + Σ θⱼ·aⱼaⱼᵀ, by the Sherman-Morrison-Woodbury formula a column at a time. */
export class Woodbury {
  private readonly vectors;
  private readonly rows: number;
  /** With M the sum up to the term before: image = M⁻¹a and gain = 1/(1/θ + aᵀM⁻¹a). */
  private readonly terms: { j: number; column: F64; image: F64; gain: number }[];

  constructor(heap: Heap, A: SparseMatrix, columns: readonly number[]) {
    this.vectors = heap.kernels(vectorKernels);
    this.rows = A.rows;
    this.terms = columns.map((j) => {
      const column = new Float64Array(A.rows);
      for (let k = A.columnStart[j]; k < A.columnStart[j + 1]; k++) column[A.rowIndex[k]] = A.values[k];
      return { j, column: heap.f64(column), image: heap.f64(A.rows), gain: 0 };
    });
  }

  prepare(theta: Float64Array, solveSparse: (r: F64, z: F64) => void): void {
    for (const [k, term] of this.terms.entries()) {
      solveSparse(term.column, term.image);
      this.correct(term.image, k);
      term.gain = 1 / (1 / theta[term.j] + Math.max(0, this.vectors.dot(this.rows, term.column, term.image)));
    }
  }

  /** Is given z = S⁻¹r. */
  correct(z: F64, count = this.terms.length): void {
    const { vectors, rows } = this;
    for (let k = 0; k < count; k++) {
      const { column, image, gain } = this.terms[k];
      vectors.axpy(rows, -gain * vectors.dot(rows, column, z), image, z);
    }
  }
}
