// Residues modulo a prime below 2²⁶ are held in doubles, between −p/2 and p/2, so that a product is at most 2⁵⁰.

/** A sum that passes this is reduced before the next product joins it, and so stays exact. */
export const SUM_LIMIT = 2 ** 52;

/** The largest prime below `bound`. */
export function primeBelow(bound = 2 ** 26): number {
  for (let candidate = bound - 1 - (bound % 2); ; candidate -= 2) {
    let divisor = 3;
    while (divisor * divisor <= candidate && candidate % divisor !== 0) divisor += 2;
    if (divisor * divisor > candidate) return candidate;
  }
}

export const FIRST_PRIME = 2 ** 26 - 5;

/** The residue nearest zero, for |a| < 2⁵³ − p. */
export function reduce(a: number, prime: number): number {
  return a - prime * Math.floor(a / prime + 0.5);
}

export function residueOf(a: bigint, prime: number): number {
  const near = Number(a);
  return reduce(Math.abs(near) <= SUM_LIMIT ? near : Number(a % BigInt(prime)), prime);
}

export function invert(a: number, prime: number): number {
  let [x, y, s, t] = [prime, a < 0 ? a + prime : a, 0, 1];
  while (y > 1) {
    const quotient = Math.floor(x / y);
    const remainder = x - quotient * y;
    const cofactor = s - quotient * t;
    x = y;
    y = remainder;
    s = t;
    t = cofactor;
  }
  return reduce(t, prime);
}

/** The digits of `a` in base p, lowest first, each between −p/2 and p/2. Zero has none. */
export function digitsOf(a: bigint, prime: number): number[] {
  const digits: number[] = [];
  let near = Number(a);
  for (let rest = a; Math.abs(near) > SUM_LIMIT; near = Number(rest)) {
    const digit = residueOf(rest, prime);
    digits.push(digit);
    rest = (rest - BigInt(digit)) / BigInt(prime);
  }
  while (near !== 0) {
    const digit = reduce(near, prime);
    digits.push(digit);
    near = (near - digit) / prime;
  }
  return digits;
}

/** Turns digits in base p into integers by halving, so that the work is in few, long multiplications. */
export class Radix {
  /** p², p⁴, p⁸, … */
  private readonly squares: bigint[];

  constructor(private readonly prime: number) {
    this.squares = [BigInt(prime) ** 2n];
  }

  /** Σ digits[t]·pᵗ over t < count. */
  assemble(digits: Float64Array, count: number): bigint {
    const { prime, squares } = this;
    while (count > 0 && digits[count - 1] === 0) count--;
    const parts: bigint[] = [];
    for (let t = 0; t < count; t += 2)
      parts.push(BigInt(t + 1 < count ? digits[t] + prime * digits[t + 1] : digits[t]));
    for (let level = 0, length = parts.length; length > 1; level++, length = (length + 1) >> 1) {
      squares[level] ??= squares[level - 1] ** 2n;
      for (let k = 0; k < length; k += 2) {
        parts[k >> 1] = k + 1 < length ? parts[k] + squares[level] * parts[k + 1] : parts[k];
      }
    }
    return parts[0] ?? 0n;
  }
}
