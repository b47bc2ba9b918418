import {
  Elimination,
  type Heap,
  type I32,
  LimitError,
  MAX_HEAP_BYTES,
  orderingKernels,
  QuotientGraph,
  type Ref,
} from "@opt/kernels";
import { findSeparators } from "./dissection.js";

/** The pattern of a symmetric matrix in the heap, with both triangles. The diagonal may be there or not. */
export interface Pattern {
  size: number;
  entries: number;
  start: I32;
  index: I32;
  /** Hears lower bounds on the factorisation's flops as the ordering finds them. It may throw, to abandon the work. */
  watch?: (flops: number) => void;
}

/** A rule for the elimination order, or the order itself. "auto" tries more rules the dearer the factorisation is. */
export type Ordering = "auto" | "minimum-degree" | "minimum-fill" | "nested-dissection" | "natural" | Int32Array;

/** An elimination order with its tree and column counts, in the heap. */
export interface Tree {
  record: Ref<Elimination>;
  fields: Elimination;
  /** Of L, the diagonal included. */
  nonzeros: number;
  flops: number;
}

/** V8 optimises WebAssembly between calls, so a long job is cut into many. */
const PIVOTS_PER_CALL = 256;

/** An ordering costs about as much as this many flops of factorisation for each entry of the pattern. */
const FLOPS_PER_ORDERED_ENTRY = 1000;

/** The nodes of `last` end the order, as they come. The others see them as neighbours all the same. */
function orderGreedily(
  heap: Heap,
  { size, entries, start, index, watch }: Pattern,
  byFill: boolean,
  order: I32,
  last: Int32Array,
): void {
  const kernels = heap.kernels(orderingKernels);
  const poolSize = Math.ceil(1.25 * entries) + 3 * size;
  const perNode = (): I32 => heap.i32(size + 1);
  const waits = perNode();
  for (const node of last) heap.integers[(waits >>> 2) + node] = 1;
  heap.viewI32(order, size).set(last, size - last.length);
  const graph = heap.record(QuotientGraph, {
    size,
    byFill: Number(byFill),
    waits,
    places: size - last.length,
    pool: heap.i32(poolSize),
    poolSize,
    poolUsed: 0,
    listStart: perNode(),
    listLength: perNode(),
    elementCount: perNode(),
    weight: perNode(),
    degree: perNode(),
    outside: perNode(),
    stamp: 0,
    heaviest: 0,
    rank: perNode(),
    firstOfRank: perNode(),
    next: perNode(),
    previous: perNode(),
    lowestRank: 0,
    firstOfHash: perNode(),
    nextMember: perNode(),
    order,
    ordered: 0,
    remaining: 0,
  });
  kernels.loadGraph(graph, start, index, Math.max(16, 10 * Math.sqrt(size), (4 * entries) / (size || 1)));
  while (kernels.eliminate(graph, PIVOTS_PER_CALL)) {
    const clique = kernels.largestClique(graph);
    if (4 * clique ** 2 > MAX_HEAP_BYTES) {
      throw new LimitError(`the Cholesky factor has a dense block of order ${clique} or more, over the limit of 4 GiB`);
    }
    watch?.(clique ** 3 / 3);
  }
}

function buildTree(
  heap: Heap,
  pattern: Pattern,
  ordering: Exclude<Ordering, "auto">,
  last: Int32Array = new Int32Array(0),
): Tree {
  const { size, start, index } = pattern;
  const order = heap.i32(size);
  if (ordering === "natural") heap.viewI32(order, size).set(new Int32Array(size).map((_, k) => k));
  else if (typeof ordering !== "string") heap.viewI32(order, size).set(ordering);
  else heap.scratch(() => orderGreedily(heap, pattern, ordering !== "minimum-degree", order, last));

  const [position, parent, count, work] = [1, 1, 1, 4].map((times) => heap.i32(times * size));
  const fields = { size, start, index, order, position, parent, count, work };
  const record = heap.record(Elimination, fields);
  heap.kernels(orderingKernels).analyseOrder(record);
  let nonzeros = 0;
  let flops = 0;
  const counts = heap.viewI32(count, size);
  for (let k = 0; k < size; k++) {
    nonzeros += counts[k];
    flops += counts[k] * counts[k];
  }
  return { record, fields, nonzeros, flops };
}

function dissected(heap: Heap, pattern: Pattern, ceiling: number): Tree | undefined {
  const separators = heap.scratch(() => findSeparators(heap, pattern, ceiling));
  return separators && buildTree(heap, pattern, "nested-dissection", separators);
}

/** The tree, unless a limit on memory is met on the way. */
function ifItFits(build: () => Tree | undefined): Tree | undefined {
  try {
    return build();
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

/** `factorisations` is how many will share the order, which says how much a better one is worth. */
export function orderPattern(heap: Heap, pattern: Pattern, ordering: Ordering, factorisations: number): Tree {
  if (ordering === "nested-dissection")
    return dissected(heap, pattern, Infinity) ?? buildTree(heap, pattern, "minimum-fill");
  if (ordering !== "auto") return buildTree(heap, pattern, ordering);
  let best = buildTree(heap, pattern, "minimum-fill");
  const consider = (orderings: number, build: () => Tree | undefined): void => {
    if (factorisations * best.flops < orderings * FLOPS_PER_ORDERED_ENTRY * pattern.entries) return;
    const tree = ifItFits(build);
    if (tree && tree.flops < best.flops) best = tree;
  };
  consider(40, () => dissected(heap, pattern, 0.6 * best.flops));
  consider(60, () => buildTree(heap, pattern, "minimum-degree"));
  return best;
}
