import { abs, bitLength } from "@opt/linalg/exact/internal";

/** log₂|a| to the precision of a double, whatever the size of a. `length` is a guess at it that saves time. */
export function log2(a: bigint, length = 0): number {
  const shift = Math.max(0, length - 500);
  const top = Math.abs(Number(a >> BigInt(shift)));
  if (top < Infinity && (shift === 0 || top > 2 ** 53)) return Math.log2(top) + shift;
  const dropped = Math.max(0, bitLength(a) - 64);
  return Math.log2(Number(abs(a) >> BigInt(dropped))) + dropped;
}

/** Of the finite entries; 0 if there is none. */
export function median(values: readonly number[]): number {
  const sorted = new Float64Array(values.filter(Number.isFinite)).sort();
  return sorted[sorted.length >> 1] ?? 0;
}
