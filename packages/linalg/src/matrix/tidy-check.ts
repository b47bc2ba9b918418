import { isRecord } from "../validate.js";
import { MAX_DIMENSION, MAX_NONZEROS } from "./convert.js";
import type { SparseMatrix } from "./types.js";

/** Whether `toSparse` would return the same arrays, so that a caller that changes none of them needs no copy. */
export function isTidy(input: unknown): input is SparseMatrix {
  if (!isRecord(input) || Object.keys(input).length !== 5) return false;
  const { rows, columns, columnStart, rowIndex, values } = input;
  if (!(columnStart instanceof Int32Array && rowIndex instanceof Int32Array && values instanceof Float64Array))
    return false;
  if (typeof rows !== "number" || !Number.isInteger(rows) || rows < 0 || columns !== columnStart.length - 1)
    return false;
  if (Math.max(rows, columns) > MAX_DIMENSION || values.length > MAX_NONZEROS) return false;
  if (columnStart[0] !== 0 || columnStart[columns] !== values.length || rowIndex.length !== values.length) return false;
  for (let j = 0, k = 0; j < columns; j++) {
    const end = columnStart[j + 1];
    if (end < k || end > values.length) return false;
    for (let above = -1; k < end; above = rowIndex[k++]) {
      if (rowIndex[k] <= above || rowIndex[k] >= rows || values[k] === 0 || !Number.isFinite(values[k])) return false;
    }
  }
  return true;
}
