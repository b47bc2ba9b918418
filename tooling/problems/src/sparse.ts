import type { CanonicalProblem, SparseMatrix } from "@opt/core";
import { times, transposeTimes } from "@opt/linalg/internal";
import { Random } from "./random.js";

export function filled(length: number, entry: (index: number) => number): Float64Array {
  const vector = new Float64Array(length);
  for (let k = 0; k < length; k++) vector[k] = entry(k);
  return vector;
}

/** Each column has one entry in each of `bands` ranges of rows, so it comes out sorted. `value` never gives 0. */
export function randomColumns(
  random: Random,
  rows: number,
  columns: number,
  bands: number,
  value: () => number,
): SparseMatrix {
  const count = Math.min(bands, rows);
  const columnStart = new Int32Array(columns + 1).map((_, j) => j * count);
  const firstRow = (band: number): number => Math.floor((band * rows) / count);
  const rowIndex = new Int32Array(columns * count);
  for (let k = 0; k < rowIndex.length; k++) {
    rowIndex[k] = random.integer(firstRow(k % count), firstRow((k % count) + 1) - 1);
  }
  return { rows, columns, columnStart, rowIndex, values: filled(rowIndex.length, value) };
}

/** Bounds around `values` and duals complementary to them. `shares` are those of fixed and of free entries. */
function plantBounds(
  random: Random,
  values: Float64Array,
  shares: { fixed: number; free: number },
): Record<"lower" | "upper" | "duals", Float64Array> {
  const [lower, upper] = [-Infinity, Infinity].map((none) => new Float64Array(values.length).fill(none));
  const duals = new Float64Array(values.length);
  for (let k = 0; k < values.length; k++) {
    const kind = random.uniform();
    if (kind < shares.fixed) {
      lower[k] = upper[k] = values[k];
      duals[k] = random.normal();
    } else if (kind >= shares.fixed + shares.free) {
      const sign = random.chance(0.7) ? 1 : -1;
      const [near, far] = sign > 0 ? [lower, upper] : [upper, lower];
      const active = random.chance(0.6);
      near[k] = values[k] - (active ? 0 : sign * (0.1 + random.uniform()));
      if (random.chance(0.3)) far[k] = values[k] + sign * (0.1 + random.uniform());
      if (active) duals[k] = sign * (0.1 + random.uniform());
    }
  }
  return { lower, upper, duals };
}

/**
 * An LP with ten nonzeros in each column, half as many rows as columns, and every kind of row and bound.
 * Its optimum is planted: c = Aᵀy + z, for y and z complementary to a feasible x.
 */
export function sparseLp(nonzeros: number, seed: number): { problem: CanonicalProblem; objective: number } {
  const random = new Random(seed);
  const columns = Math.ceil(nonzeros / 10);
  const entry = (): number => random.nonzero(1) * (0.1 + random.uniform());
  const A = randomColumns(random, Math.ceil(columns / 2), columns, 10, entry);
  const x = filled(columns, () => random.normal());
  const rows = plantBounds(random, times(A, x), { fixed: 0.4, free: 0 });
  const { lower, upper, duals } = plantBounds(random, x, { fixed: 0, free: 0.1 });
  const c = transposeTimes(A, rows.duals);
  for (let j = 0; j < columns; j++) c[j] += duals[j];
  return {
    problem: { sense: "minimize", c, offset: 0, A, rowLower: rows.lower, rowUpper: rows.upper, lower, upper },
    objective: c.reduce((sum, cost, j) => sum + cost * x[j], 0),
  };
}
