import type { CanonicalProblem, SparseMatrix } from "@opt/core";
import { transpose } from "@opt/linalg/internal";
import type { Workspace } from "./workspace.js";

/** What is left of a problem, with the original number of each of its rows and columns. */
export interface Remainder {
  problem: CanonicalProblem;
  rows: Int32Array;
  columns: Int32Array;
}

function survivors(gone: Uint8Array): Int32Array {
  const kept = new Int32Array(gone.length);
  let count = 0;
  for (let i = 0; i < gone.length; i++) if (!gone[i]) kept[count++] = i;
  return kept.slice(0, count);
}

export function gather(vector: Float64Array, kept: Int32Array, factor = 1): Float64Array {
  const gathered = new Float64Array(kept.length);
  // Adding 0 turns −0 into 0.
  for (let k = 0; k < kept.length; k++) gathered[k] = factor * vector[kept[k]] + 0;
  return gathered;
}

/** Walks the rows in order, so that the columns come out sorted. */
function remainingMatrix(work: Workspace, rows: Int32Array, columns: Int32Array): SparseMatrix {
  const columnStart = new Int32Array(columns.length + 1);
  const next = new Int32Array(work.columnGone.length);
  for (let k = 0; k < columns.length; k++) {
    next[columns[k]] = columnStart[k];
    columnStart[k + 1] = columnStart[k] + work.columns.length(columns[k]);
  }
  const rowIndex = new Int32Array(columnStart[columns.length]);
  const values = new Float64Array(rowIndex.length);
  const { start, end, index, value } = work.rows;
  for (let k = 0; k < rows.length; k++) {
    for (let p = start[rows[k]], last = end[rows[k]]; p < last; p++) {
      const place = next[index[p]]++;
      rowIndex[place] = k;
      values[place] = value[p];
    }
  }
  return { rows: rows.length, columns: columns.length, columnStart, rowIndex, values };
}

function selectColumns(M: SparseMatrix, kept: Int32Array): SparseMatrix {
  const columnStart = new Int32Array(kept.length + 1);
  for (let k = 0; k < kept.length; k++) {
    columnStart[k + 1] = columnStart[k] + M.columnStart[kept[k] + 1] - M.columnStart[kept[k]];
  }
  const rowIndex = new Int32Array(columnStart[kept.length]);
  const values = new Float64Array(rowIndex.length);
  for (let k = 0; k < kept.length; k++) {
    for (let q = columnStart[k], p = M.columnStart[kept[k]]; q < columnStart[k + 1]; q++, p++) {
      rowIndex[q] = M.rowIndex[p];
      values[q] = M.values[p];
    }
  }
  return { rows: M.rows, columns: kept.length, columnStart, rowIndex, values };
}

export function extract(work: Workspace): Remainder {
  const { original, sign, h } = work;
  const { G, cones } = original;
  const rows = survivors(work.rowGone);
  const columns = survivors(work.columnGone);
  const Q = original.Q && selectColumns(transpose(selectColumns(original.Q, columns)), columns);
  const problem: CanonicalProblem = {
    sense: original.sense,
    c: gather(work.cost, columns, sign),
    offset: sign * work.offset + 0,
    ...(Q && Q.values.length > 0 && { Q }),
    A: remainingMatrix(work, rows, columns),
    rowLower: gather(work.rowBounds.lower, rows),
    rowUpper: gather(work.rowBounds.upper, rows),
    lower: gather(work.bounds.lower, columns),
    upper: gather(work.bounds.upper, columns),
    ...(G && cones && { G: selectColumns(G, columns), h, cones: cones.map((cone) => ({ ...cone })) }),
  };
  return { problem, rows, columns };
}
