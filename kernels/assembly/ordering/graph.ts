// The quotient graph of a symmetric elimination. A node is first a variable. Once eliminated it becomes an element,
// which stands for the clique of its variables, so the graph never needs more room than it had at the start.
import { I32, NONE } from "../shared/arrays";

@unmanaged
export class QuotientGraph {
  size: i32;
  /** Whether pivots are ranked by estimated fill rather than by degree. */
  byFill: i32;
  /** For each node, whether it must wait until all the others are eliminated. Such nodes get no place in the order. */
  waits: I32;
  /** Every adjacency list. A variable's has its elements first, then its variables; an element's has variables. */
  pool: I32;
  poolSize: i32;
  poolUsed: i32;
  listStart: I32;
  /** Zero for a node that has been absorbed. */
  listLength: I32;
  elementCount: I32;
  /** How many original variables a variable stands for. Zero once it is gone, negated while in the pivot's clique. */
  weight: I32;
  /** For a variable, a bound on the weight of its neighbours. For an element, the weight of its variables. */
  degree: I32;
  /** For an element e, `stamp` + the weight of its variables outside the pivot's clique. Zero once e is absorbed. */
  outside: I32;
  stamp: i32;
  /** The largest degree that an element has had, and so how far above `stamp` a mark can lie. */
  heaviest: i32;
  /** The priority queue: doubly linked lists of the variables of each rank. */
  rank: I32;
  firstOfRank: I32;
  next: I32;
  previous: I32;
  lowestRank: i32;
  /** Lists of the clique's variables by a hash of their adjacency, linked through `next`. */
  firstOfHash: I32;
  /** A ring through the original variables that each variable stands for. */
  nextMember: I32;
  order: I32;
  ordered: i32;
  /** The weight of the variables that are left. */
  remaining: i32;
  /** How many places of `order` are for the variables that do not wait. */
  places: i32;
}

export function enqueue(graph: QuotientGraph, variable: i32, rank: i32): void {
  if (graph.waits[variable]) return;
  const first = graph.firstOfRank[rank];
  graph.rank[variable] = rank;
  graph.next[variable] = first;
  graph.previous[variable] = NONE;
  if (first !== NONE) graph.previous[first] = variable;
  graph.firstOfRank[rank] = variable;
  graph.lowestRank = min(graph.lowestRank, rank);
}

export function dequeue(graph: QuotientGraph, variable: i32): void {
  if (graph.waits[variable]) return;
  const next = graph.next[variable];
  const previous = graph.previous[variable];
  if (next !== NONE) graph.previous[next] = previous;
  if (previous !== NONE) graph.next[previous] = next;
  else graph.firstOfRank[graph.rank[variable]] = next;
}

/** Appends the original variables behind `variable` to the order. */
export function emit(graph: QuotientGraph, variable: i32): void {
  let member = variable;
  do {
    graph.order[graph.ordered++] = member;
    graph.remaining--;
    member = graph.nextMember[member];
  } while (member !== variable);
}

/** Slides the live lists to the front of the pool. */
export function compact(graph: QuotientGraph): void {
  const pool = graph.pool;
  // Each list's first entry moves to listStart, and its place is marked with the owner, as a negative number.
  for (let node = 0; node < graph.size; node++) {
    if (graph.listLength[node] === 0) continue;
    const start = graph.listStart[node];
    graph.listStart[node] = pool[start];
    pool[start] = ~node;
  }
  let used = 0;
  for (let k = 0, end = graph.poolUsed; k < end; ) {
    const node = ~pool[k++];
    if (node < 0) continue;
    pool[used] = graph.listStart[node];
    graph.listStart[node] = used++;
    for (let left = graph.listLength[node] - 1; left > 0; left--) pool[used++] = pool[k++];
  }
  graph.poolUsed = used;
}

/** Raises `stamp` by `room`, past every mark in `outside`. Before it can overflow, the marks start again from 1. */
export function advanceStamp(graph: QuotientGraph, room: i32): void {
  graph.stamp += room;
  if (graph.stamp < i32.MAX_VALUE - 4 * graph.size) return;
  for (let node = 0; node < graph.size; node++) graph.outside[node] = min(graph.outside[node], 1);
  graph.stamp = 2;
}
