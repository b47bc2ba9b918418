import { I32 } from "../shared/arrays";

function limb(a: I32, i: i32): i64 {
  return <i64>a[i] & 0xffffffff;
}

/** The 62 bits of a from limb `top` down, once its leading `zeros` are shifted out. */
function leading(a: I32, top: i32, zeros: i32): i64 {
  const high = (limb(a, top) << 32) | limb(a, top - 1);
  return ((high << (<i64>zeros)) | (limb(a, top - 2) >>> <i64>(32 - zeros))) >>> 2;
}

/**
 * Lehmer's form of Euclid's algorithm, in place on a ≥ b with `length` limbs of 32 bits, lowest first, of which
 * a uses all. It returns the length of a when that is down to two limbs, or when the leading bits decide no quotient
 * and a long division is due.
 */
export function shortenPair(a: I32, b: I32, length: i32): i32 {
  while (length > 2) {
    const zeros = clz(a[length - 1]);
    let x = leading(a, length - 1, zeros);
    let y = leading(b, length - 1, zeros);
    let p: i64 = 1;
    let q: i64 = 0;
    let r: i64 = 0;
    let s: i64 = 1;
    while (y > 0) {
      const quotient = x / y;
      const remainder = x - quotient * y;
      const nextR = p - quotient * r;
      const nextS = q - quotient * s;
      // Jebelean's conditions, under which the quotient is also that of the whole numbers. They keep |s| below 2³¹.
      if (remainder < abs(nextS) || y - remainder < abs(nextS - s)) break;
      x = y;
      y = remainder;
      p = r;
      q = s;
      r = nextR;
      s = nextS;
    }
    if (q === 0) return length;
    let first: i64 = 0;
    let second: i64 = 0;
    for (let i = 0; i < length; i++) {
      const u = limb(a, i);
      const v = limb(b, i);
      first = (first >> 32) + p * u + q * v;
      second = (second >> 32) + r * u + s * v;
      a[i] = <i32>first;
      b[i] = <i32>second;
    }
    while (a[length - 1] === 0) length--;
  }
  return length;
}
