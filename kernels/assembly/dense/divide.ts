// Cuppen's divide and conquer for a tridiagonal matrix. Taking a rank-one term out of the middle leaves two halves.
// In the basis of their eigenvectors the whole is diag(d) + ρ·zzᵀ, whose own eigenvectors then update that basis.
// Here a block is a square on the diagonal of `scratch.basis`, with an eigenvector in each row, in no order.
import { F64, NONE } from "../shared/arrays";
import { maxNorm } from "../shared/vectors";
import { assign, clear, EPSILON } from "./numbers";
import { accumulate, DEPTH_BLOCK } from "./product";
import { diagonaliseByQl, rotate } from "./ql";
import { SymmetricScratch } from "./scratch";
import { secularVector, solveSecular } from "./secular";
import { sortIndices } from "./sort";

const MAX_LEAF: i32 = 16;

// The support of a row: the halves of the block in which it is not zero. A deflated row takes no further part.
const DEFLATED: i32 = 0;
const LEFT: i32 = 1;
const RIGHT: i32 = 2;
const BOTH: i32 = LEFT | RIGHT;

/**
 * Sets aside the rows that are eigenvectors already: those with a negligible weight, and one of each two with close
 * poles, after a rotation has given its weight to the other. Lists the rest as a secular problem, and counts them.
 */
function deflate(scratch: SymmetricScratch, size: i32, d: F64, z: F64, rho: f64, block: F64, stride: i32): i32 {
  const support = scratch.support;
  const secular = scratch.secular;
  const negligible = 2 * EPSILON * max(max(maxNorm(size, d), rho), EPSILON);
  sortIndices(size, d, scratch.order);
  let kept = 0;
  let previous = NONE;
  for (let place = 0; place < size; place++) {
    const row = scratch.order[place];
    if (rho * abs(z[row]) <= negligible) {
      support[row] = DEFLATED;
      continue;
    }
    if (previous !== NONE) {
      const gap = d[row] - d[previous];
      const square = z[row] * z[row] + z[previous] * z[previous];
      if (abs(gap * z[row] * z[previous]) <= negligible * square) {
        const radius = sqrt(square);
        const s = z[previous] / radius;
        rotate(size, z[row] / radius, s, block.from(previous * stride), block.from(row * stride));
        z[row] = radius;
        d[previous] += s * s * gap;
        d[row] -= s * s * gap;
        support[row] |= support[previous];
        support[previous] = DEFLATED;
        kept--;
      }
    }
    secular.poles[kept] = d[row];
    secular.weights[kept] = z[row];
    secular.rowOf[kept++] = row;
    previous = row;
  }
  return kept;
}

/** Appends the kept rows with this support to `oldBasis`, and their poles and weights to `first` and `second`. */
function gatherRows(
  scratch: SymmetricScratch,
  kept: i32,
  support: i32,
  count: i32,
  size: i32,
  block: F64,
  stride: i32,
): i32 {
  const secular = scratch.secular;
  for (let j = 0; j < kept; j++) {
    const row = secular.rowOf[j];
    if (scratch.support[row] !== support) continue;
    assign(size, block.from(row * stride), scratch.oldBasis.from(count * size));
    scratch.first[count] = secular.poles[j];
    scratch.second[count++] = secular.fitted[j];
  }
  return count;
}

/** Frees the first `kept` rows, by moving the deflated ones among them to the places of later rows that were kept. */
function moveDeflatedDown(scratch: SymmetricScratch, kept: i32, size: i32, d: F64, block: F64, stride: i32): void {
  for (let row = 0, vacant = kept; row < kept; row++) {
    if (scratch.support[row] !== DEFLATED) continue;
    while (scratch.support[vacant] === DEFLATED) vacant++;
    assign(size, block.from(row * stride), block.from(vacant * stride));
    d[vacant++] = d[row];
  }
}

/** Joins two solved halves, of orders `half` and size − half, that `coupling` connects. */
function merge(scratch: SymmetricScratch, size: i32, half: i32, coupling: f64, d: F64, block: F64, stride: i32): void {
  const secular = scratch.secular;
  const z = scratch.first;
  const rho = 2 * abs(coupling);
  for (let i = 0; i < size; i++) {
    const row = block.from(i * stride);
    z[i] = i < half ? Math.SQRT1_2 * row[half - 1] : copysign(Math.SQRT1_2, coupling) * row[half];
    scratch.support[i] = i < half ? LEFT : RIGHT;
  }
  const kept = deflate(scratch, size, d, z, rho, block, stride);
  solveSecular(secular, kept, rho);

  // In this order the rows that are zero in either half lie together, and the products can leave them out.
  const leftOnly = gatherRows(scratch, kept, LEFT, 0, size, block, stride);
  const inLeft = gatherRows(scratch, kept, BOTH, leftOnly, size, block, stride);
  gatherRows(scratch, kept, RIGHT, inLeft, size, block, stride);
  moveDeflatedDown(scratch, kept, size, d, block, stride);

  const product = scratch.product;
  const U = product.slice;
  const left = scratch.oldBasis;
  const right = left.from(leftOnly * size + half);
  for (let first = 0; first < kept; first += DEPTH_BLOCK) {
    const count = min(DEPTH_BLOCK, kept - first);
    const out = block.from(first * stride);
    for (let i = 0; i < count; i++) {
      const origin = secular.origins[first + i];
      const offset = secular.offsets[first + i];
      d[first + i] = origin + offset;
      secularVector(kept, scratch.first, scratch.second, origin, offset, U.from(i * kept));
      clear(size, out.from(i * stride));
    }
    accumulate(product, count, half, inLeft, 1, U, kept, false, left, size, false, out, stride, false);
    const inRight = kept - leftOnly;
    const V = U.from(leftOnly);
    accumulate(
      product,
      count,
      size - half,
      inRight,
      1,
      V,
      kept,
      false,
      right,
      size,
      false,
      out.from(half),
      stride,
      false,
    );
  }
}

/** Solves the block of this size that starts at `first`, in a basis of order n that is zero there. */
export function divideAndConquer(scratch: SymmetricScratch, n: i32, first: i32, size: i32): void {
  const d = scratch.diagonal.from(first);
  const e = scratch.offDiagonal.from(first);
  const block = scratch.basis.from(first * n + first);
  if (size <= MAX_LEAF) {
    for (let i = 0; i < size; i++) block[i * n + i] = 1;
    diagonaliseByQl(size, d, e, block, n, size);
    return;
  }
  const half = size >> 1;
  const coupling = e[half - 1];
  d[half - 1] -= abs(coupling);
  d[half] -= abs(coupling);
  divideAndConquer(scratch, n, first, half);
  divideAndConquer(scratch, n, first + half, size - half);
  merge(scratch, size, half, coupling, d, block, n);
}
