import { InputError, type Problem, UnsupportedError } from "@opt/core";
import { label, toCanonical } from "@opt/core/internal";
import { requireNumber, times } from "@opt/linalg/internal";
import { bracketSaddle } from "./solve.js";
import type { BracketLpOptions, LpBracket } from "./types.js";

/**
 * Brackets the optimum of a linear program with finite bounds on x, whose rows are enforced by an exact penalty.
 * The bound from the duals always holds for the program itself. The other does if `penalty` is large enough.
 */
export function bracketLp(problem: Problem, options: BracketLpOptions): LpBracket {
  const lp = toCanonical(problem);
  const { A, c, lower, upper, rowLower, rowUpper, offset } = lp;
  if (lp.Q || lp.cones || lp.integer) {
    throw new UnsupportedError("nonlinear problems", "bracketLp takes no quadratic term, cone or integer column");
  }
  const free = c.findIndex((_, j) => !(upper[j] >= lower[j] && upper[j] - lower[j] < Infinity));
  if (free >= 0) throw new InputError("problem", `needs finite, ordered bounds on ${label(lp, "column", free)}`);
  const { penalty, ...settings } = options ?? {};
  requireNumber(penalty, "options.penalty", "a positive finite number", (value) => value > 0 && value < Infinity);

  // A multiplier for each equation, and for each finite side of another row.
  const sides: { bound: number; least: number; most: number }[] = [];
  const sidesOf = Array.from(rowLower, (low, row) => {
    const [first, high] = [sides.length, rowUpper[row]];
    if (low > -Infinity) sides.push({ bound: low, least: -penalty, most: low === high ? penalty : 0 });
    if (high < Infinity && low !== high) sides.push({ bound: high, least: 0, most: penalty });
    return sides.slice(first).map((_, k) => first + k);
  });
  // One that is held at 0 keeps the matrix from being empty.
  sides.push({ bound: 0, least: 0, most: 0 });
  const entries = { rowIndex: [] as number[], columnIndex: [] as number[], values: [] as number[] };
  for (let j = 0; j < A.columns; j++) {
    for (let k = A.columnStart[j]; k < A.columnStart[j + 1]; k++) {
      for (const side of sidesOf[A.rowIndex[k]]) {
        entries.rowIndex.push(side);
        entries.columnIndex.push(j);
        entries.values.push(A.values[k]);
      }
    }
  }
  const sign = lp.sense === "maximize" ? -1 : 1;
  const { u, ...bracket } = bracketSaddle(
    {
      A: { rows: sides.length, columns: A.columns, ...entries },
      b: sides.map(({ bound }) => bound),
      c: c.map((cost) => sign * cost),
      primal: { lower, upper },
      dual: { lower: sides.map(({ least }) => least), upper: sides.map(({ most }) => most) },
    },
    settings,
    (least, most) => (sign > 0 ? [offset + least, offset + most] : [offset - most, offset - least]),
  );
  return {
    ...bracket,
    objective: c.reduce((sum, cost, j) => sum + cost * bracket.x[j], offset),
    violation: times(A, bracket.x).reduce(
      (most, value, i) => Math.max(most, rowLower[i] - value, value - rowUpper[i]),
      0,
    ),
    rowDuals: Float64Array.from(sidesOf, (own) => own.reduce((sum, k) => sum - sign * u[k], 0)),
  };
}
