// One step of George's nested dissection, with the multilevel separators of Karypis and Kumar.
import { I32 } from "../shared/arrays";
import { Arena, coarsen, draw, Level, newLevel, take } from "./coarsen";
import { Cut, costOf, refine, SEPARATOR } from "./separator";

const COARSEST = 80;
const TRIALS = 5;

@unmanaged
export class Dissection {
  start: I32;
  index: I32;
  /** The nodes, with each part still to be split in a range of its own, and each node's place among them. */
  nodes: I32;
  place: I32;
  arena: Arena;
  cut: Cut;
}

function extract(d: Dissection, from: i32, size: i32): Level {
  let entries = 0;
  for (let k = 0; k < size; k++) entries += d.start[d.nodes[from + k] + 1] - d.start[d.nodes[from + k]];
  const g = newLevel(d.arena, size, entries);
  let used = 0;
  for (let k = 0; k < size; k++) {
    const node = d.nodes[from + k];
    for (let p = d.start[node], end = d.start[node + 1]; p < end; p++) {
      const other = d.place[d.index[p]] - from;
      if (<u32>other >= <u32>size || other === k) continue;
      g.edgeWeight[used] = 1;
      g.index[used++] = other;
    }
    g.weight[k] = 1;
    g.start[k + 1] = used;
  }
  return g;
}

/** Grows side 0 breadth first from a random node until it is the heavier. Its frontier is the separator. */
function grow(d: Dissection, g: Level, total: i32): void {
  const queue = d.cut.log;
  const side = g.side;
  side.fill(1, g.size);
  let seed = draw(d.arena, g.size);
  for (let head = 0, tail = 0, inside = 0, outside = total; inside < outside; head++) {
    if (head === tail) {
      while (side[seed] !== 1) seed = (seed + 1) % g.size;
      queue[tail++] = seed;
      outside -= g.weight[seed];
    }
    const node = queue[head];
    side[node] = 0;
    inside += g.weight[node];
    for (let k = g.start[node]; k < g.start[node + 1]; k++) {
      const other = g.index[k];
      if (side[other] !== 1) continue;
      side[other] = SEPARATOR;
      outside -= g.weight[other];
      queue[tail++] = other;
    }
  }
}

function copySides(to: I32, from: I32, size: i32): void {
  memory.copy(changetype<usize>(to), changetype<usize>(from), (<usize>size) << 2);
}

/** Leaves in `finest.side` the best of some attempts. Those on a coarse graph are cheap, so there are more of them. */
function separate(d: Dissection, finest: Level, total: i32, attempts: i32): void {
  const arena = d.arena;
  const cut = d.cut;
  const best = take(arena, finest.size);
  const top = arena.top;
  let least: f64 = Infinity;
  const isCoarsest = attempts === TRIALS;
  for (let attempt = 0; attempt < attempts; attempt++) {
    let g = finest;
    if (isCoarsest) grow(d, g, total);
    else {
      for (let before = i32.MAX_VALUE; g.size > COARSEST && g.size < before - (before >> 3); ) {
        const room = <i32>((changetype<usize>(arena.end) - changetype<usize>(arena.top)) >> 2);
        if (room < 2 * g.start[g.size] + 6 * g.size + 16) break;
        before = g.size;
        g = coarsen(arena, g, (2 * total) / COARSEST + 1, cut.log, cut.gain);
      }
      separate(d, g, total, TRIALS);
      for (; g !== finest; g = g.finer) {
        const finer = g.finer;
        for (let node = 0; node < finer.size; node++) finer.side[node] = g.side[finer.coarse[node]];
        if (finer !== finest) refine(cut, finer);
      }
    }
    refine(cut, g);
    arena.top = top;
    if (costOf(cut) >= least) continue;
    least = costOf(cut);
    copySides(best, g.side, g.size);
  }
  copySides(finest.side, best, finest.size);
}

/** Rearranges a range of the nodes into two sides and then their separator, whose sizes it leaves in `cut.part`. */
export function dissect(d: Dissection, from: i32, size: i32, attempts: i32): void {
  const top = d.arena.top;
  const g = extract(d, from, size);
  separate(d, g, size, attempts);
  const before = d.cut.log;
  copySides(before, d.nodes.from(from), size);
  for (let side = 0, at = from; side <= SEPARATOR; side++) {
    const first = at;
    for (let k = 0; k < size; k++) {
      if (g.side[k] !== side) continue;
      d.place[before[k]] = at;
      d.nodes[at++] = before[k];
    }
    d.cut.part[side] = at - first;
  }
  d.arena.top = top;
}
