import type { CanonicalProblem } from "@opt/all";
import { times } from "@opt/linalg/internal";
import { objectiveAt } from "../../judge/point.js";

type Range = { min?: number; max?: number };

/**
 * A problem as yalps and javascript-lp-solver take it. Their variables are nonnegative and have no other bounds, so
 * each column is measured from its lower bound, or split in two if it has none, and an upper bound becomes a row.
 */
export function toTable(problem: CanonicalProblem) {
  const { A, c, lower, upper, rowLower, rowUpper, integer } = problem;
  const origin = lower.map((bound) => (bound > -Infinity ? bound : 0));
  const constraints: Record<string, Range> = {};
  const variables: Record<string, Record<string, number>> = {};
  const integers: string[] = [];
  const constrain = (name: string, min: number, max: number): void => {
    if (min > -Infinity || max < Infinity)
      constraints[name] = { ...(min > -Infinity && { min }), ...(max < Infinity && { max }) };
  };
  for (const [i, shift] of times(A, origin).entries()) constrain(`r${i}`, rowLower[i] - shift, rowUpper[i] - shift);
  for (let j = 0; j < c.length; j++) {
    constrain(`u${j}`, -Infinity, upper[j] - origin[j]);
    for (const sign of lower[j] > -Infinity ? [1] : [1, -1]) {
      const name = `${sign > 0 ? "x" : "minus"}${j}`;
      variables[name] = { cost: sign * c[j], ...(upper[j] < Infinity && { [`u${j}`]: sign }) };
      for (let k = A.columnStart[j]; k < A.columnStart[j + 1]; k++)
        variables[name][`r${A.rowIndex[k]}`] = sign * A.values[k];
      if (integer?.[j]) integers.push(name);
    }
  }
  const read = (values: Record<string, number>): [objective: number, x: Float64Array] => {
    const x = origin.map((from, j) => from + (values[`x${j}`] ?? 0) - (values[`minus${j}`] ?? 0));
    return [objectiveAt(problem, x), x];
  };
  return { constraints, variables, integers, read };
}
