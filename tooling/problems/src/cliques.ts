import { type Graph, type SumCut, sumCut } from "./graphs.js";

/** xᵤ + xᵥ ≤ 1 for each edge. */
export function edgeCuts({ edges }: Graph): SumCut[] {
  return edges.map((ends) => sumCut([...ends], 1));
}

/** The heaviest clique that weighs more than `least`, or none, by branch and bound. */
function heaviestClique(adjacent: readonly Uint8Array[], weights: ArrayLike<number>, least: number): number[] {
  let best: number[] = [];
  let record = least;
  /** `candidates` are adjacent to the whole clique, and the heaviest comes first. */
  const extend = (clique: number[], weight: number, candidates: number[]): void => {
    if (weight > record) [best, record] = [clique, weight];
    // A clique has at most one node of each colour, so the colours' heaviest nodes bound its weight.
    const colours: number[][] = [];
    for (const v of candidates) {
      const colour = colours.find((members) => members.every((u) => !adjacent[v][u]));
      if (colour) colour.push(v);
      else colours.push([v]);
    }
    let reach = colours.reduce((sum, [heaviest]) => sum + weights[heaviest], weight);
    let remaining = candidates;
    for (const colour of colours.reverse()) {
      for (const v of colour) {
        if (reach <= record) return;
        remaining = remaining.filter((u) => u !== v);
        const neighbours = remaining.filter((u) => adjacent[v][u]);
        extend([...clique, v], weight + weights[v], neighbours);
      }
      reach -= weights[colour[0]];
    }
  };
  const weighty = [...adjacent.keys()].filter((v) => weights[v] > 0).sort((u, v) => weights[v] - weights[u]);
  extend([], 0, weighty);
  return best;
}

/**
 * The oracle of the clique relaxation of stable sets, for x ≥ 0: the most violated x(Q) ≤ 1, with Q a maximal clique.
 * Violations up to `tolerance` pass.
 */
export function cliqueOracle({ nodes, edges }: Graph, tolerance = 1e-9): (x: ArrayLike<number>) => SumCut | null {
  const adjacent = Array.from({ length: nodes }, () => new Uint8Array(nodes));
  for (const [u, v] of edges) adjacent[u][v] = adjacent[v][u] = 1;
  return (x) => {
    const clique = heaviestClique(adjacent, x, 1 + tolerance);
    if (clique.length === 0) return null;
    for (let v = 0; v < nodes; v++) if (clique.every((u) => adjacent[v][u])) clique.push(v);
    return sumCut(clique, 1);
  };
}
