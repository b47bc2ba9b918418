import { transpose } from "./sparse.js";
import type { SparseMatrix, Vector } from "./types.js";

/** A typed array of the kind of `first`, with `second` after it. */
export function concatenate<T extends Float64Array | Int32Array>(first: T, second: Vector): T {
  const joined = new (first.constructor as new (length: number) => T)(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}

/** [left right]. */
export function sideBySide(left: SparseMatrix, right: SparseMatrix): SparseMatrix {
  const shifted = right.columnStart.subarray(1).map((start) => start + left.values.length);
  return {
    rows: left.rows,
    columns: left.columns + right.columns,
    columnStart: concatenate(left.columnStart, shifted),
    rowIndex: concatenate(left.rowIndex, right.rowIndex),
    values: concatenate(left.values, right.values),
  };
}

/** [top; bottom]. */
export function stack(top: SparseMatrix, bottom: SparseMatrix): SparseMatrix {
  return transpose(sideBySide(transpose(top), transpose(bottom)));
}
