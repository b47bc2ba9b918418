export function abs(a: bigint): bigint {
  return a < 0n ? -a : a;
}

/** The number of binary digits of |a|; 0 for 0. */
export function bitLength(a: bigint): number {
  const size = Math.abs(Number(a));
  if (size < 2 ** 32) return 32 - Math.clz32(size);
  if (size < 2 ** 53) return 64 - Math.clz32(size / 2 ** 32);
  const digits = abs(a).toString(16);
  return 4 * digits.length + 28 - Math.clz32(Number.parseInt(digits[0], 16));
}

/** The double nearest to p/q for q > 0, ties to even. The fraction need not be in lowest terms. */
export function quotientToNumber(p: bigint, q: bigint): number {
  const [top, bottom] = [Number(p), Number(q)];
  if (top === 0) return 0;
  if (Math.abs(top) < 2 ** 53 && bottom < 2 ** 53) return top / bottom;
  // |p/q|·2^shift has 55 or 56 whole bits, or fewer where the result is subnormal: at least two more than are kept.
  const shift = Math.min(55 - bitLength(p) + bitLength(q), 1076);
  const [dividend, divisor] = shift < 0 ? [abs(p), q << BigInt(-shift)] : [abs(p) << BigInt(shift), q];
  const whole = dividend / divisor;
  const dropped = Math.max(bitLength(whole) - 53, 2);
  const half = 1n << BigInt(dropped - 1);
  const rest = whole & (2n * half - 1n);
  let kept = whole >> BigInt(dropped);
  if (rest > half || (rest === half && (kept % 2n === 1n || whole * divisor !== dividend))) kept++;
  return Math.sign(top) * Number(kept) * 2 ** (dropped - shift);
}
