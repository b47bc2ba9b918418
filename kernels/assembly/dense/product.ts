// Dense products, cut into blocks that fit the caches and passed to the register tile.
import { addressDensely } from "../factor/panel";
import { F64, I32 } from "../shared/arrays";
import { subtractPacked } from "../shared/tiles";
import { clear } from "./numbers";
import { ProductScratch } from "./scratch";

/** A packed block of B stays in the second-level cache, and four rows of A in the first. */
export const DEPTH_BLOCK: i32 = 256;
export const COLUMN_BLOCK: i32 = 128;

/** Packs αB in strips of four columns, the last padded with zeros. B's entry (k, j) is B[k·down + j·across]. */
export function packStrips(packed: F64, alpha: f64, B: F64, down: i32, across: i32, depth: i32, columns: i32): void {
  const a = f64x2.splat(alpha);
  let j = 0;
  for (; j + 4 <= columns; j += 4) {
    const strip = packed.from(j * depth);
    for (let k = 0; k < depth; k++) {
      const row = B.from(k * down + j * across);
      strip.setPair(4 * k, f64x2.mul(a, f64x2(row[0], row[across])));
      strip.setPair(4 * k + 2, f64x2.mul(a, f64x2(row[2 * across], row[3 * across])));
    }
  }
  if (j === columns) return;
  const strip = packed.from(j * depth);
  for (let k = 0; k < depth; k++) {
    const row = B.from(k * down + j * across);
    strip[4 * k] = alpha * row[0];
    strip[4 * k + 1] = j + 1 < columns ? alpha * row[across] : 0;
    strip[4 * k + 2] = j + 2 < columns ? alpha * row[2 * across] : 0;
    strip[4 * k + 3] = 0;
  }
}

/** out (rows × depth) ← Aᵀ. Eight rows of A go together, so that each cache line is written at once. */
export function transposeSlice(out: F64, A: F64, stride: i32, rows: i32, depth: i32): void {
  for (let first = 0; first < depth; first += 8) {
    const end = min(depth, first + 8);
    for (let i = 0; i < rows; i++) {
      for (let k = first; k < end; k++) out[i * depth + k] = A[k * stride + i];
    }
  }
}

/**
 * C ← C + α·op(A)·op(B), where op transposes an operand whose flag is set.
 * With `lowerOnly`, tiles wholly above the diagonal are left out.
 */
export function accumulate(
  scratch: ProductScratch,
  rows: i32,
  columns: i32,
  depth: i32,
  alpha: f64,
  A: F64,
  strideA: i32,
  transposeA: bool,
  B: F64,
  strideB: i32,
  transposeB: bool,
  C: F64,
  strideC: i32,
  lowerOnly: bool,
): void {
  const blocks = scratch.blocks;
  const down = transposeB ? 1 : strideB;
  const across = transposeB ? strideB : 1;
  addressDensely(blocks, strideC, rows, min(columns, COLUMN_BLOCK));
  for (let k = 0; k < depth; k += DEPTH_BLOCK) {
    const deep = min(DEPTH_BLOCK, depth - k);
    if (transposeA) transposeSlice(scratch.slice, A.from(k * strideA), strideA, rows, deep);
    const left = transposeA ? scratch.slice : A.from(k);
    const stride = transposeA ? deep : strideA;
    for (let j = 0; j < columns; j += COLUMN_BLOCK) {
      const wide = min(COLUMN_BLOCK, columns - j);
      const top = lowerOnly ? j : 0;
      const corner = C.from(top * strideC + j);
      packStrips(blocks.packed, -alpha, B.from(k * down + j * across), down, across, deep, wide);
      subtractPacked(corner, blocks, left.from(top * stride), stride, rows - top, wide, deep, lowerOnly);
    }
  }
}

/** C ← op(A)·op(B) for contiguous matrices. */
export function multiplyDense(
  scratch: ProductScratch,
  rows: i32,
  columns: i32,
  depth: i32,
  A: F64,
  transposeA: bool,
  B: F64,
  transposeB: bool,
  C: F64,
  lowerOnly: bool,
): void {
  const strideA = transposeA ? rows : depth;
  const strideB = transposeB ? depth : columns;
  clear(rows * columns, C);
  accumulate(scratch, rows, columns, depth, 1, A, strideA, transposeA, B, strideB, transposeB, C, columns, lowerOnly);
}

/** The arguments of `multiplyDense`, for threads that each take bands of C's columns. */
@unmanaged
export class SharedProduct {
  /** A `ProductScratch` for each thread. */
  lanes: I32;
  band: i32;
  rows: i32;
  columns: i32;
  depth: i32;
  A: F64;
  transposeA: i32;
  B: F64;
  transposeB: i32;
  C: F64;
  lowerOnly: i32;
}

/** See `TaskKernel`. */
export function multiplyBand(p: SharedProduct, lane: i32, task: i32): i32 {
  const first = task * p.band;
  const wide = min(p.band, p.columns - first);
  const top = p.lowerOnly ? first : 0;
  const strideA = p.transposeA ? p.rows : p.depth;
  const strideB = p.transposeB ? p.depth : p.columns;
  const A = p.A.from(p.transposeA ? top : top * strideA);
  const B = p.B.from(p.transposeB ? first * strideB : first);
  for (let i = 0; i < p.rows; i++) clear(wide, p.C.from(i * p.columns + first));
  if (top >= p.rows) return -1;
  const scratch = changetype<ProductScratch>(p.lanes[lane]);
  const C = p.C.from(top * p.columns + first);
  accumulate(
    scratch,
    p.rows - top,
    wide,
    p.depth,
    1,
    A,
    strideA,
    !!p.transposeA,
    B,
    strideB,
    !!p.transposeB,
    C,
    p.columns,
    !!p.lowerOnly,
  );
  return -1;
}
