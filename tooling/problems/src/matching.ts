import { gomoryHuTree } from "./gomory-hu.js";
import { type Graph, incidence, type SumCut, sumCut } from "./graphs.js";

/** x(δ(v)) ≤ 1 for each node that has an edge. */
export function degreeCuts(graph: Graph): SumCut[] {
  return incidence(graph).flatMap((edges) => (edges.length > 0 ? [sumCut(edges, 1)] : []));
}

/** The connected components of the edges with x > 0. */
function supportComponents({ edges }: Graph, edgesAt: readonly number[][], x: ArrayLike<number>): number[][] {
  const seen = new Set<number>();
  const components: number[][] = [];
  for (const first of edgesAt.keys()) {
    if (seen.has(first)) continue;
    const component = new Set([first]);
    for (const u of component) for (const e of edgesAt[u]) if (x[e] > 0) for (const v of edges[e]) component.add(v);
    for (const v of component) seen.add(v);
    components.push([...component]);
  }
  return components;
}

/**
 * Padberg and Rao's separation. Join each node to a root by its slack, 1 − x(δ(v)). The cut around a set U then has
 * capacity |U| − 2x(E[U]), and the least cut with |U| odd is one of those in a Gomory–Hu tree.
 */
function tightestOddSet(
  component: readonly number[],
  { edges }: Graph,
  x: ArrayLike<number>,
  slack: readonly number[],
): { members: number[]; capacity: number } {
  const place = new Map(component.map((v, k) => [v, k + 1]));
  const network: Graph = { nodes: component.length + 1, edges: component.map((_, k) => [0, k + 1]) };
  const capacities = component.map((v) => Math.max(0, slack[v]));
  for (const [e, ends] of edges.entries()) {
    const [u, v] = [place.get(ends[0]), place.get(ends[1])];
    if (!(u && v && x[e] > 0)) continue;
    network.edges.push([u, v]);
    capacities.push(x[e]);
  }
  const { parent, value } = gomoryHuTree(network, capacities);
  const subtrees = parent.map((): number[] => []);
  for (const [node, k] of place) for (let above = k; above !== 0; above = parent[above]) subtrees[above].push(node);
  return subtrees
    .map((members, k) => ({ members, capacity: value[k] }))
    .filter(({ members }) => members.length % 2 === 1)
    .reduce((best, next) => (next.capacity < best.capacity ? next : best));
}

/**
 * The oracle of Edmonds' matching polytope, for x ≥ 0: the most violated degree constraint, or else the most violated
 * x(E[U]) ≤ (|U| − 1)/2 with |U| odd. Violations up to `tolerance` pass.
 */
export function matchingOracle(graph: Graph, tolerance = 1e-9): (x: ArrayLike<number>) => SumCut | null {
  const edgesAt = incidence(graph);
  return (x) => {
    const slack = edgesAt.map((edges) => edges.reduce((rest, e) => rest - x[e], 1));
    const fullest = slack.indexOf(Math.min(...slack));
    if (slack[fullest] < -tolerance) return sumCut(edgesAt[fullest], 1);

    let tightest = { members: [] as number[], capacity: 1 - 2 * tolerance };
    for (const component of supportComponents(graph, edgesAt, x)) {
      if (component.length < 3) continue;
      const candidate = tightestOddSet(component, graph, x, slack);
      if (candidate.capacity < tightest.capacity) tightest = candidate;
    }
    const inside = new Set(tightest.members);
    const index = graph.edges.flatMap(([u, v], e) => (inside.has(u) && inside.has(v) ? [e] : []));
    return index.length > 0 ? sumCut(index, (inside.size - 1) / 2) : null;
  };
}
