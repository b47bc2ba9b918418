import type { CanonicalProblem } from "@opt/core";
import { toCanonical } from "@opt/core/internal";

export type Planted = "optimal" | "infeasible" | "unbounded";

/** A seeded source of choices. */
export class Dice {
  constructor(private state: number) {}

  /** Uniform on [0, 1). */
  next(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
  }

  below(count: number): number {
    return Math.floor(this.next() * count);
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }
}

const COEFFICIENTS = [1, 1, 1, -1, -1, -1, 2, -2, 3, -0.5];
const dot = (a: number[], b: number[]): number => a.reduce((sum, value, k) => sum + value * b[k], 0);

/** Short rows, of which some repeat or combine earlier ones, and then some repeated and some singleton columns. */
function structuredMatrix(dice: Dice): number[][] {
  const width = 2 + dice.below(14);
  const A: number[][] = [];
  for (let left = 1 + dice.below(12); left > 0; left--) {
    const row = new Array<number>(width).fill(0);
    if (A.length > 0 && dice.next() < 0.2) {
      for (let parts = 1 + dice.below(2); parts > 0; parts--) {
        const factor = dice.pick(COEFFICIENTS);
        for (const [j, a] of dice.pick(A).entries()) row[j] += factor * a;
      }
    } else {
      for (let k = dice.pick([0, 1, 2, 2, 3, 3, 4, 5, 7]); k > 0; k--) row[dice.below(width)] = dice.pick(COEFFICIENTS);
    }
    A.push(row);
  }
  for (let left = dice.below(5); left > 0; left--) {
    const factor = dice.pick(COEFFICIENTS);
    const copied = dice.next() < 0.5 ? dice.below(width) : -1;
    const home = dice.pick(A);
    for (const row of A) row.push(factor * (copied >= 0 ? row[copied] : Number(row === home)));
  }
  return A;
}

/** Bounds around `value` that leave it free to move along `direction`, and a dual that is complementary to them. */
function around(dice: Dice, value: number, direction: number, far: number): [number, number, number] {
  const gaps = [0, 0, 0, 1, 4, far, Infinity, Infinity];
  const below = direction < 0 ? Infinity : dice.pick(gaps);
  const above = direction > 0 ? Infinity : dice.pick(gaps);
  const dual = (below === 0 ? dice.below(3) : 0) - (above === 0 ? dice.below(3) : 0);
  return [value - below, value + above, dual];
}

/** A small degenerate LP with a known status, in which every reduction occurs. Some bounds lie `far` from x. */
export function plant(dice: Dice, status: Planted, far = 10): CanonicalProblem {
  const A = structuredMatrix(dice);
  const x = A[0].map(() => dice.pick([0, 0, 1, 2, -1, 5]));
  const ray = x.map((_, j) => (status !== "unbounded" ? 0 : j === 0 ? 1 : dice.pick([0, 0, 0, 1, -1])));
  const columns = x.map((value, j) => around(dice, value, ray[j], far));
  const rows = A.map((row) => {
    const [value, slope] = [dot(row, x), dot(row, ray)];
    return slope === 0 && dice.next() < 0.35 ? [value, value, dice.below(5) - 2] : around(dice, value, slope, far);
  });
  const c = x.map((_, j) => A.reduce((sum, row, i) => sum + row[j] * rows[i][2], columns[j][2]));
  if (status === "unbounded") c[0] -= dot(c, ray) + 1;
  if (status === "infeasible") {
    // No point does better than the optimum.
    rows.push([-Infinity, dot(c, x) - 1, 0]);
    A.push(c.slice());
    for (let j = 0; j < c.length; j++) c[j] *= dice.below(2);
  }
  const sign = dice.pick([1, -1]);
  return toCanonical({
    sense: sign > 0 ? "minimize" : "maximize",
    c: c.map((cost) => sign * cost),
    offset: 3,
    A,
    rowLower: rows.map(([lower]) => lower),
    rowUpper: rows.map(([, upper]) => upper),
    lower: columns.map(([lower]) => lower),
    upper: columns.map(([, upper]) => upper),
  });
}

export const product = (a: Float64Array, b: Float64Array): Float64Array => a.map((value, k) => value * b[k]);
export const inverse = (a: Float64Array): Float64Array => a.map((value) => 1 / value);

/** Multiplies the rows and the columns by these factors. */
export function rescale(problem: CanonicalProblem, rows: Float64Array, columns: Float64Array): CanonicalProblem {
  const { A } = problem;
  const values = A.values.slice();
  for (let j = 0; j < A.columns; j++) {
    for (let q = A.columnStart[j]; q < A.columnStart[j + 1]; q++) values[q] *= rows[A.rowIndex[q]] * columns[j];
  }
  return {
    ...problem,
    A: { ...A, values },
    c: product(problem.c, columns),
    rowLower: product(problem.rowLower, rows),
    rowUpper: product(problem.rowUpper, rows),
    lower: product(problem.lower, inverse(columns)),
    upper: product(problem.upper, inverse(columns)),
  };
}
