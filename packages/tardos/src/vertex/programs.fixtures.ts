import type { ExactProblem } from "@opt/core";
import { Rational } from "@opt/linalg/exact";

function generator(seed: number): (limit: number) => number {
  let state = 7919 * seed + 1;
  return (limit) => {
    state = (state * 48271) % (2 ** 31 - 1);
    return state % limit;
  };
}

export interface Shape {
  rows: number;
  columns: number;
  /** Each cost and bound is a small integer, plus others times these. */
  scales?: string[];
  /** The same for the matrix. */
  matrixScales?: string[];
  /** Whether it is sure to have an optimum. */
  isSolvable?: boolean;
}

/** A degenerate program with every kind of bound, whose ties are broken only at the smaller scales. */
export function layeredProgram(
  seed: number,
  { rows, columns, scales = [], matrixScales = [], isSolvable }: Shape,
): ExactProblem {
  const below = generator(seed);
  const layered = (whole: number, layers: string[]): Rational =>
    layers.reduce((sum, scale) => sum.add(Rational.from(scale).multiply(below(4))), Rational.from(whole));
  const sides = (length: number): (Rational | number)[][] => {
    const pairs = Array.from({ length }, () => {
      const low = isSolvable ? layered(below(2), scales).negate() : layered(below(3) - 1, scales);
      const high = (isSolvable ? Rational.ZERO : low).add(layered(below(3), scales));
      const kind = isSolvable ? 5 : below(6);
      return [kind < 2 ? -Infinity : low, kind === 0 || kind === 2 ? Infinity : kind === 3 ? low : high];
    });
    return [0, 1].map((side) => pairs.map((pair) => pair[side]));
  };
  const [[rowLower, rowUpper], [lower, upper]] = [sides(rows), sides(columns)];
  const entry = (): Rational | number => (below(columns) < 4 ? layered(below(3) - 1, matrixScales) : 0);
  return {
    sense: below(2) ? "maximize" : "minimize",
    c: lower.map(() => layered(below(3) - 1, scales)),
    A: rowLower.map(() => lower.map(entry)),
    rowLower,
    rowUpper,
    lower,
    upper,
  };
}
