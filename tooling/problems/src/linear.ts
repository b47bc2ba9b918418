// Linear programs built around their own certificates. All data are small whole numbers, so the answers are exact.
import { dot, list, type Planted, times, transposeTimes } from "./dense.js";
import type { Random } from "./random.js";

export interface Shape {
  rows: number;
  columns: number;
}

function sparseRows(random: Random, { rows, columns }: Shape): number[][] {
  const density = Math.min(1, random.integer(2, 6) / columns);
  const A = list(rows, () => list(columns, () => (random.chance(density) ? random.nonzero(5) : 0)));
  // Real models repeat and combine their rows.
  for (let i = 2; i < rows; i++) {
    if (!random.chance(0.08)) continue;
    const [first, second, weight] = [A[random.integer(0, i - 1)], A[random.integer(0, i - 1)], random.integer(-2, 2)];
    A[i] = first.map((entry, j) => entry + weight * second[j]);
  }
  return A;
}

const sparseSigns = (random: Random, length: number, share: number): number[] =>
  list(length, () => (random.chance(share) ? random.nonzero(4) : 0));

/**
 * Bounds around `values`. A positive dual makes the lower bound tight and a negative one the upper; any other bound
 * is tight (degenerate), loose or absent. Where `open` is positive the upper bound is absent, where negative the lower.
 */
function boundsAround(random: Random, values: number[], duals: number[], open?: number[]): [number[], number[]] {
  const gap = (tight: boolean, absent: boolean): number => {
    if (tight) return 0;
    if (absent || random.chance(0.5)) return Infinity;
    return random.chance(0.35) ? 0 : random.integer(1, 9);
  };
  return [
    values.map((value, k) => value - gap(duals[k] > 0, open !== undefined && open[k] < 0)),
    values.map((value, k) => value + gap(duals[k] < 0, open !== undefined && open[k] > 0)),
  ];
}

/** Meets the optimality conditions at a chosen point: c = Aᵀy + z, with each dual on a tight bound. */
export function optimalLp(random: Random, shape: Shape): Planted & { x: number[] } {
  const A = sparseRows(random, shape);
  const x = sparseSigns(random, shape.columns, 0.7);
  const [y, z] = [sparseSigns(random, shape.rows, 0.6), sparseSigns(random, shape.columns, 0.5)];
  const c = transposeTimes(A, y, shape.columns).map((entry, j) => entry + z[j]);
  const [rowLower, rowUpper] = boundsAround(random, times(A, x), y);
  const [lower, upper] = boundsAround(random, x, z);
  const offset = random.integer(-9, 9);
  const problem = { sense: "minimize" as const, c, offset, A, rowLower, rowUpper, lower, upper };
  return { problem, status: "optimal", objective: dot(c, x) + offset, x };
}

/** Has a Farkas ray y: every bound that y and −Aᵀy select is tight at one point, and then one is moved past it. */
export function infeasibleLp(random: Random, shape: Shape): Planted {
  const A = sparseRows(random, shape);
  const x = sparseSigns(random, shape.columns, 0.7);
  const y = sparseSigns(random, shape.rows, 0.5);
  const culprit = random.integer(0, shape.rows - 1);
  y[culprit] = 1;
  const z = transposeTimes(A, y, shape.columns).map((entry) => -entry);
  const [rowLower, rowUpper] = boundsAround(random, times(A, x), y);
  const [lower, upper] = boundsAround(random, x, z);
  const excess = random.integer(1, 3);
  rowLower[culprit] += excess;
  rowUpper[culprit] += excess;
  const c = sparseSigns(random, shape.columns, 0.7);
  const problem = { sense: "minimize" as const, c, offset: 0, A, rowLower, rowUpper, lower, upper };
  return { problem, status: "infeasible", objective: Infinity };
}

/** Has a feasible point, and a direction of falling cost in whose way no bound stands. */
export function unboundedLp(random: Random, shape: Shape): Planted & { ray: number[] } {
  const { rows, columns } = shape;
  const A = sparseRows(random, shape);
  const x = sparseSigns(random, columns, 0.7);
  const ray = sparseSigns(random, columns, 0.5);
  const lead = random.integer(0, columns - 1);
  ray[lead] = 1;
  for (const row of A) if (random.chance(0.6)) row[lead] -= dot(row, ray);
  const c = sparseSigns(random, columns, 0.7);
  c[lead] -= dot(c, ray) + random.integer(1, 3);
  const [rowLower, rowUpper] = boundsAround(random, times(A, x), new Array(rows).fill(0), times(A, ray));
  const [lower, upper] = boundsAround(random, x, new Array(columns).fill(0), ray);
  const problem = { sense: "minimize" as const, c, offset: 0, A, rowLower, rowUpper, lower, upper };
  return { problem, status: "unbounded", objective: -Infinity, ray };
}
