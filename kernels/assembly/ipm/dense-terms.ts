// The part of AΘAᵀ that comes from long columns over a common set of rows, as a dense product.
import { F64, I32 } from "../shared/arrays";
import { Blocks, Factor, locateRows, MAX_PANEL_WIDTH } from "../shared/factor";
import { Csc } from "../shared/sparse";
import { packScaledRows, subtractPacked } from "../shared/tiles";

@unmanaged
export class DenseTerms {
  /** The rows, in elimination order, and for each row of the factor its place among them. */
  rowCount: i32;
  rows: I32;
  slot: I32;
  columnCount: i32;
  columns: I32;
  /** Scratch: up to MAX_PANEL_WIDTH of the columns as a row-major block, and their −θ. */
  block: F64;
  weights: F64;
  blocks: Blocks;
}

/** Adds the terms of the columns from `first` on, as many as a block holds. Returns the column to go on from. */
export function addDenseTerms(factor: Factor, A: Csc, terms: DenseTerms, theta: F64, first: i32): i32 {
  const depth = min(MAX_PANEL_WIDTH, terms.columnCount - first);
  const count = terms.rowCount;
  const rows = terms.rows;
  const block = terms.block;
  const blocks = terms.blocks;
  block.clear(count * depth);
  for (let c = 0; c < depth; c++) {
    const column = terms.columns[first + c];
    terms.weights[c] = -theta[column];
    for (let k = A.columnStart[column], end = A.columnStart[column + 1]; k < end; k++) {
      block[terms.slot[A.rowIndex[k]] * depth + c] = A.values[k];
    }
  }
  for (let from = 0, to = 0; from < count; from = to) {
    const panel = factor.panelOf[rows[from]];
    const target = locateRows(factor, panel);
    for (; to < count && rows[to] < factor.firstColumn[panel + 1]; to++) {
      blocks.columnOffset[to - from] = rows[to] - factor.firstColumn[panel];
    }
    for (let i = from; i < count; i++) blocks.rowOffset[i - from] = factor.rowPlace[rows[i]];
    packScaledRows(blocks.packed, block.from(from * depth), depth, to - from, depth, terms.weights);
    subtractPacked(target, blocks, block.from(from * depth), depth, count - from, to - from, depth, true);
  }
  return first + depth;
}
