import type { CanonicalProblem, Cone, SparseMatrix } from "@opt/core";
import { coneSize } from "@opt/core/internal";
import { concatenate, stack, TripletList } from "@opt/linalg/internal";
import type { Reversible } from "../transform.js";

export const isLinear = ({ type }: Cone): boolean => type === "zero" || type === "nonnegative";

export const isLinearProgram = ({ Q, cones }: CanonicalProblem): boolean => !Q && (!cones || cones.every(isLinear));

/** The rows of M with a place, each moved to it. */
function selectRows(M: SparseMatrix, place: (row: number) => number, rows: number): SparseMatrix {
  const selected = new TripletList(M.values.length);
  for (let j = 0; j < M.columns; j++) {
    for (let k = M.columnStart[j]; k < M.columnStart[j + 1]; k++) {
      if (place(M.rowIndex[k]) >= 0) selected.add(place(M.rowIndex[k]), j, M.values[k]);
    }
  }
  return selected.toMatrix(rows, M.columns);
}

/** Moves zero and nonnegative cones to the end of A, where presolve sees them. Nothing downstream then meets one. */
export function linearConesAsRows(problem: CanonicalProblem): Reversible {
  const { G, h, cones, rowNames: _, ...rest } = problem as Required<CanonicalProblem>;
  const { A } = problem;
  /** A curved row's new place, or the complement of a linear row's place among the new rows. */
  const place = new Int32Array(G.rows);
  const [lower, upper, constants]: number[][] = [[], [], []];
  let i = 0;
  for (const cone of cones) {
    for (const end = i + coneSize(cone); i < end; i++) {
      place[i] = isLinear(cone) ? ~lower.length : constants.push(h[i]) - 1;
      if (!isLinear(cone)) continue;
      lower.push(-h[i]);
      upper.push(cone.type === "zero" ? -h[i] : Infinity);
    }
  }
  const curved = {
    G: selectRows(G, (row) => place[row], constants.length),
    h: Float64Array.from(constants),
    cones: cones.filter((cone) => !isLinear(cone)),
  };
  const merge = (rows: Float64Array, ofCurved: Float64Array = new Float64Array(0)): Float64Array =>
    Float64Array.from(place, (at) => (at >= 0 ? ofCurved[at] : rows[A.rows + ~at]));
  return {
    problem: {
      ...rest,
      A: stack(
        A,
        selectRows(G, (row) => ~place[row], lower.length),
      ),
      rowLower: concatenate(problem.rowLower, lower),
      rowUpper: concatenate(problem.rowUpper, upper),
      ...(constants.length > 0 && curved),
    },
    undoPoint: (point) => ({
      ...point,
      rowDuals: point.rowDuals.slice(0, A.rows),
      coneDuals: merge(point.rowDuals, point.coneDuals),
      ...(point.basis && {
        basis: { ...point.basis, rows: point.basis.rows.slice(0, A.rows), cones: point.basis.rows.slice(A.rows) },
      }),
    }),
    undoFarkasRay: (ray) => ({ rows: ray.rows.slice(0, A.rows), cones: merge(ray.rows, ray.cones) }),
    undoDirection: (direction) => direction,
    carry: ({ x, rowDuals = new Float64Array(A.rows), coneDuals = new Float64Array(G.rows), basis }) => ({
      basis: basis && { columns: basis.columns, rows: basis.rows.concat(basis.cones ?? []) },
      x,
      rowDuals: concatenate(
        rowDuals,
        coneDuals.filter((_, i) => place[i] < 0),
      ),
      coneDuals: coneDuals.filter((_, i) => place[i] >= 0),
    }),
  };
}
