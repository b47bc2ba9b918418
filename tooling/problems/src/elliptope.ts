import type { Problem } from "@opt/core";
import type { Random } from "./random.js";

type Eigensolver = (matrix: number[][]) => { values: ArrayLike<number>; vectors: ArrayLike<number>[] };

export interface ElliptopeProblem {
  conic: Problem;
  oracle: { c: number[]; radius: number; separate: (x: ArrayLike<number>) => { a: number[]; b: number } | null };
}

/**
 * A random linear function to minimise over correlation matrices, as in the relaxation of maximum cut, both as a conic
 * program and through an oracle. The variables are the entries below the unit diagonal. `eigen` lists the least
 * eigenvalue first; if that is negative, its vector v gives the cut vᵀXv ≥ 0.
 */
export function elliptopeProblem(random: Random, order: number, eigen: Eigensolver): ElliptopeProblem {
  const range = [...Array(order).keys()];
  const triangle = range.flatMap((i) => range.slice(0, i + 1).map((j) => [i, j]));
  const pairs = triangle.filter(([i, j]) => j < i);
  const c = pairs.map(() => random.normal());
  const separate: ElliptopeProblem["oracle"]["separate"] = (x) => {
    const X = range.map((i) => range.map((j): number => (i === j ? 1 : 0)));
    for (const [k, [i, j]] of pairs.entries()) X[i][j] = X[j][i] = x[k];
    const { values, vectors } = eigen(X);
    return values[0] >= 0 ? null : { a: pairs.map(([i, j]) => -2 * vectors[0][i] * vectors[0][j]), b: 1 };
  };
  return {
    conic: {
      c,
      G: triangle.map((entry) => pairs.map((pair) => (pair === entry ? 1 : 0))),
      h: triangle.map(([i, j]) => (i === j ? 1 : 0)),
      cones: [{ type: "semidefinite", order }],
    },
    oracle: { c, radius: Math.sqrt(pairs.length), separate },
  };
}
