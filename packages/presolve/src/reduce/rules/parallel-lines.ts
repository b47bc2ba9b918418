import type { Lines } from "../matrix.js";
import { SAME_COEFFICIENT } from "../tolerances.js";

/** A line is compared with at most this many earlier ones of its hash, which keeps the search linear. */
const MOST_COMPARISONS = 8;

const rounded = new Float32Array(1);
const roundedBits = new Int32Array(rounded.buffer);

/** A hash that ignores the order of the entries and a common factor. Single precision hides their rounding. */
function hashOf({ start, end, index, value }: Lines, line: number): number {
  const first = start[line];
  const last = end[line];
  let lead = first;
  for (let p = first + 1; p < last; p++) if (index[p] < index[lead]) lead = p;
  const scale = 1 / value[lead];
  let hash = 0;
  for (let p = first; p < last; p++) {
    rounded[0] = value[p] * scale;
    const mixed = Math.imul(index[p] + 1, 0x9e3779b1) ^ roundedBits[0];
    const spread = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
    hash = (hash + (spread ^ (spread >>> 13))) | 0;
  }
  return hash;
}

/** The λ with line = λ·other, or 0 if there is none. `dense` is all zero before and after. */
function ratioOf(lines: Lines, line: number, other: number, dense: Float64Array): number {
  const { start, end, index, value } = lines;
  if (lines.length(line) !== lines.length(other)) return 0;
  for (let p = start[other]; p < end[other]; p++) dense[index[p]] = value[p];
  let ratio = value[start[line]] / dense[index[start[line]]];
  for (let p = start[line]; p < end[line] && ratio !== 0; p++) {
    if (!(Math.abs(value[p] - ratio * dense[index[p]]) <= SAME_COEFFICIENT * Math.abs(value[p]))) ratio = 0;
  }
  for (let p = start[other]; p < end[other]; p++) dense[index[p]] = 0;
  return ratio;
}

/** Calls `visit` for pairs with line = ratio·earlier. It may remove either of the two. Lines are `width` wide. */
export function forParallelLines(
  lines: Lines,
  width: number,
  visit: (line: number, earlier: number, ratio: number) => void,
): void {
  const count = lines.start.length;
  const mask = 2 ** (32 - Math.clz32(count)) - 1;
  const head = new Int32Array(mask + 1).fill(-1);
  const next = new Int32Array(count);
  const hashes = new Int32Array(count);
  const dense = new Float64Array(width);
  for (let line = 0; line < count; line++) {
    if (lines.length(line) === 0) continue;
    const hash = hashOf(lines, line);
    let earlier = head[hash & mask];
    for (let tries = 0; earlier >= 0 && tries < MOST_COMPARISONS && lines.length(line) > 0; tries++) {
      const ratio = hashes[earlier] === hash ? ratioOf(lines, line, earlier, dense) : 0;
      if (ratio !== 0) visit(line, earlier, ratio);
      earlier = next[earlier];
    }
    if (lines.length(line) === 0) continue;
    hashes[line] = hash;
    next[line] = head[hash & mask];
    head[hash & mask] = line;
  }
}
