import { Heap, integerKernels } from "@opt/kernels";
import { descend } from "./euclid.js";
import { abs } from "./integers.js";

const SAFE = 1n << 53n;
/** Between these, the kernel's quadratic loop beats BigInt, whose every operation allocates. */
const KERNEL_FROM = 1n << 96n;
const KERNEL_BITS = 400_000;

function writeLimbs(hex: string, memory: Int32Array, first: number): void {
  for (let end = hex.length, k = first; end > 0; end -= 8) {
    let limb = 0;
    for (let p = Math.max(0, end - 8); p < end; p++) {
      const code = hex.charCodeAt(p);
      limb = (limb << 4) | ((code & 15) + 9 * (code >> 6));
    }
    memory[k++] = limb;
  }
}

function readLimbs(memory: Int32Array, first: number, length: number): bigint {
  if (length <= 2) return (BigInt(length > 1 ? memory[first + 1] >>> 0 : 0) << 32n) | BigInt(memory[first] >>> 0);
  const half = length >> 1;
  return (readLimbs(memory, first + half, length - half) << BigInt(32 * half)) | readLimbs(memory, first, half);
}

/** A pair with the same gcd as a ≥ b, and usually far shorter. */
function shorten(a: bigint, b: bigint): [bigint, bigint] {
  const hex = a.toString(16);
  if (4 * hex.length > KERNEL_BITS) {
    const shorter = descend(a, b, 4 * hex.length, KERNEL_BITS - 64, false);
    return [shorter.a, shorter.b];
  }
  return Heap.temporary((heap) => {
    const limbs = Math.ceil(hex.length / 8);
    const [first, second] = [heap.i32(limbs), heap.i32(limbs)];
    writeLimbs(hex, heap.integers, first >>> 2);
    writeLimbs(b.toString(16), heap.integers, second >>> 2);
    const length = heap.kernels(integerKernels).shortenPair(first, second, limbs);
    return [readLimbs(heap.integers, first >>> 2, length), readLimbs(heap.integers, second >>> 2, length)];
  });
}

/** The greatest common divisor, which is never negative. */
export function gcd(first: bigint, second: bigint): bigint {
  let a = abs(first);
  let b = abs(second);
  if (a < b) [a, b] = [b, a];
  while (b >= SAFE) {
    const rest = a % b;
    a = b;
    b = rest;
    if (b >= KERNEL_FROM) [a, b] = shorten(a, b);
  }
  if (b <= 1n) return b === 0n ? a : 1n;
  let x = Number(b);
  let y = Number(a % b);
  while (y > 0) {
    const remainder = x % y;
    x = y;
    y = remainder;
  }
  return BigInt(x);
}

/** The least common multiple of two positive integers. */
export function lcm(a: bigint, b: bigint): bigint {
  return b === 1n || a === b ? a : a * (b / gcd(a, b));
}

/** A divisor this long is worth the products that may spare its gcds. */
const BATCH_FROM = 1n << 4000n;
const BATCH = 8;

/**
 * gcd(value, d) for each value. A batch's product has every factor that a member shares with d, so where d is long and
 * those are few, one long gcd serves the whole batch. After a batch that gains nothing, ever more values go singly.
 */
export function gcdsWith(values: readonly bigint[], d: bigint): bigint[] {
  const gcds = values.map(() => d);
  const places = [...values.keys()].filter((k) => values[k] !== 0n);
  for (let [start, pause, wait] = [0, 1, 0]; start < places.length; start += BATCH) {
    const batch = places.slice(start, start + BATCH);
    let shared = d;
    if (d >= BATCH_FROM && wait-- <= 0) {
      shared = gcd(
        batch.reduce((product, k) => (product * values[k]) % d, 1n),
        d,
      );
      pause = shared > d / shared ? 2 * pause : 1;
      wait = pause - 1;
    }
    for (const k of batch) gcds[k] = gcd(values[k], shared);
  }
  return gcds;
}
