// Improves a vertex separator by Fiduccia and Mattheyses's moves. A pass moves separator nodes to one side only, and
// their neighbours on the other side take their place. Gains then only rise, and a pass is undone from a log.
import { I32 } from "../shared/arrays";
import { Level } from "./coarsen";

export const SEPARATOR = 2;
/** A pass ends after this many moves without a better separator. */
const PATIENCE = 60;
const MOST_IMBALANCE: f64 = 0.4;

/** Each array has room for the finest graph's nodes, and `log` for twice as many. */
@unmanaged
export class Cut {
  /** The weights of the two sides and the separator. */
  part: I32;
  /** A binary heap of the separator's nodes by gain, and their places in it. */
  queue: I32;
  queued: i32;
  place: I32;
  gain: I32;
  log: I32;
}

function raise(cut: Cut, node: i32, at: i32): void {
  const queue = cut.queue;
  for (; at > 0 && cut.gain[queue[(at - 1) >> 1]] < cut.gain[node]; at = (at - 1) >> 1) {
    queue[at] = queue[(at - 1) >> 1];
    cut.place[queue[at]] = at;
  }
  queue[at] = node;
  cut.place[node] = at;
}

function pop(cut: Cut): i32 {
  const queue = cut.queue;
  const best = queue[0];
  const count = --cut.queued;
  let at = 0;
  for (let child = 1; child < count; child = 2 * at + 1) {
    if (child + 1 < count && cut.gain[queue[child + 1]] > cut.gain[queue[child]]) child++;
    queue[at] = queue[child];
    cut.place[queue[at]] = at;
    at = child;
  }
  if (count > 0) raise(cut, queue[count], at);
  return best;
}

/**
 * Queues a node of the separator. If it has just left the side `from`, its neighbours there have that much less to pull
 * in.
 */
function enter(cut: Cut, g: Level, node: i32, from: i32, isNew: bool): void {
  const side = g.side;
  const own = g.weight[node];
  let gain = own;
  for (let k = g.start[node], end = g.start[node + 1]; k < end; k++) {
    const other = g.index[k];
    if (side[other] === from) gain -= g.weight[other];
    else if (isNew && side[other] === SEPARATOR) {
      cut.gain[other] += own;
      raise(cut, other, cut.place[other]);
    }
  }
  cut.gain[node] = gain;
  raise(cut, node, cut.queued++);
}

function moveTo(cut: Cut, g: Level, node: i32, side: i32): void {
  cut.part[g.side[node]] -= g.weight[node];
  cut.part[side] += g.weight[node];
  g.side[node] = side;
}

/**
 * The separator's weight, raised the more the less evenly it splits the rest. One that splits nothing off must not win.
 */
export function costOf(cut: Cut): f64 {
  const a = <f64>cut.part[0];
  const b = <f64>cut.part[1];
  const imbalance = abs(a - b) / (a + b + 1);
  const separator = <f64>cut.part[SEPARATOR];
  return (separator + 1) * (1 + imbalance * imbalance) + 4 * max(0, imbalance - MOST_IMBALANCE) * (a + b + separator);
}

/** Returns whether the pass found a better separator. */
export function refineTowards(cut: Cut, g: Level, to: i32): bool {
  const from = 1 - to;
  const side = g.side;
  cut.queued = 0;
  for (let node = 0; node < g.size; node++) if (side[node] === SEPARATOR) enter(cut, g, node, from, false);
  let least = costOf(cut);
  let logged = 0;
  let kept = 0;
  for (let idle = 0, patience = PATIENCE + (cut.queued >> 1); cut.queued > 0 && idle < patience; idle++) {
    const node = pop(cut);
    moveTo(cut, g, node, to);
    cut.log[logged++] = node;
    for (let k = g.start[node], end = g.start[node + 1]; k < end; k++) {
      const other = g.index[k];
      if (side[other] !== from) continue;
      moveTo(cut, g, other, SEPARATOR);
      cut.log[logged++] = other;
      enter(cut, g, other, from, true);
    }
    if (costOf(cut) >= least) continue;
    least = costOf(cut);
    kept = logged;
    idle = 0;
  }
  while (logged > kept) {
    const node = cut.log[--logged];
    moveTo(cut, g, node, side[node] === to ? SEPARATOR : from);
  }
  return kept > 0;
}

export function refine(cut: Cut, g: Level): void {
  cut.part.fill(0, 3);
  for (let node = 0; node < g.size; node++) cut.part[g.side[node]] += g.weight[node];
  for (
    let pass = 0, failures = 0, to = i32(cut.part[1] < cut.part[0]);
    pass < 12 && failures < 2;
    pass++, to = 1 - to
  ) {
    failures = refineTowards(cut, g, to) ? 0 : failures + 1;
  }
}
