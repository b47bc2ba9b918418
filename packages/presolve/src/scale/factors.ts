import type { CanonicalProblem, SparseMatrix } from "@opt/core";
import { connectedBlocks } from "./blocks.js";

/** The scaled problem has the entries row[i]·aᵢⱼ·column[j], the variables xⱼ/column[j] and the objective times `cost`. */
export interface Factors {
  row: Float64Array;
  column: Float64Array;
  cost: number;
}

const MAX_SWEEPS = 30;
/** Sweeps end when no exponent moves by more than this. */
const SETTLED = 0.3;

const log2 = (value: number): number => (value === 1 || value === -1 ? 0 : Math.log(Math.abs(value)) * Math.LOG2E);

const WIDEST = 300;
const POWERS = Float64Array.from({ length: 2 * WIDEST + 1 }, (_, k) => 2 ** (k - WIDEST));

/** Powers of two scale without rounding. */
const powerOfTwo = (exponent: number): number =>
  POWERS[WIDEST + Math.max(-WIDEST, Math.min(WIDEST, Math.round(exponent)))];

/**
 * Exponents that minimise Σ (log₂|aᵢⱼ| + rowᵢ + columnⱼ)², after Curtis and Reid, "On the automatic scaling of matrices
 * for Gaussian elimination", by alternating sweeps. The scaled matrix at the minimum is the same in any units.
 */
function balanceExponents(A: SparseMatrix): { row: Float64Array; column: Float64Array } {
  const { rows, columns, columnStart, rowIndex, values } = A;
  const [row, rowLogs, rowCount, rowSum] = [0, 0, 0, 0].map(() => new Float64Array(rows));
  const [column, columnLogs] = [0, 0].map(() => new Float64Array(columns));
  for (let j = 0; j < columns; j++) {
    for (let k = columnStart[j], end = columnStart[j + 1]; k < end; k++) {
      const size = log2(values[k]);
      columnLogs[j] += size;
      rowLogs[rowIndex[k]] += size;
      rowCount[rowIndex[k]]++;
    }
  }
  for (let sweep = 0, moved = Infinity; sweep < MAX_SWEEPS && moved > SETTLED; sweep++) {
    moved = 0;
    for (let i = 0; i < rows; i++) {
      if (rowCount[i] > 0) row[i] = -(rowLogs[i] + rowSum[i]) / rowCount[i];
      rowSum[i] = 0;
    }
    for (let j = 0; j < columns; j++) {
      const start = columnStart[j];
      const end = columnStart[j + 1];
      if (start === end) continue;
      let sum = columnLogs[j];
      for (let k = start; k < end; k++) sum += row[rowIndex[k]];
      const exponent = -sum / (end - start);
      moved = Math.max(moved, Math.abs(exponent - column[j]));
      column[j] = exponent;
      for (let k = start; k < end; k++) rowSum[rowIndex[k]] += exponent;
    }
  }
  return { row, column };
}

/** For each group, the mean of log₂|value| over its finite nonzero values. */
class MeanExponents {
  private readonly sums: Float64Array;
  readonly counts: Int32Array;

  constructor(groups: number) {
    this.sums = new Float64Array(groups);
    this.counts = new Int32Array(groups);
  }

  add(group: number, value: number): void {
    if (value === 0 || !Number.isFinite(value)) return;
    this.sums[group] += log2(value);
    this.counts[group]++;
  }

  mean(group: number): number {
    return this.sums[group] / (this.counts[group] || 1);
  }
}

/** The size of column j's part of the objective, when every scaled variable is about 1. */
function costOf({ c, Q }: CanonicalProblem, column: Float64Array, j: number): number {
  let size = Math.abs(c[j]);
  if (Q) {
    for (let k = Q.columnStart[j]; k < Q.columnStart[j + 1]; k++) {
      size = Math.max(size, Math.abs(Q.values[k]) * column[Q.rowIndex[k]]);
    }
  }
  return size * column[j];
}

/**
 * Brings the entries of A, the bounds and the costs all near 1. Within each connected block of A a common factor moves
 * freely between rows and columns, and sets the unit of its variables. It is taken from the block's right-hand sides,
 * failing those from its bounds, and failing those from its costs.
 */
export function chooseFactors(problem: CanonicalProblem): Factors {
  const { A, lower, upper, rowLower, rowUpper } = problem;
  const exponents = balanceExponents(A);
  const row = exponents.row.map(powerOfTwo);
  const column = exponents.column.map(powerOfTwo);
  const { blocks, ofRow, ofColumn } = connectedBlocks(A);
  const rescale = (exponentOf: (block: number) => number): void => {
    const unit = new Float64Array(blocks).map((_, block) => powerOfTwo(exponentOf(block)));
    for (let i = 0; i < A.rows; i++) row[i] /= unit[ofRow[i]];
    for (let j = 0; j < A.columns; j++) column[j] *= unit[ofColumn[j]];
  };

  const [sides, bounds, costs] = [0, 0, 0].map(() => new MeanExponents(blocks));
  for (let i = 0; i < A.rows; i++) sides.add(ofRow[i], row[i] * Math.min(Math.abs(rowLower[i]), Math.abs(rowUpper[i])));
  for (let j = 0; j < A.columns; j++) {
    if (sides.counts[ofColumn[j]] > 0) continue;
    bounds.add(ofColumn[j], lower[j] / column[j]);
    bounds.add(ofColumn[j], upper[j] / column[j]);
  }
  rescale((block) => sides.mean(block) + bounds.mean(block));

  const anchored = new MeanExponents(1);
  for (let j = 0; j < A.columns; j++) {
    const block = ofColumn[j];
    if (sides.counts[block] + bounds.counts[block] > 0) anchored.add(0, costOf(problem, column, j));
    else costs.add(block, costOf(problem, column, j));
  }
  if (costs.counts.some(Boolean))
    rescale((block) => (costs.counts[block] > 0 ? anchored.mean(0) - costs.mean(block) : 0));
  return { row, column, cost: powerOfTwo(-anchored.mean(0)) };
}
