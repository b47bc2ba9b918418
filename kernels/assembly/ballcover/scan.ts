// Passes over a block of balls. Centres stay as the caller gave them, and are measured from an origin on the way in:
// (p − origin) − x keeps the digits of x that p − (origin + x) would round away.
import { F64, I32 } from "../shared/arrays";
import { addProduct, high, low, total } from "../shared/simd";

@unmanaged
export class BallBlock {
  dimension: i32;
  /** One after another. */
  centers: F64;
  /** Measured from the largest radius. */
  radii: F64;
  origin: F64;
  x: F64;
  /** The reach of a ball is shrink·‖p − x‖ + r. One entry: the largest so far, which a ball must exceed to win. */
  record: F64;
}

/** By the triangle inequality, ball i reaches no further than reaches[i] + drifts[passes[i]]. */
@unmanaged
export class ReachBounds {
  /** ‖p − x‖ + r when the ball was last measured. */
  reaches: F64;
  /** The pass that measured it. */
  passes: I32;
  /** How far x now is from where it was in each pass. */
  drifts: F64;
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

/** `farthestBall` for the first `count` balls, an even number, in the plane: one ball to a lane. */
function farthestInPlane(block: BallBlock, count: i32, shrink: f64): i32 {
  const centers = block.centers;
  const radii = block.radii;
  const origin = block.origin.pair(0);
  const x = block.x.pair(0);
  const shrinks = f64x2.splat(shrink);
  let best = block.record.twice(0);
  let winner = -1;
  for (let i = 0; i < count; i += 2) {
    let first = f64x2.sub(f64x2.sub(centers.pair(2 * i), origin), x);
    let second = f64x2.sub(f64x2.sub(centers.pair(2 * i + 2), origin), x);
    first = f64x2.mul(first, first);
    second = f64x2.mul(second, second);
    const squares = f64x2.add(f64x2.shuffle(first, second, 0, 2), f64x2.shuffle(first, second, 1, 3));
    // Comparing squares keeps the root off the usual path.
    const room = f64x2.pmax(f64x2.sub(best, radii.pair(i)), f64x2.splat(0));
    if (i64x2.all_true(f64x2.lt(squares, f64x2.mul(room, room)))) continue;
    const reaches = addProduct(radii.pair(i), shrinks, f64x2.sqrt(squares));
    const reach = max(low(reaches), high(reaches));
    if (reach <= low(best)) continue;
    best = f64x2.splat(reach);
    winner = low(reaches) === reach ? i : i + 1;
  }
  block.record[0] = low(best);
  return winner;
}

/** The first ball of largest reach, if that beats the record, which it then replaces; or −1. */
export function farthestBall(block: BallBlock, count: i32, shrink: f64): i32 {
  const n = block.dimension;
  const centers = block.centers;
  const radii = block.radii;
  const origin = block.origin;
  const x = block.x;
  const paired = n === 2 ? count & ~1 : 0;
  let winner = paired > 0 ? farthestInPlane(block, paired, shrink) : -1;
  let best = block.record[0];
  for (let i = paired; i < count; i++) {
    const reach = shrink * sqrt(inline.always(squaredDistance(n, centers.from(i * n), origin, x))) + radii[i];
    if (reach > best) {
      best = reach;
      winner = i;
    }
  }
  block.record[0] = best;
  return winner;
}

/** Lists those of the `count` balls from `first` on whose bound is above `safe`, counting from `first`. */
export function listContenders(bounds: ReachBounds, first: i32, count: i32, safe: f64, list: I32): i32 {
  const reaches = bounds.reaches.from(first);
  const passes = bounds.passes.from(first);
  const drifts = bounds.drifts;
  let length = 0;
  for (let i = 0; i < count; i++) {
    list[length] = i;
    length += i32(reaches[i] + drifts[passes[i]] > safe);
  }
  return length;
}

/** `farthestBall` among the listed balls of the block that starts at ball `first`. It renews their bounds. */
export function farthestContender(
  block: BallBlock,
  list: I32,
  length: i32,
  shrink: f64,
  bounds: ReachBounds,
  first: i32,
  pass: i32,
): i32 {
  const n = block.dimension;
  const centers = block.centers;
  const origin = block.origin;
  const x = block.x;
  let winner = -1;
  for (let k = 0; k < length; k++) {
    const i = list[k];
    const distance = sqrt(inline.always(squaredDistance(n, centers.from(i * n), origin, x)));
    bounds.reaches[first + i] = distance + block.radii[i];
    bounds.passes[first + i] = pass;
    const reach = shrink * distance + block.radii[i];
    if (reach > block.record[0]) {
      block.record[0] = reach;
      winner = i;
    }
  }
  return winner;
}

/** Restates every bound as if it dated from pass 0 at the present x. */
export function foldBounds(bounds: ReachBounds, count: i32): void {
  for (let i = 0; i < count; i++) {
    bounds.reaches[i] += bounds.drifts[bounds.passes[i]];
    bounds.passes[i] = 0;
  }
}

/** With dᵢ = pᵢ − x, writes ‖dᵢ‖, dᵢᵀa and dᵢᵀb for each ball from `first` on into `out`. */
export function ballRates(block: BallBlock, first: i32, count: i32, a: F64, b: F64, out: F64): void {
  const n = block.dimension;
  const origin = block.origin;
  const x = block.x;
  for (let i = 0; i < count; i++) {
    const p = block.centers.from((first + i) * n);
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
