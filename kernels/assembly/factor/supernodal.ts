// Left-looking supernodal LDLᵀ (Ng and Peyton, "Block sparse Cholesky algorithms on advanced uniprocessor computers").
import { F64, I32 } from "../shared/arrays";
import { Factor, locateRows } from "../shared/factor";
import { Csc } from "../shared/sparse";
import { packScaledRows, subtractPacked } from "../shared/tiles";
import { dot, multiplyEach } from "../shared/vectors";
import { acceptPivot, factorPanel } from "./panel";

/** Makes the factor a zero matrix, ready for entries to be added and then factorised. */
export function resetFactor(factor: Factor): void {
  factor.values.clear(factor.valueStart[factor.panels]);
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

/** target −= l·d·lᵀ for a single column l. `target` is indexed by rowPlace[i] + j. */
function subtractRankOne(target: F64, rowPlace: I32, rows: I32, count: i32, columns: i32, l: F64, d: f64): void {
  for (let j = 0; j < columns; j++) {
    const column = target.from(rows[j]);
    const weight = d * l[j];
    for (let i = j; i < count; i++) column[rowPlace[rows[i]]] -= weight * l[i];
  }
}

/**
 * Subtracts the product of a source panel, from its row `from` on, with those rows that lie in `panel`. Returns the
 * multiply-adds.
 */
export function applySource(factor: Factor, source: i32, from: i32, panel: i32): f64 {
  const first = factor.firstColumn[panel];
  const end = factor.firstColumn[panel + 1];
  const block = factor.values.from(factor.valueStart[panel]);
  const done = from - factor.rowStart[source];
  const rows = factor.rows.from(from);
  const count = factor.rowStart[source + 1] - from;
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
  return <f64>count * <f64>(columns * depth);
}

/** Factorises a panel that has had all its updates. */
export function finishPanel(factor: Factor, panel: i32): void {
  const first = factor.firstColumn[panel];
  const width = factor.firstColumn[panel + 1] - first;
  const rows = width + factor.rowStart[panel + 1] - factor.rowStart[panel];
  const block = factor.values.from(factor.valueStart[panel]);
  if (width === 1) {
    const inverse = acceptPivot(factor.pivots, first, block[0]);
    for (let i = 1; i < rows; i++) block[i] *= inverse;
  } else {
    factorPanel(block, width, rows, width, factor.pivots, first, factor.blocks);
  }
}

/** How many pivots the last factorisation replaced. */
export function countSubstitutions(factor: Factor): i32 {
  return factor.pivots.substitutions;
}
