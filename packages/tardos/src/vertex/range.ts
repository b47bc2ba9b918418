import type { Rational } from "@opt/linalg/exact";
import { expandStarts } from "@opt/linalg/exact/internal";
import type { Bound, ExactOutcome, RationalLp } from "../exact/types.js";
import { log2, median } from "./magnitudes.js";

/** Numbers within 2^±50 are left to the floating-point solvers' own scaling. */
const ORDINARY = 50;
const PASSES = 8;

const sizeOf = (value: Bound): number => (value ? log2(value.numerator) - log2(value.denominator) : Infinity);

function isExtreme(value: Bound): boolean {
  if (!value || value.numerator === 0n) return false;
  const size = Math.abs(Number(value.numerator) / Number(value.denominator));
  return !(size > 2 ** -ORDINARY && size < 2 ** ORDINARY);
}

function shifted(value: Rational, bits: number): Rational {
  const power = 1n << BigInt(Math.abs(bits));
  return bits < 0 ? value.divide(power) : value.multiply(power);
}

/** Exponents for the lines that centre each one's entries, given those of the other lines. */
function centred(lines: number, lineOf: Int32Array, sizeAt: (k: number) => number): number[] {
  const [least, most] = [Infinity, -Infinity].map((start) => new Array<number>(lines).fill(start));
  for (const [k, line] of lineOf.entries()) {
    least[line] = Math.min(least[line], sizeAt(k));
    most[line] = Math.max(most[line], sizeAt(k));
  }
  return least.map((low, line) => Math.round(-(low + most[line]) / 2) || 0);
}

export interface Ranged {
  lp: RationalLp;
  /** The size of the original objective in that of `lp`. */
  objectiveUnit: number;
  undo(outcome: ExactOutcome): ExactOutcome;
}

/** Scales by powers of two a program whose numbers doubles cannot hold, or floating-point solvers take for 0 or ∞. */
export function intoRange(lp: RationalLp): Ranged {
  const { A } = lp;
  if (![A.values, lp.c, lp.lower, lp.upper, lp.rowLower, lp.rowUpper].some((list) => list.some(isExtreme))) {
    return { lp, objectiveUnit: 1, undo: (outcome) => outcome };
  }
  const [sizes, columnOf] = [A.values.map(sizeOf), expandStarts(A.columnStart)];
  let [rows, columns] = [A.rows, A.columns].map((length) => new Array<number>(length).fill(0));
  for (let pass = 0; pass < PASSES; pass++) {
    rows = centred(A.rows, A.rowIndex, (k) => sizes[k] + columns[columnOf[k]]);
    columns = centred(A.columns, columnOf, (k) => sizes[k] + rows[A.rowIndex[k]]);
  }
  // Moving a factor from all rows to all columns leaves the matrix alone, and brings the bounds near 1.
  const rowSizes = [lp.rowLower, lp.rowUpper].flatMap((side) => side.map((bound, i) => sizeOf(bound) + rows[i]));
  const columnSizes = [lp.lower, lp.upper].flatMap((side) => side.map((bound, j) => sizeOf(bound) - columns[j]));
  const level = Math.round(median(rowSizes.concat(columnSizes)));
  [rows, columns] = [rows.map((bits) => bits - level), columns.map((bits) => bits + level)];
  const objective = -Math.round(median(lp.c.map((cost, j) => sizeOf(cost) + columns[j])));

  const scaled = <T extends Bound>(values: readonly T[], bits: (k: number) => number): T[] =>
    values.map((value, k) => (value && shifted(value, bits(k))) as T);
  const ofColumns = (values: readonly Rational[]): Rational[] => scaled(values, (j) => columns[j]);
  return {
    lp: {
      c: scaled(lp.c, (j) => columns[j] + objective),
      A: { ...A, values: scaled(A.values, (k) => rows[A.rowIndex[k]] + columns[columnOf[k]]) },
      rowLower: scaled(lp.rowLower, (i) => rows[i]),
      rowUpper: scaled(lp.rowUpper, (i) => rows[i]),
      lower: scaled(lp.lower, (j) => -columns[j]),
      upper: scaled(lp.upper, (j) => -columns[j]),
    },
    objectiveUnit: 2 ** objective,
    undo(outcome) {
      if (outcome.status === "infeasible") return { ...outcome, farkasRay: scaled(outcome.farkasRay, (i) => rows[i]) };
      if (outcome.status === "unbounded") return { ...outcome, x: ofColumns(outcome.x), ray: ofColumns(outcome.ray) };
      if (outcome.status !== "optimal") return { ...outcome, x: outcome.x && ofColumns(outcome.x) };
      return { ...outcome, x: ofColumns(outcome.x), rowDuals: scaled(outcome.rowDuals, (i) => rows[i] - objective) };
    },
  };
}
