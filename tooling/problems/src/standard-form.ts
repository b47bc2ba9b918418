// Problems in the form Ax = b, x ≥ 0, with data that are whole numbers or short decimals.
import { type DenseProblem, dot, list, times, transposeTimes } from "./dense.js";
import type { Random } from "./random.js";

export type SystemKind = "interior" | "no interior" | "infeasible";

function equations(c: number[], A: number[][], b: number[]): DenseProblem {
  const [lower, upper] = [c.map(() => 0), c.map(() => Infinity)];
  return { sense: "minimize", c, offset: 0, A, rowLower: b, rowUpper: b, lower, upper };
}

/**
 * A dense system with half as many rows as columns. Unless it has an interior, a sum of rows with signs y has no
 * negative entry: it forces a third of the variables to zero, or contradicts b.
 */
export function plantedSystem(random: Random, columns: number, kind: SystemKind): { A: number[][]; b: number[] } {
  const A = list(Math.ceil(columns / 2), () => list(columns, () => random.integer(-9, 9)));
  const x = list(columns, () => random.integer(1, 9));
  if (kind === "interior") return { A, b: times(A, x) };
  const y = list(A.length, (i) => (i === 0 ? 1 : random.nonzero(1)));
  for (const [j, sum] of transposeTimes(A, y, columns).entries()) {
    const wanted = kind === "infeasible" || j % 3 === 0 ? random.integer(1, 9) : 0;
    // Spread over the rows, so that none gives the sum away.
    for (let left = wanted - sum; left !== 0; left -= Math.sign(left)) {
      const i = random.integer(0, A.length - 1);
      A[i][j] += Math.sign(left) * y[i];
    }
    if (wanted > 0) x[j] = 0;
  }
  const b = kind === "infeasible" ? A.map(() => random.integer(-99, 99)) : times(A, x);
  if (kind === "infeasible") b[0] -= dot(y, b) + random.integer(1, 9);
  return { A, b };
}

/** Assigns `size` workers to as many jobs. Its vertices are zeros and ones, and one of its rows is redundant. */
export function assignmentLp(random: Random, size: number): DenseProblem {
  const isIn = (line: number, j: number): boolean => line === Math.floor(j / size) || line === size + (j % size);
  const A = list(2 * size, (line) => list(size * size, (j) => Number(isIn(line, j))));
  const c = list(size * size, () => random.integer(1, 99));
  return equations(c, A, new Array<number>(2 * size).fill(1));
}

/**
 * The discounted frequencies of each state and action in a Markov decision problem, with a discount of 0.9. The
 * nonzeros of a vertex lie between 1 and 10·states.
 */
export function markovDecisionLp(random: Random, states: number, actions: number): DenseProblem {
  const hundredths = list(states, (i) => list(states * actions, (j) => (Math.floor(j / actions) === i ? 100 : 0)));
  for (let j = 0; j < states * actions; j++) {
    for (let tenth = 0; tenth < 10; tenth++) hundredths[random.integer(0, states - 1)][j] -= 9;
  }
  const A = hundredths.map((row) => row.map((entry) => entry / 100));
  const c = list(states * actions, () => random.integer(1, 99));
  return equations(c, A, new Array<number>(states).fill(1));
}
