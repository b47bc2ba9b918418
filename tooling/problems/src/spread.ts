import { dot, list, times, transposeTimes } from "./dense.js";
import type { Random } from "./random.js";

/**
 * Ax = b, x ≥ 0 with a planted, strictly complementary vertex, whose first A.length columns are basic. Its positive
 * entries of x and s, and so b and c, spread evenly in the logarithm over that many orders of magnitude.
 * With `levels`, they gather at that many sizes.
 */
export function spreadLp(random: Random, A: number[][], orders: number, levels = Infinity) {
  const [rows, columns] = [A.length, A[0].length];
  const magnitudes = (count: number): number[] => {
    const sizes = Math.min(levels, count);
    const exponent = (k: number): number => orders * ((k % sizes) / (sizes - 1) - 0.5);
    return random.permutation(count).map((k) => (1 + random.uniform()) * 10 ** exponent(k));
  };
  const x = [...magnitudes(rows), ...list(columns - rows, () => 0)];
  const s = [...list(rows, () => 0), ...magnitudes(columns - rows)];
  const y = magnitudes(rows).map((size) => size * random.nonzero(1));
  const b = times(A, x);
  const c = transposeTimes(A, y, columns).map((entry, j) => entry + s[j]);
  return { problem: { c, A, rowLower: b, rowUpper: b, lower: 0 }, objective: dot(c, x) };
}
