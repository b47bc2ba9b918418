import type { CanonicalProblem, Cone, SparseMatrix } from "@opt/core";
import { coneSize } from "@opt/core/internal";
import { lengthOf } from "../newton/terms.js";

/** A second-order cone up to this size enters the Newton matrix as a dense block, and a larger one as low rank. */
export const SMALL_CONE = 8;

export const PRIMAL = 1;
export const DUAL = -1;

export type CurvedCone = Exclude<Cone, { type: "zero" | "nonnegative" }>;

/**
 * A cone, and the side that it is put on. On the dual side its slack is Gx + h, and it joins the columns that it
 * touches into a clique of the Newton matrix. On the primal side it is a vector of variables, and joins rows. Each of
 * those variables either stands for a column, which it then owns, or is tied to its row of G by a new equation.
 */
export interface Placed {
  cone: CurvedCone;
  /** Its first row in G. */
  row: number;
  size: number;
  side: number;
}

export interface Placement {
  cones: Placed[];
  /** For each column, the row of G that owns it, or −1. */
  owner: Int32Array;
  /** Whether a column with one bound can become a variable of the orthant, and so leave the Newton matrix. */
  isEliminable(column: number): boolean;
  /** The most entries of an inequality that is put on the dual side, if its columns are all nodes. */
  longRow: number;
}

const rangeOf = (first: number, count: number): Int32Array => new Int32Array(count).map((_, i) => first + i);

export const isSmall = ({ cone, size }: Placed): boolean => cone.type !== "semidefinite" && size <= SMALL_CONE;

/** Counts the distinct row indices in some columns of a matrix. */
function unionCounter(M: SparseMatrix): (columns: Iterable<number>) => number {
  const seenIn = new Int32Array(M.rows);
  let call = 0;
  return (columns) => {
    let count = 0;
    call++;
    for (const j of columns) {
      for (let k = M.columnStart[j]; k < M.columnStart[j + 1]; k++) {
        if (seenIn[M.rowIndex[k]] !== call) count++;
        seenIn[M.rowIndex[k]] = call;
      }
    }
    return count;
  };
}

/**
 * Gives each cone the side on which its clique is small. With `tied`, only semidefinite cones may take the dual side.
 */
export function placeCones(problem: CanonicalProblem, G: SparseMatrix, Gt: SparseMatrix, tied: boolean): Placement {
  const { A, Q, lower, upper, cones = [] } = problem;
  const entries = A.values.length + G.values.length;
  const dense = Math.max(30, (8 * entries) / (A.columns || 1));
  const longRow = Math.max(30, (8 * entries) / (A.rows + G.rows));
  const isPlain = (j: number): boolean => !(Q && lengthOf(Q, j) > 0) && lower[j] !== upper[j];
  const [rowsOf, columnsOf] = [unionCounter(A), unionCounter(Gt)];
  const owner = new Int32Array(A.columns).fill(-1);
  const placed: Placed[] = [];
  let row = 0;
  for (const cone of cones as CurvedCone[]) {
    const size = coneSize(cone);
    row += size;
    const place = { cone, row: row - size, size, side: PRIMAL };
    const rows = rangeOf(place.row, size);
    const columnOf = (i: number): number => Gt.rowIndex[Gt.columnStart[i]];
    const canOwn = (j: number): boolean =>
      isPlain(j) && lengthOf(G, j) === 1 && (cone.type === "semidefinite" || lengthOf(A, j) <= dense);
    const owning = rows.filter((i) => lengthOf(Gt, i) === 1 && canOwn(columnOf(i)));
    const newRows = size - owning.length;

    if (cone.type === "semidefinite") {
      const owned = owning.map(columnOf);
      const bounded = owned.filter((j) => lower[j] > -Infinity || upper[j] < Infinity).length;
      const clique = rowsOf(owned) + newRows + bounded;
      // New equations make the Newton matrix indefinite, so they must save much.
      if (columnsOf(rows) < (newRows > owning.length ? 500 + 3 * clique : clique)) place.side = DUAL;
    } else if (newRows > owning.length && !tied) {
      const short = isSmall(place) ? columnsOf(rows) <= longRow : rows.every((i) => lengthOf(Gt, i) <= longRow);
      if (short) place.side = DUAL;
    }
    if (place.side === PRIMAL) for (const i of owning) owner[columnOf(i)] = i;
    placed.push(place);
  }
  // Beside a semidefinite cone's clique, a long row adds little.
  const widest = placed.reduce(
    (most, { cone, row, size, side }) =>
      cone.type === "semidefinite" && side === DUAL ? Math.max(most, columnsOf(rangeOf(row, size))) : most,
    0,
  );
  return {
    cones: placed,
    owner,
    longRow: tied ? widest : Math.max(longRow, widest),
    isEliminable: (j) => isPlain(j) && lengthOf(G, j) === 0 && lengthOf(A, j) <= dense,
  };
}
