import type { CanonicalProblem, SparseMatrix } from "@opt/all";
import { concatenate, TripletList, times } from "@opt/linalg/internal";

/** min cᵀx with Ax = b and x ≥ 0. */
export interface StandardForm {
  A: SparseMatrix;
  b: Float64Array;
  c: Float64Array;
  /** The problem's own variables. */
  recover(x: Float64Array): Float64Array;
}

/** Each row's value is one more variable. Fixed variables go, free ones are split, and a box gets a row. */
export function toStandardForm(problem: CanonicalProblem): StandardForm {
  const { rows, columns, columnStart, rowIndex, values } = problem.A;
  const [lower, upper] = [concatenate(problem.lower, problem.rowLower), concatenate(problem.upper, problem.rowUpper)];
  const shift = lower.map((bound, j) => (bound > -Infinity ? bound : upper[j] < Infinity ? upper[j] : 0));
  const b = Array.from(times(problem.A, shift), (value, i) => shift[columns + i] - value);
  const c: number[] = [];
  const [entries, substitution] = [new TripletList(values.length + rows), new TripletList(columns)];

  const addColumn = (j: number, sign: number): void => {
    if (j >= columns) {
      entries.add(j - columns, c.length, -sign);
      c.push(0);
      return;
    }
    for (let k = columnStart[j]; k < columnStart[j + 1]; k++) entries.add(rowIndex[k], c.length, sign * values[k]);
    substitution.add(j, c.length, sign);
    c.push((problem.sense === "maximize" ? -sign : sign) * problem.c[j]);
  };
  for (let j = 0; j < shift.length; j++) {
    if (lower[j] === upper[j]) continue;
    if (lower[j] > -Infinity || upper[j] === Infinity) addColumn(j, 1);
    if (lower[j] === -Infinity) addColumn(j, -1);
    else if (upper[j] < Infinity) {
      entries.add(b.length, c.length - 1, 1);
      entries.add(b.length, c.length, 1);
      c.push(0);
      b.push(upper[j] - lower[j]);
    }
  }
  const T = substitution.toMatrix(columns, c.length);
  return {
    A: entries.toMatrix(b.length, c.length),
    b: Float64Array.from(b),
    c: Float64Array.from(c),
    recover: (x) => times(T, x).map((step, j) => shift[j] + step),
  };
}
