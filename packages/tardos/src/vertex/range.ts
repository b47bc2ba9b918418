import type { Rational } from "@opt/linalg/exact";
import { expandStarts } from "@opt/linalg/exact/internal";
import type { Bound, ExactOutcome, RationalLp } from "../exact/types.js";
import { log2, median } from "./magnitudes.js";

/** Numbers within 2^±50 are left to the floating-point solvers' own scaling. */
export const ORDINARY = 50;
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

/** Exponents that bring to 1, in each line, the size that lies `share` of the way from its least to its largest. */
function levelled(lines: number, lineOf: Int32Array, sizeAt: (k: number) => number, share: number): number[] {
  const [least, most] = [Infinity, -Infinity].map((start) => new Array<number>(lines).fill(start));
  for (const [k, line] of lineOf.entries()) {
    least[line] = Math.min(least[line], sizeAt(k));
    most[line] = Math.max(most[line], sizeAt(k));
  }
  return least.map((low, line) => -Math.round(low + share * (most[line] - low)) || 0);
}

interface Exponents {
  rows: number[];
  columns: number[];
  objective: number;
  /** How many numbers they leave far from 1. */
  outliers: number;
}

/** Adds to a scaling of the matrix, whose entries then have `entrySizes`, that of the bounds and the costs. */
function completed(lp: RationalLp, rows: number[], columns: number[], entrySizes: number[]): Exponents {
  const bounds = [
    ...[lp.rowLower, lp.rowUpper].flatMap((side) => side.map((bound, i) => sizeOf(bound) + rows[i])),
    ...[lp.lower, lp.upper].flatMap((side) => side.map((bound, j) => sizeOf(bound) - columns[j])),
  ];
  // Moving a factor from all rows to all columns leaves the matrix alone.
  const level = Math.round(median(bounds));
  const costs = lp.c.map((cost, j) => sizeOf(cost) + columns[j] + level);
  const objective = -Math.round(median(costs));
  const sizes = [...entrySizes, ...bounds.map((size) => size - level), ...costs.map((size) => size + objective)];
  return {
    rows: rows.map((bits) => bits - level),
    columns: columns.map((bits) => bits + level),
    objective,
    outliers: sizes.filter((size) => Number.isFinite(size) && Math.abs(size) > ORDINARY / 4).length,
  };
}

/**
 * Tiny entries may come from the units, which geometric scaling undoes, or be perturbations, which would mislead it.
 */
function chooseExponents(lp: RationalLp, columnOf: Int32Array): Exponents {
  const { A } = lp;
  const sizes = A.values.map(sizeOf);
  let columns = lp.c.map(() => 0);
  let rows = levelled(A.rows, A.rowIndex, (k) => sizes[k], 1);
  const complete = (): Exponents =>
    completed(
      lp,
      rows,
      columns,
      sizes.map((size, k) => size + rows[A.rowIndex[k]] + columns[columnOf[k]]),
    );
  const byLargest = complete();
  for (let pass = 0; pass < PASSES; pass++) {
    rows = levelled(A.rows, A.rowIndex, (k) => sizes[k] + columns[columnOf[k]], 0.5);
    columns = levelled(A.columns, columnOf, (k) => sizes[k] + rows[A.rowIndex[k]], 0.5);
  }
  const geometric = complete();
  return geometric.outliers < byLargest.outliers ? geometric : byLargest;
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
  const columnOf = expandStarts(A.columnStart);
  const { rows, columns, objective } = chooseExponents(lp, columnOf);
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
