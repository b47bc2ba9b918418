// Left-looking supernodal LDLᵀ (Ng and Peyton, "Block sparse Cholesky algorithms on advanced uniprocessor computers").
// Each finished panel waits in the list of the next panel that one of its rows belongs to.
import { F64, I32, NONE } from "../shared/arrays";
import { Factor, locateRows } from "../shared/factor";
import { Csc } from "../shared/sparse";
import { packScaledRows, subtractPacked } from "../shared/tiles";
import { dot, multiplyEach } from "../shared/vectors";
import { acceptPivot, factorPanel } from "./panel";

/** Makes the factor a zero matrix, ready for entries to be added and then factorised. */
export function resetFactor(factor: Factor): void {
  factor.values.clear(factor.valueStart[factor.panels]);
  factor.firstSource.fill(NONE, factor.panels);
  factor.pivots.substitutions = 0;
}

/** Adds a symmetric matrix with both triangles, plus a diagonal. Column order[k] of them is the factor's k-th. */
export function addSymmetric(factor: Factor, A: Csc, diagonal: F64, order: I32, position: I32): void {
  for (let panel = 0; panel < factor.panels; panel++) {
    const block = locateRows(factor, panel);
    const first = factor.firstColumn[panel];
    for (let j = first; j < factor.firstColumn[panel + 1]; j++) {
      const column = block.from(j - first);
      const source = order[j];
      column[factor.rowPlace[j]] += diagonal[source];
      for (let k = A.columnStart[source], end = A.columnStart[source + 1]; k < end; k++) {
        const i = position[A.rowIndex[k]];
        if (i >= j) column[factor.rowPlace[i]] += A.values[k];
      }
    }
  }
}

/** Files a finished panel, of which `done` rows are dealt with, under the panel that holds its next row. */
function file(factor: Factor, source: i32, done: i32): void {
  const next = factor.rowStart[source] + done;
  if (next === factor.rowStart[source + 1]) return;
  const target = factor.panelOf[factor.rows[next]];
  factor.rowsDone[source] = done;
  factor.nextSource[source] = factor.firstSource[target];
  factor.firstSource[target] = source;
}

/** target −= l·d·lᵀ for a single column l. `target` is indexed by rowPlace[i] + j. */
function subtractRankOne(target: F64, rowPlace: I32, rows: I32, count: i32, columns: i32, l: F64, d: f64): void {
  for (let j = 0; j < columns; j++) {
    const column = target.from(rows[j]);
    const weight = d * l[j];
    for (let i = j; i < count; i++) column[rowPlace[rows[i]]] -= weight * l[i];
  }
}

/** Subtracts the product of a source panel with its rows that lie in the target. Returns the multiply-adds. */
function applySource(factor: Factor, source: i32, block: F64, first: i32, end: i32): f64 {
  const done = factor.rowsDone[source];
  const rows = factor.rows.from(factor.rowStart[source] + done);
  const count = factor.rowStart[source + 1] - factor.rowStart[source] - done;
  const depth = factor.firstColumn[source + 1] - factor.firstColumn[source];
  const L = factor.values.from(factor.valueStart[source] + (depth + done) * depth);
  const D = factor.pivots.values.from(factor.firstColumn[source]);
  const rowPlace = factor.rowPlace;
  const blocks = factor.blocks;
  let columns = 1;
  while (columns < count && rows[columns] < end) columns++;

  if (depth === 1 && (columns < 4 || count < 12)) {
    subtractRankOne(block.from(-first), rowPlace, rows, count, columns, L, D[0]);
  } else if (columns === 1) {
    const column = block.from(rows[0] - first);
    multiplyEach(depth, D, L, blocks.packed);
    for (let i = 0; i < count; i++) column[rowPlace[rows[i]]] -= dot(depth, L.from(i * depth), blocks.packed);
  } else {
    const rowOffset = blocks.rowOffset;
    for (let i = 0; i < count; i++) rowOffset[i] = rowPlace[rows[i]];
    for (let j = 0; j < columns; j++) blocks.columnOffset[j] = rows[j] - first;
    packScaledRows(blocks.packed, L, depth, columns, depth, D);
    subtractPacked(block, blocks, L, depth, count, columns, depth, true);
  }
  file(factor, source, done + columns);
  return <f64>count * <f64>(columns * depth);
}

/** Factorises from `panel` on, until about `budget` multiply-adds are spent. Returns the panel to go on from. */
export function factorPanels(factor: Factor, panel: i32, budget: f64): i32 {
  for (; panel < factor.panels && budget > 0; panel++) {
    const first = factor.firstColumn[panel];
    const end = factor.firstColumn[panel + 1];
    const width = end - first;
    const rows = width + factor.rowStart[panel + 1] - factor.rowStart[panel];
    const block = factor.values.from(factor.valueStart[panel]);
    if (factor.firstSource[panel] !== NONE) locateRows(factor, panel);
    for (let source = factor.firstSource[panel]; source !== NONE; ) {
      const next = factor.nextSource[source];
      budget -= applySource(factor, source, block, first, end);
      source = next;
    }
    if (width === 1) {
      const inverse = acceptPivot(factor.pivots, first, block[0]);
      for (let i = 1; i < rows; i++) block[i] *= inverse;
    } else {
      factorPanel(block, width, rows, width, factor.pivots, first, factor.blocks);
    }
    file(factor, panel, 0);
  }
  return panel;
}

/** How many pivots the last factorisation replaced. */
export function countSubstitutions(factor: Factor): i32 {
  return factor.pivots.substitutions;
}
