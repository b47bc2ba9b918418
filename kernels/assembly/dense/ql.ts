// The implicit QL iteration with Wilkinson's shift, for a tridiagonal matrix whose norm is not far from 1.
import { F64 } from "../shared/arrays";
import { addProduct, subtractProduct } from "../shared/simd";
import { EPSILON, TINY_SQUARE } from "./numbers";

/** Convergence is cubic, and takes two or three sweeps. The limit only makes termination evident. */
const MAX_SWEEPS: i32 = 100;

/** (x, y) ← (c·x − s·y, s·x + c·y). */
export function rotate(n: i32, c: f64, s: f64, x: F64, y: F64): void {
  const cosine = f64x2.splat(c);
  const sine = f64x2.splat(s);
  let i = 0;
  for (; i + 2 <= n; i += 2) {
    const xi = x.pair(i);
    const yi = y.pair(i);
    x.setPair(i, subtractProduct(f64x2.mul(cosine, xi), sine, yi));
    y.setPair(i, addProduct(f64x2.mul(cosine, yi), sine, xi));
  }
  if (i === n) return;
  const last = x[i];
  x[i] = c * last - s * y[i];
  y[i] = s * last + c * y[i];
}

/** The last index of the unreduced block that starts at `first`. */
function endOfBlock(n: i32, d: F64, e: F64, first: i32): i32 {
  let i = first;
  while (i < n - 1 && abs(e[i]) > 0.5 * EPSILON * (abs(d[i]) + abs(d[i + 1]) + EPSILON)) i++;
  return i;
}

/** Chases one bulge from `last` up to `first`. */
export function sweepQl(d: F64, e: F64, first: i32, last: i32, Z: F64, stride: i32, width: i32): void {
  const ratio = (d[first + 1] - d[first]) / (2 * e[first]);
  const shift = d[first] - e[first] / (ratio + copysign(sqrt(ratio * ratio + 1), ratio));
  let pivot = d[last] - shift;
  let c: f64 = 1;
  let s: f64 = 1;
  let moved: f64 = 0; // What the last rotation took from the diagonal entry above it.
  for (let i = last - 1; i >= first; i--) {
    const bulge = s * e[i];
    const coupling = c * e[i];
    const square = bulge * bulge + pivot * pivot;
    if (square < TINY_SQUARE) {
      // The block has split here.
      d[i + 1] -= moved;
      e[i + 1] = 0;
      e[last] = 0;
      return;
    }
    const radius = sqrt(square);
    const inverse = 1 / square; // Unlike a division by the radius, this need not wait for the root.
    e[i + 1] = radius;
    s = bulge * inverse * radius;
    c = pivot * inverse * radius;
    const below = d[i + 1] - moved;
    const mixed = (d[i] - below) * s + 2 * c * coupling;
    moved = s * mixed;
    d[i + 1] = below + moved;
    pivot = c * mixed - coupling;
    rotate(width, c, s, Z.from(i * stride), Z.from((i + 1) * stride));
  }
  d[first] -= moved;
  e[first] = pivot;
  e[last] = 0;
}

/** Leaves the eigenvalues in d, in no order, and rotates the n rows of Z alike. Destroys e[0, n). */
export function diagonaliseByQl(n: i32, d: F64, e: F64, Z: F64, stride: i32, width: i32): void {
  for (let first = 0; first < n - 1; first++) {
    for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
      const last = endOfBlock(n, d, e, first);
      if (last === first) break;
      sweepQl(d, e, first, last, Z, stride, width);
    }
  }
}
