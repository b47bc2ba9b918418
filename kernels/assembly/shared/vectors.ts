import { F64 } from "./arrays";
import { addProduct, high, low, total } from "./simd";

/** xᵀy. */
export function dot(n: i32, x: F64, y: F64): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  let i = 0;
  for (; i + 4 <= n; i += 4) {
    even = addProduct(even, x.pair(i), y.pair(i));
    odd = addProduct(odd, x.pair(i + 2), y.pair(i + 2));
  }
  let sum = total(f64x2.add(even, odd));
  for (; i < n; i++) sum += x[i] * y[i];
  return sum;
}

/** y ← y + αx. */
export function axpy(n: i32, alpha: f64, x: F64, y: F64): void {
  const a = f64x2.splat(alpha);
  let i = 0;
  for (; i + 2 <= n; i += 2) y.setPair(i, addProduct(y.pair(i), a, x.pair(i)));
  if (i < n) y[i] += alpha * x[i];
}

/** out ← αx + βy. `out` may be x or y. */
export function combine(n: i32, alpha: f64, x: F64, beta: f64, y: F64, out: F64): void {
  const a = f64x2.splat(alpha);
  const b = f64x2.splat(beta);
  let i = 0;
  for (; i + 2 <= n; i += 2) out.setPair(i, addProduct(f64x2.mul(a, x.pair(i)), b, y.pair(i)));
  if (i < n) out[i] = alpha * x[i] + beta * y[i];
}

/** out ← x∘y. `out` may be x or y. */
export function multiplyEach(n: i32, x: F64, y: F64, out: F64): void {
  let i = 0;
  for (; i + 2 <= n; i += 2) out.setPair(i, f64x2.mul(x.pair(i), y.pair(i)));
  if (i < n) out[i] = x[i] * y[i];
}

/** y ← x. */
export function copy(n: i32, x: F64, y: F64): void {
  y.copy(x, n);
}

/** x ← (value, …, value). */
export function fill(n: i32, value: f64, x: F64): void {
  for (let i = 0; i < n; i++) x[i] = value;
}

export function clearBytes(start: i32, count: i32): void {
  memory.fill(<usize>start, 0, <usize>count);
}

/** ‖x‖∞, or NaN if an entry is not finite. */
export function maxNorm(n: i32, x: F64): f64 {
  let largest = f64x2.splat(0);
  let poison = largest; // Σ 0·xᵢ, since the quick maximum passes over NaN
  let i = 0;
  for (; i + 2 <= n; i += 2) {
    const pair = x.pair(i);
    largest = f64x2.pmax(largest, f64x2.abs(pair));
    poison = f64x2.add(poison, f64x2.sub(pair, pair));
  }
  const last = i < n ? x[i] : 0;
  return max(max(low(largest), high(largest)), abs(last)) + total(poison) + (last - last);
}
