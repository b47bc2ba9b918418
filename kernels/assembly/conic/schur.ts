// What cones add to the Newton matrix: MᵀFFᵀM, without ever forming FFᵀ for a semidefinite cone.
import { F64, I32 } from "../shared/arrays";
import { Factor } from "../shared/factor";
import { axpy } from "../shared/vectors";

/**
 * For small cones with explicit factors F, one after another: the rows of FᵀM. A cone's rows of M are consecutive
 * columns of a sparse matrix, with one common pattern, so `base` and `scaled` hold them as a dense block.
 */
export function scaleBlocks(count: i32, start: I32, factors: F64, columnStart: I32, base: F64, scaled: F64): void {
  for (let k = 0, F = factors; k < count; k++) {
    const n = start[k + 1] - start[k];
    const first = columnStart[start[k]];
    const length = columnStart[start[k] + 1] - first;
    const block = base.from(first);
    for (let c = 0; c < n; c++) {
      const out = scaled.from(first + c * length);
      for (let i = 0; i < length; i++) {
        let sum: f64 = 0;
        for (let r = 0; r < n; r++) sum += F[r * n + c] * block[r * length + i];
        out[i] = sum;
      }
    }
    F = F.from(n * n);
  }
}

/**
 * The matrices A₀, A₁, … that a semidefinite block has for its unknowns, from the sparsest to the densest.
 * Each is a sum of entries value·(e_row·e_columnᵀ + e_column·e_rowᵀ)/2, with row ≥ column.
 */
@unmanaged
export class SchurBlock {
  order: i32;
  start: I32;
  row: I32;
  column: I32;
  value: F64;
  /** W = FFᵀ, in full. */
  W: F64;
  /** Scratch: the nonzero rows of AᵢW, the same rows of W, and for each row of Aᵢ its place among them, from 1. */
  product: F64;
  selected: F64;
  slot: I32;
}

function claimRow(block: SchurBlock, row: i32, used: i32): i32 {
  if (block.slot[row] !== 0) return used;
  const n = block.order;
  block.slot[row] = used + 1;
  block.product.from(used * n).clear(n);
  block.selected.from(used * n).copy(block.W.from(row * n), n);
  return used + 1;
}

/** Fills the scratch so that W·Aᵢ·W = selectedᵀ·product. Returns the number of their rows. */
export function multiplyConstraint(block: SchurBlock, i: i32): i32 {
  const n = block.order;
  const slot = block.slot;
  let used = 0;
  for (let k = block.start[i]; k < block.start[i + 1]; k++) {
    const p = block.row[k];
    const q = block.column[k];
    used = claimRow(block, q, claimRow(block, p, used));
    axpy(n, (p === q ? 1 : 0.5) * block.value[k], block.W.from(q * n), block.product.from((slot[p] - 1) * n));
    if (p !== q) axpy(n, 0.5 * block.value[k], block.W.from(p * n), block.product.from((slot[q] - 1) * n));
  }
  for (let k = block.start[i]; k < block.start[i + 1]; k++) slot[block.row[k]] = slot[block.column[k]] = 0;
  return used;
}

/** out[j] ← tr(Aⱼ·W·Aᵢ·W) for j ≤ i, computing only the entries of W·Aᵢ·W that the Aⱼ touch. */
export function tracesBySparseEntries(block: SchurBlock, i: i32, depth: i32, out: F64): void {
  const n = block.order;
  const start = block.start;
  const row = block.row;
  const column = block.column;
  const value = block.value;
  const selected = block.selected;
  const product = block.product;
  for (let j = 0, k = 0, length = depth * n; j <= i; j++) {
    let trace: f64 = 0;
    for (const end = start[j + 1]; k < end; k++) {
      const left = selected.from(row[k]);
      const right = product.from(column[k]);
      let entry = left[0] * right[0];
      for (let r = n; r < length; r += n) entry += left[r] * right[r];
      trace += value[k] * entry;
    }
    out[j] = trace;
  }
}

/** The same, given the lower triangle of U = W·Aᵢ·W. */
export function tracesWithDense(block: SchurBlock, i: i32, U: F64, out: F64): void {
  const n = block.order;
  const start = block.start;
  const row = block.row;
  const column = block.column;
  const value = block.value;
  for (let j = 0, k = 0; j <= i; j++) {
    let trace: f64 = 0;
    for (const end = start[j + 1]; k < end; k++) trace += value[k] * U[row[k] * n + column[k]];
    out[j] = trace;
  }
}

/** The first place from `low` on where the sorted `rows` holds `row`. */
function findRow(rows: I32, low: i32, high: i32, row: i32): i32 {
  if (rows[low] === row) return low;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (rows[middle] < row) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Adds sign·S to the factor, where the symmetric S is packed by rows of its lower triangle. Row rank[a] of S belongs to
 * row position[a] of the factor, and the positions increase.
 */
export function addClique(factor: Factor, count: i32, position: I32, rank: I32, S: F64, sign: f64): void {
  for (let from = 0, to = 0; from < count; from = to) {
    const panel = factor.panelOf[position[from]];
    const first = factor.firstColumn[panel];
    const width = factor.firstColumn[panel + 1] - first;
    const block = factor.values.from(factor.valueStart[panel] - first);
    const rows = factor.rows.from(factor.rowStart[panel]);
    const rowCount = factor.rowStart[panel + 1] - factor.rowStart[panel];
    while (to < count && position[to] < first + width) to++;
    for (let a = from, next = 0; a < count; a++) {
      if (a >= to) next = findRow(rows, next, rowCount, position[a]) + 1;
      const target = block.from(width * (a < to ? position[a] - first : width + next - 1));
      for (let b = from, end = min(to, a + 1); b < end; b++) {
        const high = max(rank[a], rank[b]);
        target[position[b]] += sign * S[((high * (high + 1)) >> 1) + min(rank[a], rank[b])];
      }
    }
  }
}
