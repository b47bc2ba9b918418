// The matrix AΘAᵀ: its pattern, and its values added straight into a supernodal factor.
import { F64, I32 } from "../shared/arrays";
import { Factor, locateRows } from "../shared/factor";
import { Csc } from "../shared/sparse";

/**
 * Appends to `index`, from start[i] on, the other rows that share a column of A with row i, and column i of `extra`.
 * Sets start[i + 1]. With no `index` (address 0) it only counts. `seenBy` must hold no i beforehand.
 */
export function listNeighbours(A: Csc, At: Csc, extra: Csc, i: i32, seenBy: I32, start: I32, index: I32): i32 {
  const listing = changetype<usize>(index) !== 0;
  const rowIndex = A.rowIndex;
  let used = start[i];
  seenBy[i] = i;
  for (let p = At.columnStart[i], end = At.columnStart[i + 1]; p < end; p++) {
    const column = At.rowIndex[p];
    for (let k = A.columnStart[column], last = A.columnStart[column + 1]; k < last; k++) {
      const row = rowIndex[k];
      if (seenBy[row] === i) continue;
      seenBy[row] = i;
      if (listing) index[used] = row;
      used++;
    }
  }
  for (let k = extra.columnStart[i], end = extra.columnStart[i + 1]; k < end; k++, used++) {
    if (listing) index[used] = extra.rowIndex[k];
  }
  start[i + 1] = used;
  return used;
}

/**
 * Row by row, where each entry of A lies within its column. Rows are in elimination order, so columns are sorted by it.
 */
@unmanaged
export class RowAccess {
  rowStart: I32;
  column: I32;
  place: I32;
}

/** Adds the columns of AΘAᵀ that belong to one panel. */
function addPanel(factor: Factor, panel: i32, A: Csc, access: RowAccess, theta: F64): void {
  const block = locateRows(factor, panel);
  const first = factor.firstColumn[panel];
  const rowPlace = factor.rowPlace;
  const columnStart = A.columnStart;
  const rowIndex = A.rowIndex;
  const values = A.values;
  const columns = access.column;
  const places = access.place;
  for (let j = first, last = factor.firstColumn[panel + 1]; j < last; j++) {
    const target = block.from(j - first);
    let diagonal: f64 = 0;
    for (let p = access.rowStart[j], end = access.rowStart[j + 1]; p < end; p++) {
      const column = columns[p];
      const place = places[p];
      const weight = theta[column] * values[place];
      diagonal += weight * values[place];
      for (let k = place + 1, stop = columnStart[column + 1]; k < stop; k++)
        target[rowPlace[rowIndex[k]]] += weight * values[k];
    }
    target[rowPlace[j]] += diagonal;
  }
}

export function addNormalMatrix(factor: Factor, A: Csc, access: RowAccess, theta: F64): void {
  for (let panel = 0; panel < factor.panels; panel++) addPanel(factor, panel, A, access, theta);
}

/**
 * Moves each diagonal entry away from zero: by `relativeShift` times itself, and by sign[j] times `dualShift` if that
 * is positive or `primalShift` if not. In exact arithmetic each pivot is then at least as large as its shift.
 * One that comes out below a tenth of it is replaced by `substitute` times its entry.
 */
export function guardPivots(
  factor: Factor,
  sign: F64,
  primalShift: f64,
  dualShift: f64,
  relativeShift: f64,
  substitute: f64,
): void {
  const pivots = factor.pivots;
  for (let panel = 0; panel < factor.panels; panel++) {
    const first = factor.firstColumn[panel];
    const width = factor.firstColumn[panel + 1] - first;
    const block = factor.values.from(factor.valueStart[panel]);
    for (let j = 0; j < width; j++) {
      const place = j * width + j;
      const shift = relativeShift * block[place] + sign[first + j] * (sign[first + j] > 0 ? dualShift : primalShift);
      block[place] += shift;
      pivots.floor[first + j] = 0.1 * shift;
      pivots.substitute[first + j] = substitute * block[place];
    }
  }
}

/** theta ← 1/(weights + curvature + shift). */
export function invertWeights(n: i32, weights: F64, curvature: F64, shift: f64, theta: F64): void {
  const ones = f64x2.splat(1);
  const shifts = f64x2.splat(shift);
  for (let j = 0; j < n; j += 2) {
    theta.setPair(j, f64x2.div(ones, f64x2.add(shifts, f64x2.add(weights.pair(j), curvature.pair(j)))));
  }
}

/** x ← Θ(Aᵀy − f). */
export function recoverColumns(A: Csc, y: F64, f: F64, theta: F64, x: F64): void {
  const columnStart = A.columnStart;
  const rowIndex = A.rowIndex;
  const values = A.values;
  for (let j = 0, k = 0, columns = A.columns; j < columns; j++) {
    let sum: f64 = 0;
    for (const end = columnStart[j + 1]; k < end; k++) sum += values[k] * y[rowIndex[k]];
    x[j] = theta[j] * (sum - f[j]);
  }
}

/** out[index[k]] ← scale·x[k]. */
export function scatterEntries(n: i32, scale: f64, x: F64, index: I32, out: F64): void {
  for (let k = 0; k < n; k++) out[index[k]] = scale * x[k];
}
