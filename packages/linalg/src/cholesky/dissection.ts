import { Arena, Cut, Dissection, type Heap, i32At, orderingKernels } from "@opt/kernels";
import type { Pattern } from "./ordering.js";

/** A part this small is left to the greedy ordering, and so is one that has no separator below this share of it. */
const [SMALL_PART, POOR_SEPARATOR] = [120, 0.45];
/** The first separators cost the most flops, so they get more attempts. */
const attemptsFor = (share: number): number => (share > 0.7 ? 3 : share > 0.2 ? 2 : 1);

/**
 * The nodes of the nested separators, from the innermost to the outermost. Returns nothing as soon as their dense
 * blocks alone would take more than `ceiling` flops.
 */
export function findSeparators(
  heap: Heap,
  { size, entries, start, index, watch }: Pattern,
  ceiling: number,
): Int32Array | undefined {
  const identity = new Int32Array(size).map((_, k) => k);
  const room = 8 * entries + 16 * size + 1024;
  const [top, part, nodes] = [heap.i32(room), heap.i32(3), heap.i32(identity)];
  const [queue, place, gain, log] = [1, 1, 1, 2].map((times) => heap.i32(times * size + 1));
  const dissection = heap.record(Dissection, {
    start,
    index,
    nodes,
    place: heap.i32(identity),
    arena: heap.record(Arena, { top, end: i32At(top, room), seed: 1 }),
    cut: heap.record(Cut, { part, queue, queued: 0, place, gain, log }),
  });
  const { dissect } = heap.kernels(orderingKernels);
  const isSeparator = new Uint8Array(size);
  const parts = [[0, size]];
  let flops = 0;
  for (const [from, count] of parts) {
    if (count <= SMALL_PART) continue;
    dissect(dissection, from, count, attemptsFor(count / size));
    const [first, second, separator] = heap.viewI32(part, 3);
    if (separator > POOR_SEPARATOR * count || 20 * Math.min(first, second) < count) continue;
    flops += separator ** 3 / 3;
    if (flops > ceiling) return undefined;
    watch?.(0);
    isSeparator.fill(1, from + first + second, from + count);
    parts.push([from, first], [from + first, second]);
  }
  return parts.length > 1 ? heap.viewI32(nodes, size).filter((_, k) => isSeparator[k]) : undefined;
}
