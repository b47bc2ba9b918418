// Road networks, in the shape that `trafficAssignment` takes.
import { list } from "./dense.js";
import type { EqualityLp } from "./flows.js";
import type { Random } from "./random.js";

type Name = string | number;

export interface Town {
  network: {
    links: readonly { from: Name; to: Name; freeTime: number; capacity: number; fixedCost?: number }[];
    terminals?: readonly Name[];
  };
  trips: readonly { from: Name; to: Name; demand: number }[];
}

/** A square grid of two-way streets with capacities from 5 to 20, and trips of up to `mostDemand` each. */
export function gridTown(random: Random, side: number, trips: number, mostDemand: number): Town {
  const nodes = side * side;
  const streets = list(nodes, (v) => v).flatMap((v) => [
    ...(v % side < side - 1 ? [[v, v + 1]] : []),
    ...(v + side < nodes ? [[v, v + side]] : []),
  ]);
  const links = [...streets, ...streets.map(([v, w]) => [w, v])].map(([from, to]) => ({
    from,
    to,
    freeTime: random.integer(1, 9),
    capacity: 5 + 15 * random.uniform(),
  }));
  return {
    network: { links },
    trips: list(trips, () => {
      const from = random.integer(0, nodes - 1);
      return { from, to: (from + random.integer(1, nodes - 1)) % nodes, demand: mostDemand * random.uniform() };
    }),
  };
}

/** Nesterov and de Palma's model as a linear program in each origin's flows. The first rows are the capacities. */
export function multicommodityLp({ network: { links, terminals = [] }, trips }: Town): EqualityLp {
  const nodes = new Map([...new Set(links.flatMap(({ from, to }) => [from, to]))].map((name, v) => [name, v]));
  const origins = [...new Set(trips.map(({ from }) => from))];
  const rowOf = (origin: Name, node: Name): number =>
    links.length + origins.indexOf(origin) * nodes.size + (nodes.get(node) as number);
  const supplies = list(links.length + origins.length * nodes.size, () => 0);
  for (const { from, to, demand } of trips) {
    supplies[rowOf(from, from)] += demand;
    supplies[rowOf(from, to)] -= demand;
  }
  const columns = origins.flatMap((origin) =>
    links.flatMap(({ from, to, freeTime, fixedCost = 0 }, a) =>
      from !== origin && terminals.includes(from)
        ? []
        : { cost: freeTime + fixedCost, rows: [a, rowOf(origin, from), rowOf(origin, to)] },
    ),
  );
  return {
    c: columns.map(({ cost }) => cost),
    A: {
      rows: supplies.length,
      columns: columns.length,
      rowIndex: columns.flatMap(({ rows }) => rows),
      columnIndex: columns.flatMap((_, j) => [j, j, j]),
      values: columns.flatMap(() => [1, 1, -1]),
    },
    rowLower: supplies.map((supply, i) => (i < links.length ? -Infinity : supply)),
    rowUpper: supplies.map((supply, i) => links[i]?.capacity ?? supply),
    lower: 0,
  };
}
