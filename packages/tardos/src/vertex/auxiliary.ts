// Two programs that always have an optimum, and whose optima say why another has none.
import { Rational } from "@opt/linalg/exact";
import { concatenate } from "@opt/linalg/internal";
import type { Bound, RationalLp } from "../exact/types.js";
import type { Statuses } from "./vertex.js";

const { ZERO, ONE } = Rational;

/**
 * Minimises the total violation of the rows, with a further column for each of their bounds. Its duals are a Farkas
 * ray.
 */
export function elastic(lp: RationalLp): RationalLp {
  const { A } = lp;
  const rows: number[] = [];
  const signs: Rational[] = [];
  for (let i = 0; i < A.rows; i++) {
    if (lp.rowLower[i]) signs[rows.push(i) - 1] = ONE;
    if (lp.rowUpper[i]) signs[rows.push(i) - 1] = ONE.negate();
  }
  const ends = rows.map((_, k) => A.values.length + k + 1);
  return {
    ...lp,
    c: [...lp.c.map(() => ZERO), ...rows.map(() => ONE)],
    A: {
      rows: A.rows,
      columns: A.columns + rows.length,
      columnStart: concatenate(A.columnStart, ends),
      rowIndex: concatenate(A.rowIndex, rows),
      values: A.values.concat(signs),
    },
    lower: lp.lower.concat(rows.map(() => ZERO)),
    upper: lp.upper.concat(rows.map(() => undefined)),
  };
}

/**
 * A basis of `elastic(lp)` as one of `lp`: a basic violation gives way to its row's logical, which is parallel to it.
 */
export function withoutElastics(statuses: Statuses, { A }: RationalLp, columns: number): Statuses {
  const rows = statuses.slice(A.columns);
  for (let j = columns; j < A.columns; j++) if (statuses[j] === "basic") rows[A.rowIndex[A.columnStart[j]]] = "basic";
  return statuses.slice(0, columns).concat(rows);
}

/** The best direction within the unit box in which no bound is ever met. */
export function recession(lp: RationalLp): RationalLp {
  const closed = (bounds: readonly Bound[], open?: Rational): Bound[] => bounds.map((bound) => (bound ? ZERO : open));
  return {
    ...lp,
    rowLower: closed(lp.rowLower),
    rowUpper: closed(lp.rowUpper),
    lower: closed(lp.lower, ONE.negate()),
    upper: closed(lp.upper, ONE),
  };
}
