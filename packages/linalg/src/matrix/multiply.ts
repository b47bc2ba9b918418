import { toFiniteVector } from "../validate.js";
import { toSparse } from "./convert.js";
import { times } from "./sparse.js";
import type { MatrixInput, Vector } from "./types.js";

/** Ax. */
export function multiply(A: MatrixInput, x: Vector): Float64Array {
  const matrix = toSparse(A, "A");
  return times(matrix, toFiniteVector(x, "x", matrix.columns));
}
