// Passes over a block of balls. Centres stay as the caller gave them, and are measured from an origin on the way in:
// (p − origin) − x keeps the digits of x that p − (origin + x) would round away.
import { F64 } from "../shared/arrays";
import { addProduct, total } from "../shared/simd";

@unmanaged
export class BallBlock {
  dimension: i32;
  /** One after another. */
  centers: F64;
  /** Measured from the largest radius. */
  radii: F64;
  origin: F64;
  x: F64;
}

/** ‖(p − origin) − x‖². */
function squaredDistance(n: i32, p: F64, origin: F64, x: F64): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  let j = 0;
  for (; j + 4 <= n; j += 4) {
    const first = f64x2.sub(f64x2.sub(p.pair(j), origin.pair(j)), x.pair(j));
    const second = f64x2.sub(f64x2.sub(p.pair(j + 2), origin.pair(j + 2)), x.pair(j + 2));
    even = addProduct(even, first, first);
    odd = addProduct(odd, second, second);
  }
  if (j + 2 <= n) {
    const pair = f64x2.sub(f64x2.sub(p.pair(j), origin.pair(j)), x.pair(j));
    even = addProduct(even, pair, pair);
    j += 2;
  }
  const last = j < n ? p[j] - origin[j] - x[j] : 0;
  return total(f64x2.add(even, odd)) + last * last;
}

/**
 * The first ball of largest reach, shrink·‖pᵢ − x‖ + rᵢ, if that exceeds `record[0]`, which it then replaces; or −1.
 * Unless `bounds` is null, a ball with bounds[i] ≤ `safe` is not read, and the others get the bound
 * ‖pᵢ − x‖ + rᵢ − `travelled`.
 */
export function farthestBall(
  block: BallBlock,
  count: i32,
  shrink: f64,
  record: F64,
  bounds: F64,
  safe: f64,
  travelled: f64,
): i32 {
  const n = block.dimension;
  const centers = block.centers;
  const radii = block.radii;
  const origin = block.origin;
  const x = block.x;
  const bounded = changetype<usize>(bounds) !== 0;
  let best = record[0];
  let winner = -1;
  for (let i = 0; i < count; i++) {
    if (bounded && bounds[i] <= safe) continue;
    const distance = sqrt(inline.always(squaredDistance(n, centers.from(i * n), origin, x)));
    if (bounded) bounds[i] = distance + radii[i] - travelled;
    const reach = shrink * distance + radii[i];
    if (reach > best) {
      best = reach;
      winner = i;
    }
  }
  record[0] = best;
  return winner;
}

/** With dᵢ = pᵢ − x, writes ‖dᵢ‖, dᵢᵀa and dᵢᵀb for each ball in turn into `out`. */
export function ballRates(block: BallBlock, count: i32, a: F64, b: F64, out: F64): void {
  const n = block.dimension;
  const origin = block.origin;
  const x = block.x;
  for (let i = 0; i < count; i++) {
    const p = block.centers.from(i * n);
    let squares = f64x2.splat(0);
    let alongA = squares;
    let alongB = squares;
    let j = 0;
    for (; j + 2 <= n; j += 2) {
      const d = f64x2.sub(f64x2.sub(p.pair(j), origin.pair(j)), x.pair(j));
      squares = addProduct(squares, d, d);
      alongA = addProduct(alongA, d, a.pair(j));
      alongB = addProduct(alongB, d, b.pair(j));
    }
    const last = j < n ? p[j] - origin[j] - x[j] : 0;
    out[3 * i] = sqrt(total(squares) + last * last);
    out[3 * i + 1] = total(alongA) + last * a[n - 1];
    out[3 * i + 2] = total(alongB) + last * b[n - 1];
  }
}
