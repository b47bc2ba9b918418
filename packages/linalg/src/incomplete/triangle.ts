import type { SparseMatrix, Vector } from "../matrix/types.js";
import { requireKnownKeys, requireNumber, toFiniteVector } from "../validate.js";

export interface IncompleteOptions {
  /** Entries of the factor below this share of their row's norm are dropped. 0 gives the complete factor. */
  dropTolerance?: number;
}

/** A product LLᵀ that stands in for a matrix. It can be the `preconditioner` of `conjugateGradient`. */
export interface IncompleteFactorization {
  /** x with LLᵀx = b. */
  solve(b: Vector): Float64Array;
  /** L, with a positive diagonal. Rows and columns are in the order given. */
  lower(): SparseMatrix;
}

/** Entries in increasing order of index. */
export interface Line {
  indices: number[];
  values: number[];
}

export function toDropTolerance(options: IncompleteOptions): number | undefined {
  requireKnownKeys(options, "options", ["dropTolerance"]);
  if (options.dropTolerance === undefined) return undefined;
  return requireNumber(
    options.dropTolerance,
    "options.dropTolerance",
    "at least 0 and below 1",
    (t) => t >= 0 && t < 1,
  );
}

/** Each of the columns of L starts with its diagonal entry. */
export function fromColumns(columns: readonly Line[]): IncompleteFactorization {
  const n = columns.length;
  const columnStart = new Int32Array(n + 1);
  for (const [j, { indices }] of columns.entries()) columnStart[j + 1] = columnStart[j] + indices.length;
  const [rowIndex, values] = [new Int32Array(columnStart[n]), new Float64Array(columnStart[n])];
  for (const [j, column] of columns.entries()) {
    rowIndex.set(column.indices, columnStart[j]);
    values.set(column.values, columnStart[j]);
  }
  return {
    solve(b) {
      const x = toFiniteVector(b, "b", n);
      for (let j = 0; j < n; j++) {
        x[j] /= values[columnStart[j]];
        for (let k = columnStart[j] + 1; k < columnStart[j + 1]; k++) x[rowIndex[k]] -= values[k] * x[j];
      }
      for (let j = n - 1; j >= 0; j--) {
        let sum = x[j];
        for (let k = columnStart[j] + 1; k < columnStart[j + 1]; k++) sum -= values[k] * x[rowIndex[k]];
        x[j] = sum / values[columnStart[j]];
      }
      return x;
    },
    lower: () => structuredClone({ rows: n, columns: n, columnStart, rowIndex, values }),
  };
}
