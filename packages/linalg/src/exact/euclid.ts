import { bitLength } from "./integers.js";

/** A unimodular matrix, by rows. */
type Matrix = readonly [bigint, bigint, bigint, bigint];

/** (a, b) with a ≥ b ≥ 0, which is `matrix` times the pair that the descent began with. */
interface Descent {
  a: bigint;
  b: bigint;
  matrix: Matrix;
}

const IDENTITY: Matrix = [1n, 0n, 0n, 1n];
/** The leading bits of a pair decide the quotients that remove half as many. Doubles hold 52. */
const LEHMER_BITS = 26;
/** Below this many bits in a stride, recursion costs more than it saves. */
const RECURSION_BITS = 128;

/** The bit length of a > 0, or one more, given that it is at most `bound`. Reads only the leading words. */
function lengthBelow(a: bigint, bound: number): number {
  for (let shift = bound - 960; ; shift -= 960) {
    const top = Number(shift > 0 ? a >> BigInt(shift) : a);
    if (top > 0) return Math.max(shift, 0) + Math.floor(Math.log2(top)) + 1;
  }
}

/** The steps of Euclid's algorithm that take y down to `floor`. */
function stepsInDoubles(x: number, y: number, floor: number): Matrix {
  let [p, q, r, s] = [1, 0, 0, 1];
  while (y >= floor) {
    const quotient = Math.floor(x / y);
    const remainder = x - quotient * y;
    const nextR = p - quotient * r;
    const nextS = q - quotient * s;
    x = y;
    y = remainder;
    p = r;
    q = s;
    r = nextR;
    s = nextS;
  }
  return [BigInt(p), BigInt(q), BigInt(r), BigInt(s)];
}

/**
 * Euclid's algorithm until b < 2^bits, with the quotients guessed from leading bits: recursively on long numbers, as in
 * the half-gcd, and in doubles on short ones, after Lehmer. A wrong guess is still unimodular, so it needs no undoing.
 */
export function descend(a: bigint, b: bigint, length: number, bits: number, tracks: boolean): Descent {
  const floor = 1n << BigInt(bits);
  let matrix = IDENTITY;
  while (b >= floor) {
    length = lengthBelow(a, length + 1);
    const stride = Math.min(length - bits, length >> 2);
    const kept = stride < RECURSION_BITS ? 2 * LEHMER_BITS : 2 * stride;
    const shift = Math.max(length - kept, 0);
    const [x, y] = [a >> BigInt(shift), b >> BigInt(shift)];
    let [p, q, r, s] =
      stride < RECURSION_BITS
        ? stepsInDoubles(Number(x), Number(y), 2 ** Math.max(LEHMER_BITS, bits - shift))
        : descend(x, y, kept, stride, true).matrix;
    let [c, d] = [p * a + q * b, r * a + s * b];
    if (c < 0n) [c, p, q] = [-c, -p, -q];
    if (d < 0n) [d, r, s] = [-d, -r, -s];
    if (c < d) [c, d, p, q, r, s] = [d, c, r, s, p, q];
    if (d >= b || c > a) {
      const quotient = a / b;
      [c, d, p, q, r, s] = [b, a - quotient * b, 0n, 1n, 1n, -quotient];
    }
    [a, b] = [c, d];
    if (!tracks) continue;
    const [e, f, g, h] = matrix;
    matrix = matrix === IDENTITY ? [p, q, r, s] : [p * e + q * g, p * f + q * h, r * e + s * g, r * f + s * h];
  }
  return { a, b, matrix };
}

/**
 * A pair (p, q) with p ≡ q·residue, |p| < 2^bits and q > 0, for 0 ≤ residue < modulus. If some such pair has
 * 2^bits·q far below the modulus, it is the one found.
 */
export function reconstruct(residue: bigint, modulus: bigint, bits: number): [bigint, bigint] {
  const { b, matrix } = descend(modulus, residue, bitLength(modulus), bits, true);
  return matrix[3] < 0n ? [-b, -matrix[3]] : [b, matrix[3]];
}
