import { type Graph, incidence } from "./graphs.js";

/** Spare capacity below this counts as none. */
const SATURATED = 1e-13;

/** A least cut by shortest augmenting paths: its capacity, and which nodes are on the source's side. */
function minimumCut(
  { nodes, edges }: Graph,
  edgesAt: readonly number[][],
  capacities: readonly number[],
  [source, sink]: [number, number],
): { value: number; withSource: (v: number) => boolean } {
  /** From an edge's first end to its second. */
  const flow = capacities.map(() => 0);
  const spare = (e: number, from: number): number => capacities[e] + (edges[e][0] === from ? -flow[e] : flow[e]);
  const across = (e: number, from: number): number => edges[e][0] + edges[e][1] - from;
  const arrival = new Array<number>(nodes);
  const withSource = (v: number): boolean => v === source || arrival[v] >= 0;
  for (let value = 0; ; ) {
    arrival.fill(-1);
    const queue = [source];
    for (let k = 0; k < queue.length && !withSource(sink); k++) {
      for (const e of edgesAt[queue[k]]) {
        const v = across(e, queue[k]);
        if (withSource(v) || spare(e, queue[k]) <= SATURATED) continue;
        arrival[v] = e;
        queue.push(v);
      }
    }
    if (!withSource(sink)) return { value, withSource };
    const path: [edge: number, from: number][] = [];
    for (let v = sink; v !== source; v = across(arrival[v], v)) path.push([arrival[v], across(arrival[v], v)]);
    const amount = Math.min(...path.map(([e, from]) => spare(e, from)));
    for (const [e, from] of path) flow[e] += edges[e][0] === from ? amount : -amount;
    value += amount;
  }
}

/**
 * A Gomory–Hu cut tree rooted at node 0, by Gusfield's method, which contracts nothing. The subtree of each other node
 * v is a least cut between v and parent[v], of capacity value[v].
 */
export function gomoryHuTree(graph: Graph, capacities: readonly number[]): { parent: number[]; value: number[] } {
  const edgesAt = incidence(graph);
  const parent = new Array<number>(graph.nodes).fill(0);
  const value = new Array<number>(graph.nodes).fill(Infinity);
  for (let s = 1; s < graph.nodes; s++) {
    const t = parent[s];
    const cut = minimumCut(graph, edgesAt, capacities, [s, t]);
    value[s] = cut.value;
    for (let v = 1; v < graph.nodes; v++) if (v !== s && parent[v] === t && cut.withSource(v)) parent[v] = s;
    if (t !== 0 && cut.withSource(parent[t])) {
      [parent[s], parent[t]] = [parent[t], s];
      [value[s], value[t]] = [value[t], cut.value];
    }
  }
  return { parent, value };
}
