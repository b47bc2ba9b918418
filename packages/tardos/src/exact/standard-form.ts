import type { Sense } from "@opt/core";
import type { RationalProblem } from "@opt/core/internal";
import type { RationalMatrix } from "@opt/linalg/exact";
import { expandStarts, fromEntries } from "@opt/linalg/exact/internal";
import type { Bound, RationalLp } from "./types.js";

function stacked(A: RationalMatrix, G: RationalMatrix): RationalMatrix {
  const entries = [A, G].flatMap(({ columnStart, rowIndex, values }, isBelow) => {
    const columnOf = expandStarts(columnStart);
    return values.map((value, k) => ({ row: rowIndex[k] + isBelow * A.rows, column: columnOf[k], value }));
  });
  return fromEntries(A.rows + G.rows, A.columns, entries);
}

/** A minimisation without an offset, in which the rows of G follow those of A. */
export function toRationalLp(problem: RationalProblem, sense: Sense): RationalLp {
  const { c, A, G, h, isEquation, lower, upper } = problem;
  const sides = h.map((constant) => constant.negate());
  return {
    c: sense === "maximize" ? c.map((cost) => cost.negate()) : c,
    A: G.rows === 0 ? A : stacked(A, G),
    rowLower: problem.rowLower.concat(sides),
    rowUpper: problem.rowUpper.concat(sides.map((side, i) => (isEquation[i] ? side : undefined))),
    lower,
    upper,
  };
}

export function hasCrossedBounds(lp: RationalLp): boolean {
  const crosses = (lower: readonly Bound[], upper: readonly Bound[]): boolean =>
    lower.some((low, k) => low && upper[k] && low.compare(upper[k]) > 0);
  return crosses(lp.lower, lp.upper) || crosses(lp.rowLower, lp.rowUpper);
}
