import type { Random } from "./random.js";

/** A simple undirected graph on the nodes 0 to nodes − 1. */
export interface Graph {
  nodes: number;
  edges: [number, number][];
}

/** The entries of x at `index` add up to at most b. Every `a` is 1. */
export interface SumCut {
  index: number[];
  a: number[];
  b: number;
}

export function sumCut(index: number[], b: number): SumCut {
  return { index, a: index.map(() => 1), b };
}

function graphWhere(nodes: number, adjacent: (u: number, v: number) => boolean): Graph {
  const edges: Graph["edges"] = [];
  for (let u = 0; u < nodes; u++) for (let v = u + 1; v < nodes; v++) if (adjacent(u, v)) edges.push([u, v]);
  return { nodes, edges };
}

export function randomGraph(random: Random, nodes: number, density: number): Graph {
  return graphWhere(nodes, () => random.chance(density));
}

/** The union of random triangles, which has many odd sets that matter. */
export function triangleGraph(random: Random, nodes: number, triangles: number): Graph {
  const pairs = new Set<number>();
  for (let k = 0; k < triangles; k++) {
    const corners = random.permutation(nodes).slice(0, 3);
    for (const u of corners) for (const v of corners) pairs.add(u * nodes + v);
  }
  return graphWhere(nodes, (u, v) => pairs.has(u * nodes + v));
}

/** The squares of a chessboard, adjacent if a queen moves between them. */
export function queenGraph(side: number): Graph {
  return graphWhere(side * side, (u, v) => {
    const across = Math.abs((u % side) - (v % side));
    const down = Math.floor(v / side) - Math.floor(u / side);
    return across === 0 || down === 0 || across === down;
  });
}

/** The edges at each node. */
export function incidence({ nodes, edges }: Graph): number[][] {
  const edgesAt = Array.from({ length: nodes }, (): number[] => []);
  for (const [e, ends] of edges.entries()) for (const v of ends) edgesAt[v].push(e);
  return edgesAt;
}
