import { expect, test } from "vitest";
import { cliqueOracle } from "./cliques.js";
import { gomoryHuTree } from "./gomory-hu.js";
import { type Graph, incidence, queenGraph, randomGraph, type SumCut } from "./graphs.js";
import { matchingOracle } from "./matching.js";
import { Random } from "./random.js";

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const violation = (cut: SumCut | null, x: number[]): number => (cut ? sum(cut.index.map((j) => x[j])) - cut.b : 0);

function subsets({ nodes }: Graph): number[][] {
  return Array.from({ length: 2 ** nodes }, (_, bits) => [...Array(nodes).keys()].filter((v) => (bits >> v) & 1));
}

function edgesWithin({ edges }: Graph, set: number[]): number[] {
  return edges.flatMap((ends, e) => (ends.every((v) => set.includes(v)) ? [e] : []));
}

test("each subtree of a Gomory–Hu tree is a least cut between its root and that node's parent", () => {
  const random = new Random(1);
  for (let trial = 0; trial < 60; trial++) {
    const graph = randomGraph(random, 7, 0.5);
    const capacities = graph.edges.map(() => random.integer(0, 3));
    const around = (set: number[]): number =>
      sum(graph.edges.map(([u, v], e) => (set.includes(u) === set.includes(v) ? 0 : capacities[e])));
    const { parent, value } = gomoryHuTree(graph, capacities);
    const isBelow = (u: number, v: number): boolean => u === v || (u !== 0 && isBelow(parent[u], v));
    for (let v = 1; v < graph.nodes; v++) {
      const separating = subsets(graph).filter((set) => set.includes(v) && !set.includes(parent[v]));
      expect(value[v]).toBe(Math.min(...separating.map(around)));
      expect(around([...parent.keys()].filter((u) => isBelow(u, v)))).toBe(value[v]);
    }
  }
});

test("the matching oracle finds the most violated odd set, as enumeration does", () => {
  const random = new Random(2);
  const sizes = new Set<number>();
  for (let trial = 0; trial < 300; trial++) {
    const graph = randomGraph(random, random.integer(3, 9), 0.45);
    let x = graph.edges.map((): number => (random.chance(0.2) ? 0 : random.integer(1, 4)));
    // Dividing by the fuller end leaves the degree constraints met, and many nearly tight.
    for (let round = 0; round < 3; round++) {
      const degrees = incidence(graph).map((edges) => sum(edges.map((e) => x[e])));
      x = x.map((value, e) => value && value / Math.max(...graph.edges[e].map((v) => degrees[v])));
    }
    const oddSets = subsets(graph)
      .filter((set) => set.length % 2 === 1)
      .map((set) => ({ index: edgesWithin(graph, set), a: [], b: (set.length - 1) / 2 }));
    const cut = matchingOracle(graph)(x);
    expect(violation(cut, x)).toBeCloseTo(Math.max(...oddSets.map((set) => violation(set, x))), 8);
    if (cut) expect(oddSets).toContainEqual({ ...cut, a: [] });
    sizes.add(cut ? 2 * cut.b + 1 : 0);
  }
  expect([...sizes].sort()).toEqual([0, 3, 5, 7, 9]);
});

test("the matching oracle returns a violated degree constraint first", () => {
  const triangle = randomGraph(new Random(0), 3, 1);
  expect(matchingOracle(triangle)([0.9, 0.8, 0.5])).toEqual({ index: [0, 1], a: [1, 1], b: 1 });
});

test("the clique oracle finds the heaviest clique, as enumeration does", () => {
  const random = new Random(3);
  for (let trial = 0; trial < 100; trial++) {
    const graph = randomGraph(random, 9, 0.6);
    const x = Array.from({ length: graph.nodes }, () => (random.chance(0.2) ? 0 : 0.6 * random.uniform()));
    const cliques = subsets(graph).filter(
      (set) => 2 * edgesWithin(graph, set).length === set.length * (set.length - 1),
    );
    const cut = cliqueOracle(graph)(x);
    expect(violation(cut, x)).toBeCloseTo(Math.max(0, ...cliques.map((set) => sum(set.map((v) => x[v])) - 1)), 8);
    if (cut) expect(cliques).toContainEqual(cut.index.toSorted());
  }
});

test("the queen graph of a chessboard has 728 edges", () => {
  expect(queenGraph(8).edges).toHaveLength(728);
});
