import { list } from "./dense.js";
import type { EqualityLp } from "./flows.js";
import type { Random } from "./random.js";

const [TERMINALS, SUPPLY, DEAREST, WIDEST] = [4, 800_000, 400, 10_000];

/**
 * A minimum-cost flow with the parameters that Wang and O'Leary gave NETGEN: 4 sources and 4 sinks, costs up to 400,
 * and capacities up to 10,000 on 60% of the arcs. A ring without capacities, 5% of it at the highest cost, keeps it
 * feasible.
 */
export function transshipmentLp(random: Random, nodes: number, arcs: number): Required<EqualityLp> {
  const ends = list(arcs, (arc) => {
    const tail = arc < nodes ? arc : random.integer(0, nodes - 1);
    return [tail, (tail + (arc < nodes ? 1 : random.integer(1, nodes - 1))) % nodes];
  });
  const supplies = list(nodes, () => 0);
  const terminals = random.permutation(nodes).slice(0, 2 * TERMINALS);
  for (const [k, node] of terminals.entries()) supplies[node] = (k < TERMINALS ? SUPPLY : -SUPPLY) / TERMINALS;
  return {
    c: list(arcs, (arc) => (arc < nodes && random.chance(0.05) ? DEAREST : random.integer(1, DEAREST))),
    A: {
      rows: nodes,
      columns: arcs,
      rowIndex: ends.flat(),
      columnIndex: list(2 * arcs, (k) => k >> 1),
      values: list(2 * arcs, (k) => (k % 2 === 0 ? 1 : -1)),
    },
    rowLower: supplies,
    rowUpper: supplies,
    lower: 0,
    upper: list(arcs, (arc) => (arc >= nodes && random.chance(0.6) ? random.integer(1, WIDEST) : Infinity)),
  };
}
