// Shortest-path trees on a road network, and the loading of trips on to them.
import { F64, I32, NONE } from "../shared/arrays";

@unmanaged
export class RoadTree {
  nodes: i32;
  /** The links that leave node v are firstLink[v], nextLink[firstLink[v]] and so on, up to NONE. */
  firstLink: I32;
  nextLink: I32;
  tail: I32;
  head: I32;
  /** 1 at a node where routes may only start or end. */
  isTerminal: I32;
  /** By link, at least 0. */
  lengths: F64;
  /** By node: how far it is from the root, and the last link on the way there. */
  distance: F64;
  via: I32;
  /** The nodes reached, nearest first. */
  order: I32;
  /** A binary heap from entry 1 on, with room for two entries more than there are links. */
  queue: I32;
  keys: F64;
  /** By node. All zero between calls. */
  waiting: F64;
}

/** Fills the hole at the top of a heap of `size` entries with the entry after its last. */
function sink(queue: I32, keys: F64, size: i32): void {
  const key = keys[size + 1];
  let hole = 1;
  for (let child = 2; child <= size; child = 2 * hole) {
    child += i32(keys[child + 1] < keys[child]);
    if (keys[child] >= key) break;
    keys[hole] = keys[child];
    queue[hole] = queue[child];
    hole = child;
  }
  keys[hole] = key;
  queue[hole] = queue[size + 1];
}

/** Dijkstra's method. A node is queued anew when it comes nearer. Returns how many nodes are reached. */
export function growTree(tree: RoadTree, root: i32): i32 {
  const distance = tree.distance;
  const queue = tree.queue;
  const keys = tree.keys;
  const nextLink = tree.nextLink;
  const head = tree.head;
  const lengths = tree.lengths;
  for (let v = 0; v < tree.nodes; v++) distance[v] = Infinity;
  distance[root] = keys[1] = 0;
  queue[1] = root;
  let reached = 0;
  for (let size = 1; size > 0; ) {
    const v = queue[1];
    const here = keys[1];
    sink(queue, keys, --size);
    if (here > distance[v]) continue;
    tree.order[reached++] = v;
    if (tree.isTerminal[v] && v !== root) continue;
    for (let link = tree.firstLink[v]; link !== NONE; link = nextLink[link]) {
      const w = head[link];
      const there = here + lengths[link];
      if (!(there < distance[w])) continue;
      distance[w] = there;
      tree.via[w] = link;
      let hole = ++size;
      for (; hole > 1 && keys[hole >> 1] > there; hole >>= 1) {
        keys[hole] = keys[hole >> 1];
        queue[hole] = queue[hole >> 1];
      }
      keys[hole] = there;
      queue[hole] = w;
    }
  }
  return reached;
}

/**
 * Sends trips `first` to `end` − 1 from `root` along its tree, leaves first, and adds them to `flows`. Returns
 * Σ demand × distance.
 */
export function loadTree(tree: RoadTree, root: i32, first: i32, end: i32, to: I32, demand: F64, flows: F64): f64 {
  const reached = growTree(tree, root);
  const waiting = tree.waiting;
  let total: f64 = 0;
  for (let k = first; k < end; k++) {
    waiting[to[k]] += demand[k];
    total += demand[k] * tree.distance[to[k]];
  }
  for (let k = reached - 1; k > 0; k--) {
    const v = tree.order[k];
    const link = tree.via[v];
    flows[link] += waiting[v];
    waiting[tree.tail[link]] += waiting[v];
  }
  waiting.clear(tree.nodes);
  return total;
}
