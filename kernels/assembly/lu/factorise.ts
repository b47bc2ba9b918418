import { I32, NONE } from "../shared/arrays";
import { Csc } from "../shared/sparse";
import { Active, isPivoted, takePivot } from "./active";
import { eliminateNucleus } from "./markowitz";
import { append, Lines, Lu } from "./records";
import { takeColumnSingletons, takeRowSingletons } from "./singletons";

/** The room that each row of U gets for updates before it has to move. */
const SPARE = 3;

/** Turns the counts in `end` into empty lines with room for them. */
function layOutLines(lines: Lines, count: i32, spare: i32): bool {
  let used = 0;
  for (let line = 0; line < count; line++) {
    const length = lines.end[line];
    lines.start[line] = lines.end[line] = used;
    lines.limit[line] = used += length + spare;
  }
  lines.used = used;
  return used <= lines.capacity;
}

function transposeLines(from: Lines, count: i32, to: Lines, size: i32, spare: i32): bool {
  const index = from.index;
  const lengths = to.end;
  lengths.fill(0, size);
  for (let line = 0; line < count; line++) {
    for (let k = from.start[line], end = from.end[line]; k < end; k++) lengths[index[k]] = lengths[index[k]] + 1;
  }
  if (!layOutLines(to, size, spare)) return false;
  for (let line = 0; line < count; line++) {
    for (let k = from.start[line], end = from.end[line]; k < end; k++) append(to, index[k], line, from.values[k]);
  }
  return true;
}

/** Takes the unit columns as pivots, and loads what they leave of the others. */
function loadColumns(lu: Lu, active: Active, A: Csc, chosen: I32, count: i32): bool {
  const columns = active.columns;
  active.count = 0;
  for (let k = 0; k < count; k++) {
    if (chosen[k] >= A.columns) takePivot(lu, active, chosen[k] - A.columns, chosen[k], 1);
    else active.variable[active.count++] = chosen[k];
  }
  let used = 0;
  for (let column = 0; column < active.count; column++) {
    const j = active.variable[column];
    const end = A.columnStart[j + 1];
    if (used + end - A.columnStart[j] > columns.capacity) return false;
    columns.start[column] = used;
    for (let k = A.columnStart[j]; k < end; k++) {
      columns.index[used] = A.rowIndex[k];
      columns.values[used] = A.values[k];
      used += i32(!isPivoted(lu, A.rowIndex[k]));
    }
    columns.end[column] = columns.limit[column] = used;
    active.rowOf[column] = NONE;
  }
  columns.used = used;
  return transposeLines(columns, active.count, active.rows, lu.size, 0);
}

/** U has the entries of A in the rows of the column singletons, and the rows that the nucleus has set aside. */
function writeUpper(lu: Lu, active: Active, A: Csc, nucleusStart: i32, rank: i32): bool {
  const upper = lu.upper;
  const setAside = lu.etas;
  const order = lu.lowerOrder;
  upper.end.fill(0, lu.size);
  for (let k = 0; k < setAside.used; k++) {
    const pivotRow = active.rowOf[setAside.index[k]];
    if (pivotRow !== NONE) upper.end[pivotRow] = upper.end[pivotRow] + 1;
  }
  let used = 0;
  for (let row = 0; row < lu.size; row++) {
    const j = active.basic[row];
    const fromNucleus = upper.end[row];
    upper.start[row] = used;
    if (j < A.columns) {
      const end = A.columnStart[j + 1];
      if (used + end - A.columnStart[j] + fromNucleus > upper.capacity) return false;
      for (let k = A.columnStart[j]; k < end; k++) {
        const i = A.rowIndex[k];
        upper.index[used] = i;
        upper.values[used] = A.values[k];
        used += i32(order.place[i] < order.first) & i32(i !== row);
      }
    }
    upper.end[row] = used;
    upper.limit[row] = used += fromNucleus;
  }
  upper.used = used;
  for (let place = nucleusStart; place < rank; place++) {
    const row = order.row[place];
    for (let k = setAside.start[row]; k < setAside.end[row]; k++) {
      const pivotRow = active.rowOf[setAside.index[k]];
      if (pivotRow !== NONE) append(upper, pivotRow, row, setAside.values[k]);
    }
  }
  setAside.used = 0;
  return transposeLines(upper, lu.size, lu.upperRows, lu.size, SPARE);
}

/**
 * Factorises a basis made of the `chosen` columns of [A I], which may be too few, too many or dependent. Rows that they
 * leave uncovered get their unit columns, and `active.basic` lists the outcome. Returns the number of chosen columns
 * that were used, or −1 if a pool is full, or −2 if it would touch more than `workLimit` entries.
 */
export function factoriseLu(lu: Lu, active: Active, A: Csc, chosen: I32, count: i32, workLimit: f64): i32 {
  const size = lu.size;
  const order = lu.lowerOrder;
  order.place.fill(NONE, size);
  order.length = lu.lower.used = lu.etas.used = lu.updates = 0;
  lu.factorWork = lu.updateWork = 0;
  if (!loadColumns(lu, active, A, chosen, count)) return -1;
  takeColumnSingletons(lu, active);
  order.first = order.length;
  if (!takeRowSingletons(lu, active, count === size ? 0 : lu.threshold)) return -1;
  const nucleusStart = order.length;
  if (nucleusStart < min(size, count) && !eliminateNucleus(lu, active, workLimit))
    return lu.factorWork > workLimit ? -2 : -1;
  const rank = order.length;
  for (let row = 0; row < size; row++) if (!isPivoted(lu, row)) takePivot(lu, active, row, A.columns + row, 1);
  if (!writeUpper(lu, active, A, nucleusStart, rank) || !transposeLines(lu.lower, size, lu.lowerRows, size, 0))
    return -1;

  const upperOrder = lu.upperOrder;
  for (let k = 0; k < size; k++) {
    upperOrder.row[k] = order.row[k];
    upperOrder.place[k] = order.place[k];
  }
  upperOrder.length = size;
  lu.factorWork += <f64>(30 * size + 15 * (lu.lower.used + lu.upper.used));
  return rank;
}

/** Of L and U as last factorised, with the pivots. */
export function factorNonzeros(lu: Lu): i32 {
  return lu.size + lu.lower.used + lu.upper.used;
}
