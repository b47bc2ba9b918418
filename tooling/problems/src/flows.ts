// Linear programs in the form Ax = b, 0 ≤ x ≤ u, with small whole numbers. Each is feasible and bounded.
import { list, times } from "./dense.js";
import type { Random } from "./random.js";

export interface EqualityLp {
  c: number[];
  A: { rows: number; columns: number; rowIndex: number[]; columnIndex: number[]; values: number[] };
  rowLower: number[];
  rowUpper: number[];
  lower: number;
  upper?: number[];
}

/** A minimum-cost flow on a ring and random chords, with capacities up to 10 and costs up to 100. */
export function minCostFlow(random: Random, nodes: number, arcs: number): Required<EqualityLp> {
  const ends = list(arcs, (arc) => {
    const tail = arc < nodes ? arc : random.integer(0, nodes - 1);
    return [tail, (tail + (arc < nodes ? 1 : random.integer(1, nodes - 1))) % nodes];
  });
  const upper = list(arcs, () => random.integer(1, 10));
  const supplies = list(nodes, () => 0);
  for (const [arc, [tail, head]] of ends.entries()) {
    const flow = random.integer(0, upper[arc]);
    supplies[tail] += flow;
    supplies[head] -= flow;
  }
  const A = {
    rows: nodes,
    columns: arcs,
    rowIndex: ends.flat(),
    columnIndex: list(2 * arcs, (k) => k >> 1),
    values: list(2 * arcs, (k) => (k % 2 === 0 ? 1 : -1)),
  };
  return { c: list(arcs, () => random.integer(1, 100)), A, rowLower: supplies, rowUpper: supplies, lower: 0, upper };
}

/** Every entry of A is from −9 to 9 and not 0, and the costs are positive. */
export function denseEqualityLp(random: Random, rows: number, columns: number): EqualityLp {
  const entries = list(rows, () => list(columns, () => random.nonzero(9)));
  const b = times(
    entries,
    list(columns, () => random.integer(0, 5)),
  );
  const A = {
    rows,
    columns,
    rowIndex: list(rows * columns, (k) => Math.floor(k / columns)),
    columnIndex: list(rows * columns, (k) => k % columns),
    values: entries.flat(),
  };
  return { c: list(columns, () => random.integer(1, 100)), A, rowLower: b, rowUpper: b, lower: 0 };
}
