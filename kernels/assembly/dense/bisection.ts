// The smallest eigenvalue of a tridiagonal matrix T: x lies below it exactly when every pivot of T − xI is positive.
import { F64 } from "../shared/arrays";
import { EPSILON } from "./numbers";

/** How many of the four points start + step, …, start + 4·step lie below the spectrum. They share one pass. */
function countBelow(n: i32, d: F64, e: F64, start: f64, step: f64): i32 {
  const near = f64x2(start + step, start + 2 * step);
  const far = f64x2(start + 3 * step, start + 4 * step);
  const zero = f64x2.splat(0);
  let nearPivot = f64x2.sub(d.twice(0), near);
  let farPivot = f64x2.sub(d.twice(0), far);
  let nearBelow = f64x2.gt(nearPivot, zero);
  let farBelow = f64x2.gt(farPivot, zero);
  for (let i = 1; i < n; i++) {
    const square = f64x2.splat(e[i - 1] * e[i - 1]);
    nearPivot = f64x2.sub(f64x2.sub(d.twice(i), near), f64x2.div(square, nearPivot));
    farPivot = f64x2.sub(f64x2.sub(d.twice(i), far), f64x2.div(square, farPivot));
    nearBelow = v128.and(nearBelow, f64x2.gt(nearPivot, zero));
    farBelow = v128.and(farBelow, f64x2.gt(farPivot, zero));
  }
  return popcnt(i64x2.bitmask(nearBelow)) + popcnt(i64x2.bitmask(farBelow));
}

/** The lower end of a bracket of width tolerance·max(unit, |λ|), or as narrow as rounding allows. ‖T‖ is about 1. */
export function smallestOfTridiagonal(n: i32, d: F64, e: F64, tolerance: f64, unit: f64): f64 {
  let lower = Infinity;
  let upper = Infinity;
  for (let i = 0; i < n; i++) {
    const radius = (i > 0 ? abs(e[i - 1]) : 0) + (i < n - 1 ? abs(e[i]) : 0);
    lower = min(lower, d[i] - radius);
    upper = min(upper, d[i]);
  }
  let width = upper - lower;
  while (width > 0.125 * EPSILON && width > tolerance * max(unit, abs(lower) - width)) {
    width *= 0.2;
    lower += width * countBelow(n, d, e, lower, width);
  }
  return lower;
}
