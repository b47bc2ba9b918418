import { F64, I32 } from "./arrays";

/** A packed block of this order stays in the second-level cache, and four rows of a panel in the first. */
export const MAX_PANEL_WIDTH: i32 = 128;

/** The diagonal D of an LDLᵀ factor, and the rule for pivots that rounding has spoiled. */
@unmanaged
export class Pivots {
  values: F64;
  inverses: F64;
  /** Pivot j must have the sign of floor[j] and exceed it in magnitude. Otherwise substitute[j] takes its place. */
  floor: F64;
  substitute: F64;
  substitutions: i32;
}

/** Scratch for dense block updates. */
@unmanaged
export class Blocks {
  /** The right-hand operand, in strips of four columns. */
  packed: F64;
  /** Where in the target each row and each column of a product goes. */
  rowOffset: I32;
  columnOffset: I32;
}

/**
 * A sparse LDLᵀ factor in panels. A panel of width w is a dense row-major block of w columns: first its own w rows,
 * whose strict lower triangle is L's, then the rows that `rows` lists for it. All indices are in elimination order.
 */
@unmanaged
export class Factor {
  size: i32;
  panels: i32;
  firstColumn: I32;
  panelOf: I32;
  rowStart: I32;
  rows: I32;
  valueStart: I32;
  values: F64;
  pivots: Pivots;
  blocks: Blocks;
  /** Where each row starts in the panel that was last given to `locateRows`. */
  rowPlace: I32;
  /** For each panel, the earlier ones that update it, each with the place in `rows` of its first row that does. */
  updateStart: I32;
  updateSource: I32;
  updateRow: I32;
}

/** Sets `rowPlace` for a panel, so that its entry (i, j) is at rowPlace[i] + j − firstColumn. Returns its block. */
export function locateRows(factor: Factor, panel: i32): F64 {
  const rowPlace = factor.rowPlace;
  const rows = factor.rows;
  const first = factor.firstColumn[panel];
  const width = factor.firstColumn[panel + 1] - first;
  let place = 0;
  for (let i = 0; i < width; i++, place += width) rowPlace[first + i] = place;
  for (let k = factor.rowStart[panel], end = factor.rowStart[panel + 1]; k < end; k++, place += width) {
    rowPlace[rows[k]] = place;
  }
  return factor.values.from(factor.valueStart[panel]);
}
