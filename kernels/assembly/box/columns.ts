// The inner step of Chubanov's Algorithm 3.1 on an n × n matrix X, each of whose columns is contiguous.
import { F64, I32 } from "../shared/arrays";
import { addProduct } from "../shared/simd";
import { axpy, dot } from "../shared/vectors";

/** The sum and the least entry of each row. Both vectors have room for an even number of entries. */
export function measureRows(n: i32, X: F64, sums: F64, least: F64): void {
  sums.clear(n);
  least.clear(n);
  for (let j = 0; j < n; j++) {
    const x = X.from(j * n);
    for (let i = 0; i < n; i += 2) {
      sums.setPair(i, f64x2.add(sums.pair(i), x.pair(i)));
      least.setPair(i, f64x2.pmin(least.pair(i), x.pair(i)));
    }
  }
}

/** Δ = max(X, ½I) − X on the given rows, with `count` entries to a column, and uⱼ ← uⱼ − ‖Δeⱼ‖². Returns min uⱼ. */
export function measureLifts(n: i32, X: F64, count: i32, rows: I32, lifts: F64, u: F64): f64 {
  let least = Infinity;
  for (let j = 0; j < n; j++) {
    let left = u[j];
    for (let t = 0; t < count; t++) {
      const short = (rows[t] === j ? 0.5 : 0) - X[j * n + rows[t]];
      const lift = 0.5 * (short + abs(short));
      lifts[j * count + t] = lift;
      left -= lift * lift;
    }
    u[j] = left;
    least = min(least, left);
  }
  return least;
}

/**
 * Each column x ← x + PΔeⱼ, and then its projection onto {gᵀx ≤ level} for a unit or zero g in the range of P.
 * uⱼ falls by `credit` times the squared distance from x + Δeⱼ to the result. `active` has room for count + 3 entries.
 */
export function projectLifts(
  n: i32,
  X: F64,
  count: i32,
  rows: I32,
  lifts: F64,
  u: F64,
  P: F64,
  g: F64,
  level: f64,
  credit: f64,
  active: I32,
  amounts: F64,
): void {
  for (let j = 0; j < n; j++) {
    const x = X.from(j * n);
    let size = 0;
    for (let t = 0; t < count; t++) {
      active[size] = rows[t];
      amounts[size] = lifts[j * count + t];
      size += <i32>(amounts[size] > 0);
    }
    for (let t = size; t < size + 3; t++) amounts[t] = 0;
    for (let t = 0; t < size; t += 4) addFour(n, P, active.from(t), amounts.from(t), x);
    // Δᵀ(Δ − PΔ), since x + Δ lies on the bounds.
    let moved: f64 = 0;
    for (let t = 0; t < size; t++) moved += amounts[t] * ((active[t] === j ? 0.5 : 0) - x[active[t]]);
    const excess = max(0, dot(n, g, x) - level);
    if (excess > 0) axpy(n, -excess, g, x);
    u[j] -= credit * (moved + excess * excess);
  }
}

/** Adds four rows of P to x in one pass. */
function addFour(n: i32, P: F64, rows: I32, amounts: F64, x: F64): void {
  const p = P.from(rows[0] * n);
  const q = P.from(rows[1] * n);
  const r = P.from(rows[2] * n);
  const s = P.from(rows[3] * n);
  const a = amounts.twice(0);
  const b = amounts.twice(1);
  const c = amounts.twice(2);
  const d = amounts.twice(3);
  // An odd n runs one entry over, into the next column.
  const next = x[n];
  for (let i = 0; i < n; i += 2) {
    const half = addProduct(addProduct(x.pair(i), a, p.pair(i)), b, q.pair(i));
    x.setPair(i, addProduct(addProduct(half, c, r.pair(i)), d, s.pair(i)));
  }
  x[n] = next;
}
