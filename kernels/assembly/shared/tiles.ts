// The dense product under every factorisation: C ← C − A·B in tiles of 4×4, held in registers.
// A is read in place, row by row; only B is packed; and C is reached through offsets, so sparse updates need no copy.
import { F64, I32 } from "./arrays";
import { Blocks } from "./factor";
import { addProduct, high, low } from "./simd";

/** Packs B = D·Sᵀ, where S is `columns` rows of length `depth`. The last strip is padded with zeros. */
export function packScaledRows(packed: F64, S: F64, stride: i32, columns: i32, depth: i32, D: F64): void {
  for (let j = 0; j < columns; j++) {
    const row = S.from(j * stride);
    const lane = packed.from((j & ~3) * depth + (j & 3));
    for (let k = 0; k < depth; k++) lane[4 * k] = row[k] * D[k];
  }
  for (let j = columns; j & 3; j++) {
    const lane = packed.from((j & ~3) * depth + (j & 3));
    for (let k = 0; k < depth; k++) lane[4 * k] = 0;
  }
}

function subtractAdjacent(row: F64, left: v128, right: v128): void {
  row.setPair(0, f64x2.sub(row.pair(0), left));
  row.setPair(2, f64x2.sub(row.pair(2), right));
}

function subtractScattered(row: F64, offset: I32, count: i32, left: v128, right: v128): void {
  row[offset[0]] -= low(left);
  if (count > 1) row[offset[1]] -= high(left);
  if (count > 2) row[offset[2]] -= low(right);
  if (count > 3) row[offset[3]] -= high(right);
}

/** Up to four rows of the product, starting at row `first`. */
function subtractRows(
  C: F64,
  blocks: Blocks,
  A: F64,
  stride: i32,
  first: i32,
  rows: i32,
  columns: i32,
  depth: i32,
): void {
  // A missing row repeats the last one, and its sums are thrown away.
  const a0 = changetype<usize>(A.from(first * stride));
  const a1 = a0 + <usize>(min(1, rows - 1) * stride * 8);
  const a2 = a0 + <usize>(min(2, rows - 1) * stride * 8);
  const a3 = a0 + <usize>(min(3, rows - 1) * stride * 8);
  const rowOffset = blocks.rowOffset.from(first);
  const end = <usize>depth * 8;
  let b = changetype<usize>(blocks.packed);
  for (let j = 0; j < columns; j += 4) {
    let left0 = f64x2.splat(0);
    let left1 = left0;
    let left2 = left0;
    let left3 = left0;
    let right0 = left0;
    let right1 = left0;
    let right2 = left0;
    let right3 = left0;
    let k: usize = 0;
    do {
      const left = v128.load(b);
      const right = v128.load(b, 16);
      let a = v128.load64_splat(a0 + k);
      left0 = addProduct(left0, a, left);
      right0 = addProduct(right0, a, right);
      a = v128.load64_splat(a1 + k);
      left1 = addProduct(left1, a, left);
      right1 = addProduct(right1, a, right);
      a = v128.load64_splat(a2 + k);
      left2 = addProduct(left2, a, left);
      right2 = addProduct(right2, a, right);
      a = v128.load64_splat(a3 + k);
      left3 = addProduct(left3, a, left);
      right3 = addProduct(right3, a, right);
      b += 32;
      k += 8;
    } while (k !== end);

    const offset = blocks.columnOffset.from(j);
    if (rows === 4 && j + 4 <= columns && offset[3] - offset[0] === 3) {
      const corner = C.from(offset[0]);
      subtractAdjacent(corner.from(rowOffset[0]), left0, right0);
      subtractAdjacent(corner.from(rowOffset[1]), left1, right1);
      subtractAdjacent(corner.from(rowOffset[2]), left2, right2);
      subtractAdjacent(corner.from(rowOffset[3]), left3, right3);
      continue;
    }
    subtractScattered(C.from(rowOffset[0]), offset, columns - j, left0, right0);
    if (rows > 1) subtractScattered(C.from(rowOffset[1]), offset, columns - j, left1, right1);
    if (rows > 2) subtractScattered(C.from(rowOffset[2]), offset, columns - j, left2, right2);
    if (rows > 3) subtractScattered(C.from(rowOffset[3]), offset, columns - j, left3, right3);
  }
}

/**
 * C[rowOffset[i] + columnOffset[j]] −= Σₖ A[i·stride + k]·B[k][j], for the packed B and increasing column offsets.
 * With `lowerOnly`, tiles wholly above the diagonal are left out. `depth` must be positive.
 */
export function subtractPacked(
  C: F64,
  blocks: Blocks,
  A: F64,
  stride: i32,
  rows: i32,
  columns: i32,
  depth: i32,
  lowerOnly: bool,
): void {
  for (let i = 0; i < rows; i += 4) {
    subtractRows(C, blocks, A, stride, i, min(4, rows - i), lowerOnly ? min(columns, i + 4) : columns, depth);
  }
}
