// LDLᵀ of one tall row-major panel that has received every update from the columns before it.
import { F64 } from "../shared/arrays";
import { Blocks, Pivots } from "../shared/factor";
import { packScaledRows, subtractPacked } from "../shared/tiles";

/** Records the pivot of a column, or its substitute. Returns the inverse. */
export function acceptPivot(pivots: Pivots, column: i32, pivot: f64): f64 {
  const floor = pivots.floor[column];
  // Negated, so that NaN is replaced too.
  if (!(copysign<f64>(1, floor) * pivot > abs(floor))) {
    pivot = pivots.substitute[column];
    pivots.substitutions++;
  }
  pivots.values[column] = pivot;
  pivots.inverses[column] = 1 / pivot;
  return 1 / pivot;
}

/** Column by column, for a strip of up to four. */
function factorStrip(strip: F64, stride: i32, rows: i32, width: i32, pivots: Pivots, first: i32): void {
  for (let j = 0; j < width; j++) {
    const inverse = acceptPivot(pivots, first + j, strip[j * stride + j]);
    for (let i = rows - 1; i > j; i--) {
      // Going upwards, the entries of column j above row i are still those of L·D.
      const row = strip.from(i * stride);
      const multiplier = row[j] * inverse;
      for (let k = j + 1, last = min(i, width - 1); k <= last; k++) row[k] -= multiplier * strip[k * stride + j];
      row[j] = multiplier;
    }
  }
}

/** The rows below a factorised 4×4 block: each becomes row·L⁻ᵀ·D⁻¹, in one pass. */
function solveBelowBlock(block: F64, stride: i32, rows: i32, inverses: F64): void {
  const l10 = block[stride];
  const l20 = block[2 * stride];
  const l21 = block[2 * stride + 1];
  const l30 = block[3 * stride];
  const l31 = block[3 * stride + 1];
  const l32 = block[3 * stride + 2];
  for (let i = 4; i < rows; i++) {
    const row = block.from(i * stride);
    const w0 = row[0];
    const w1 = row[1] - l10 * w0;
    const w2 = row[2] - l20 * w0 - l21 * w1;
    const w3 = row[3] - l30 * w0 - l31 * w1 - l32 * w2;
    row[0] = w0 * inverses[0];
    row[1] = w1 * inverses[1];
    row[2] = w2 * inverses[2];
    row[3] = w3 * inverses[3];
  }
}

/** Points the offsets at a block of consecutive rows and columns. */
export function addressDensely(blocks: Blocks, stride: i32, rows: i32, columns: i32): void {
  for (let i = 0; i < rows; i++) blocks.rowOffset[i] = i * stride;
  for (let j = 0; j < columns; j++) blocks.columnOffset[j] = j;
}

/** Left-looking in strips of four columns. `first` is the index of the panel's first pivot. */
export function factorPanel(
  panel: F64,
  stride: i32,
  rows: i32,
  width: i32,
  pivots: Pivots,
  first: i32,
  blocks: Blocks,
): void {
  if (width > 4) addressDensely(blocks, stride, rows, 4);
  for (let j = 0; j < width; j += 4) {
    const columns = min(4, width - j);
    const done = panel.from(j * stride);
    const strip = done.from(j);
    if (j > 0) {
      packScaledRows(blocks.packed, done, stride, columns, j, pivots.values.from(first));
      subtractPacked(strip, blocks, done, stride, rows - j, columns, j, false);
    }
    factorStrip(strip, stride, columns === 4 ? 4 : rows - j, columns, pivots, first + j);
    if (columns === 4) solveBelowBlock(strip, stride, rows - j, pivots.inverses.from(first + j));
  }
}
