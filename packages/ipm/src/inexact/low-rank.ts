import { type CanonicalProblem, InputError, type MatrixInput, type Problem, type SparseMatrix } from "@opt/core";
import { toCanonical } from "@opt/core/internal";
import { toSparse } from "@opt/linalg";
import { concatenate, sideBySide, stack, TripletList, transpose, zeroMatrix } from "@opt/linalg/internal";

/**
 * Adds V·Vᵀ to the Hessian without forming it, or subtracts it in a maximisation. `factors` is V, with a row for each
 * column of the problem, whose own Q is the sparse part. The result is an ordinary problem with, for each factor, a
 * last free column w that costs ½w² and a last row Vᵀx − w = 0. Its normal equation is Lu, Monteiro and O'Neal's hybrid
 * augmented one.
 */
export function addLowRankHessian(problem: Problem, factors: MatrixInput): CanonicalProblem {
  const { exact: _, ...given } = toCanonical(problem);
  const { A, Q, G, integer, rowNames, columnNames } = given;
  const V = toSparse(factors, "factors");
  const [n, rank] = [A.columns, V.columns];
  if (V.rows !== n) throw new InputError("factors", `must have a row for each of the ${n} columns, got ${V.rows}`);
  const links = new TripletList(rank);
  const hessian = new TripletList(rank).addAll(Q ?? zeroMatrix(0, 0));
  for (let k = 0; k < rank; k++) {
    links.add(A.rows + k, k, -1);
    hessian.add(n + k, n + k, given.sense === "maximize" ? -1 : 1);
  }
  const extend = (list: Float64Array, value: number): Float64Array =>
    concatenate(list, new Float64Array(rank).fill(value));
  const named = (names: string[]): string[] => names.concat(Array.from({ length: rank }, (_, k) => `factor[${k}]`));
  const widen = (M: SparseMatrix): SparseMatrix => sideBySide(M, zeroMatrix(M.rows, rank));
  return {
    ...given,
    c: extend(given.c, 0),
    ...(hessian.count > 0 && { Q: hessian.toMatrix(n + rank, n + rank) }),
    A: sideBySide(stack(A, transpose(V)), links.toMatrix(A.rows + rank, rank)),
    rowLower: extend(given.rowLower, 0),
    rowUpper: extend(given.rowUpper, 0),
    lower: extend(given.lower, -Infinity),
    upper: extend(given.upper, Infinity),
    ...(G && { G: widen(G) }),
    ...(integer && { integer: Uint8Array.from({ length: n + rank }, (_, j) => (j < n ? integer[j] : 0)) }),
    ...(rowNames && { rowNames: named(rowNames) }),
    ...(columnNames && { columnNames: named(columnNames) }),
  };
}
