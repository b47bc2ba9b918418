// Dense tables whose rows are padded to an even length, and whose row counts are padded likewise.

import { F64 } from "../shared/arrays";
import { addProduct, total } from "../shared/simd";

/**
 * out[r][k] ← base[r][k] + rowWeights[r]·weights[k]·table[k][r], for a few rows r of length n. Taking several at once
 * uses each cache line of `table` whole. Its rows lie `stride` apart.
 */
export function addTransposed(
  rows: i32,
  n: i32,
  base: F64,
  rowWeights: F64,
  weights: F64,
  table: F64,
  stride: i32,
  out: F64,
): void {
  for (let k = 0; k < n; k += 2) {
    const upper = table.from(k * stride);
    const lower = upper.from(stride);
    const weight = weights.pair(k);
    for (let r = 0, at = k; r < rows; r += 2, at += 2 * n) {
      const a = f64x2.mul(upper.pair(r), rowWeights.pair(r));
      const b = f64x2.mul(lower.pair(r), rowWeights.pair(r));
      out.setPair(at, addProduct(base.pair(at), weight, v128.shuffle<f64>(a, b, 0, 2)));
      out.setPair(at + n, addProduct(base.pair(at + n), weight, v128.shuffle<f64>(a, b, 1, 3)));
    }
  }
}

/** Returns ⟨costs, shares⟩, in which ∞·0 is 0, and sets peaks ← max(peaks, shares). */
export function chargeShares(n: i32, costs: F64, shares: F64, peaks: F64): f64 {
  const zero = f64x2.splat(0);
  let sum = zero;
  for (let k = 0; k < n; k += 2) {
    const share = shares.pair(k);
    sum = addProduct(sum, share, v128.and(costs.pair(k), f64x2.gt(share, zero)));
    peaks.setPair(k, f64x2.pmax(peaks.pair(k), share));
  }
  return total(sum);
}
