// In a conic standard form each entry has a side, +1 or −1, which says whether it belongs to the primal or the dual.
import { F64 } from "../shared/arrays";

/** xᵀy over one side. */
export function dotOnSide(n: i32, x: F64, y: F64, sides: F64, side: f64): f64 {
  let sum: f64 = 0;
  for (let i = 0; i < n; i++) if (sides[i] === side) sum += x[i] * y[i];
  return sum;
}

/** ‖x‖∞ over one side. */
export function maxNormOnSide(n: i32, x: F64, sides: F64, side: f64): f64 {
  let largest: f64 = 0;
  for (let i = 0; i < n; i++) if (sides[i] === side && !(abs(x[i]) <= largest)) largest = max(largest, abs(x[i]));
  return largest;
}

export function fillBySide(n: i32, sides: F64, positive: f64, negative: f64, out: F64): void {
  for (let i = 0; i < n; i++) out[i] = sides[i] > 0 ? positive : negative;
}
