import { Random } from "@opt/problems";

export type Rows = number[][];

export function table(rows: number, columns: number, entry: (i: number, j: number) => number): Rows {
  return Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => entry(i, j)));
}

export function inner(x: ArrayLike<number>, y: ArrayLike<number>): number {
  return Array.from(x).reduce((sum, value, i) => sum + value * y[i], 0);
}

export function times(A: Rows, x: ArrayLike<number>): number[] {
  return A.map((row) => inner(row, x));
}

export function transposed(A: Rows): Rows {
  return table(A[0].length, A.length, (j, i) => A[i][j]);
}

/** The paper's instances: all entries uniform on [−½, ½]. */
export function uniformProblem(rows: number, columns: number, seed: number): { A: Rows; b: number[] } {
  const random = new Random(seed);
  const A = table(rows, columns, () => random.uniform() - 0.5);
  return { A, b: A.map(() => random.uniform() - 0.5) };
}

export const FAMILIES: Record<string, (random: Random, rows: number, columns: number) => Rows> = {
  positive: (random, m, n) => table(m, n, () => random.uniform()),
  "low rank": (random, m, n) => {
    const rank = Math.ceil(Math.min(m, n) / 2);
    const V = table(n, rank, () => random.normal());
    return table(m, rank, () => random.normal()).map((u) => times(V, u));
  },
  "sparse with zero and repeated columns": (random, m, n) =>
    table(m, n, () => (random.chance(0.15) ? random.nonzero(1) : 0)),
  "columns from 1e-12 to 1e12": (random, m, n) => {
    const [scales] = table(1, n, () => 10 ** random.integer(-12, 12));
    return table(m, n, (_, j) => scales[j] * random.normal());
  },
  "rows from 1e-3 to 1e3": (random, m, n) => {
    const [scales] = table(1, m, () => 10 ** random.integer(-3, 3));
    return table(m, n, (i) => scales[i] * random.normal());
  },
  blur: (_, m, n) => table(m, n, (i, j) => Math.exp(-30 * (i / m - j / n) ** 2)),
  network: (random, m, n) => {
    const arcs = table(n, 2, () => random.integer(0, m - 1));
    return table(m, n, (i, j) => +(i === arcs[j][0]) - +(i === arcs[j][1]));
  },
};
