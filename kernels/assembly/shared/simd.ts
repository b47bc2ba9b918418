/** sum + a·b in each lane. The loader fuses it where the host can, and knows it by the order of its operands. */
export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), sum);
}

/** sum − a·b in each lane. */
export function subtractProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.sub(sum, f64x2.mul(a, b));
}

export function low(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0);
}

export function high(pair: v128): f64 {
  return f64x2.extract_lane(pair, 1);
}

export function total(pair: v128): f64 {
  return low(pair) + high(pair);
}
