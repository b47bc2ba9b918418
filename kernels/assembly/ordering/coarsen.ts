// Weighted graphs, and their coarsening by heavy-edge matching.
import { I32, NONE } from "../shared/arrays";

/** A stack of integers, from which graphs and scratch are taken. */
@unmanaged
export class Arena {
  top: I32;
  end: I32;
  seed: i32;
}

export function take(arena: Arena, count: i32): I32 {
  const array = arena.top;
  arena.top = array.from(count);
  return array;
}

/** From 0 up to `limit`, by a generator that starts alike in every run. */
export function draw(arena: Arena, limit: i32): i32 {
  arena.seed = arena.seed * 1664525 + 1013904223;
  return <i32>((i64(arena.seed >>> 1) * i64(limit)) >> 31);
}

@unmanaged
export class Level {
  size: i32;
  start: I32;
  index: I32;
  edgeWeight: I32;
  weight: I32;
  /** Each node's node in the next coarser level. */
  coarse: I32;
  /** Each node's side of the separator. */
  side: I32;
  finer: Level;
}

export function newLevel(arena: Arena, size: i32, entries: i32): Level {
  const level = changetype<Level>(take(arena, 8));
  level.size = size;
  level.start = take(arena, size + 1);
  level.weight = take(arena, size);
  level.coarse = take(arena, size);
  level.side = take(arena, size);
  level.edgeWeight = take(arena, entries);
  level.index = take(arena, entries);
  level.start[0] = 0;
  return level;
}

/**
 * Pairs each node with its free neighbour along the heaviest edge. Nodes whose neighbours are all taken pair through
 * one.
 */
function match(arena: Arena, g: Level, heaviest: i32, mate: I32, waiting: I32): void {
  const index = g.index;
  const edgeWeight = g.edgeWeight;
  const weight = g.weight;
  mate.fill(NONE, g.size);
  waiting.fill(NONE, g.size + 1);
  for (let node = 0; node < g.size; node++) {
    if (mate[node] !== NONE) continue;
    const first = g.start[node];
    const count = g.start[node + 1] - first;
    const room = heaviest - weight[node];
    let best = node;
    // A random start breaks the ties, which would otherwise stretch a mesh along one axis.
    for (let left = count, k = draw(arena, count), most = 0; left > 0; left--, k = k + 1 < count ? k + 1 : 0) {
      const other = index[first + k];
      if (mate[other] !== NONE || edgeWeight[first + k] <= most || weight[other] > room) continue;
      most = edgeWeight[first + k];
      best = other;
    }
    if (best === node && count <= 4) {
      const hub = count > 0 ? index[first] : g.size;
      const other = waiting[hub];
      if (other !== NONE && weight[other] <= room) best = other;
      waiting[hub] = best === node ? node : NONE;
    }
    mate[node] = best;
    mate[best] = node;
  }
}

/** Merges matched nodes. `mate` and `slot` are scratch. */
export function coarsen(arena: Arena, g: Level, heaviest: i32, mate: I32, slot: I32): Level {
  match(arena, g, heaviest, mate, slot);
  const coarse = g.coarse;
  let size = 0;
  for (let node = 0; node < g.size; node++) coarse[node] = mate[node] >= node ? size++ : coarse[mate[node]];
  const next = newLevel(arena, size, g.start[g.size]);
  const index = next.index;
  const edgeWeight = next.edgeWeight;
  slot.fill(NONE, size);
  let used = 0;
  for (let node = 0; node < g.size; node++) {
    if (mate[node] < node) continue;
    const merged = coarse[node];
    const first = used;
    next.weight[merged] = g.weight[node] + (mate[node] === node ? 0 : g.weight[mate[node]]);
    for (let member = node; ; member = mate[node]) {
      for (let k = g.start[member], end = g.start[member + 1]; k < end; k++) {
        const other = coarse[g.index[k]];
        if (other === merged) continue;
        if (slot[other] >= first) edgeWeight[slot[other]] += g.edgeWeight[k];
        else {
          slot[other] = used;
          index[used] = other;
          edgeWeight[used++] = g.edgeWeight[k];
        }
      }
      if (member === mate[node]) break;
    }
    next.start[merged + 1] = used;
  }
  next.finer = g;
  next.index = edgeWeight.from(used);
  memory.copy(changetype<usize>(next.index), changetype<usize>(index), (<usize>used) << 2);
  arena.top = next.index.from(used);
  return next;
}
