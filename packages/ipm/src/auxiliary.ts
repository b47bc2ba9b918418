// Two linear programs that always have an optimum, and whose optima say why another problem has none.
import type { CanonicalProblem } from "@opt/core";
import { concatenate, sideBySide, stack } from "@opt/linalg/internal";

/**
 * Minimises the total violation of the rows, with a new column for each finite row bound, after the problem's own.
 * At a zero optimum x is feasible; at a positive one the row duals are a Farkas ray.
 */
export function elasticProblem({ A, rowLower, rowUpper, lower, upper }: CanonicalProblem): CanonicalProblem {
  const rowOf: number[] = [];
  const signs: number[] = [];
  for (let i = 0; i < A.rows; i++) {
    for (const sign of [1, -1]) {
      if (!Number.isFinite(sign > 0 ? rowLower[i] : rowUpper[i])) continue;
      rowOf.push(i);
      signs.push(sign);
    }
  }
  const added = rowOf.length;
  const columnStart = Int32Array.from({ length: added + 1 }, (_, k) => k);
  const stretch = {
    rows: A.rows,
    columns: added,
    columnStart,
    rowIndex: Int32Array.from(rowOf),
    values: Float64Array.from(signs),
  };
  return {
    sense: "minimize",
    c: new Float64Array(A.columns + added).fill(1, A.columns),
    offset: 0,
    A: sideBySide(A, stretch),
    rowLower,
    rowUpper,
    lower: concatenate(lower, new Float64Array(added)),
    upper: concatenate(upper, new Float64Array(added).fill(Infinity)),
  };
}

/**
 * Minimises cᵀd over the directions in the unit box that meet no bound and have Qd = 0. A negative optimum is a ray.
 */
export function recessionProblem({ A, Q, c, rowLower, rowUpper, lower, upper }: CanonicalProblem): CanonicalProblem {
  const flat = new Float64Array(Q ? Q.rows : 0);
  const recede = (bounds: Float64Array, open: number): Float64Array =>
    bounds.map((bound) => (Number.isFinite(bound) ? 0 : open));
  return {
    sense: "minimize",
    c,
    offset: 0,
    A: Q ? stack(A, Q) : A,
    rowLower: concatenate(recede(rowLower, -Infinity), flat),
    rowUpper: concatenate(recede(rowUpper, Infinity), flat),
    lower: recede(lower, -1),
    upper: recede(upper, 1),
  };
}
