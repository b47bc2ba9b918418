// exp and log to about an ulp. The standard ones read tables, and a kernel module may have no static data.

/** For |x| ≤ 700. */
export function exponential(x: f64): f64 {
  const twos = nearest(x * Math.LOG2E);
  // ln 2 in two parts, of which the first has few enough digits for an exact product.
  const r = x - twos * 0.6931471803691238 - twos * 1.9082149292705877e-10;
  const r2 = r * r;
  const even =
    1 / 2.0 + r2 * (1 / 24.0 + r2 * (1 / 720.0 + r2 * (1 / 40320.0 + r2 * (1 / 3628800.0 + r2 / 479001600.0))));
  const odd =
    1 / 6.0 + r2 * (1 / 120.0 + r2 * (1 / 5040.0 + r2 * (1 / 362880.0 + r2 * (1 / 39916800.0 + r2 / 6227020800.0))));
  return (1 + (r + r2 * (even + r * odd))) * reinterpret<f64>((<i64>twos + 1023) << 52);
}

/** For a positive x. Below the normal numbers it stays at about −709. */
export function logarithm(x: f64): f64 {
  const bits = reinterpret<i64>(x);
  const twos = (bits - reinterpret<i64>(0.5 * Math.SQRT2)) >> 52;
  const mantissa = reinterpret<f64>(bits - (twos << 52));
  // log m = 2·atanh s, with |s| < 0.172.
  const s = (mantissa - 1) / (mantissa + 1);
  const q = s * s;
  const tail = 1 / 11.0 + q * (1 / 13.0 + q * (1 / 15.0 + q * (1 / 17.0 + q * (1 / 19.0))));
  const series = 1 / 3.0 + q * (1 / 5.0 + q * (1 / 7.0 + q * (1 / 9.0 + q * tail)));
  return <f64>twos * Math.LN2 + 2 * (s + s * q * series);
}
