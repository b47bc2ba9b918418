import type { CanonicalProblem, SparseMatrix } from "@opt/core";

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

/** Powers of two scale without rounding. */
const powerOfTwo = (exponent: number): number => 2 ** Math.max(-300, Math.min(300, Math.round(exponent)));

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

/** The mean of log₂|value| over the finite nonzero values. */
class MeanExponent {
  private sum = 0;
  count = 0;

  add(value: number): void {
    if (value === 0 || !Number.isFinite(value)) return;
    this.sum += log2(value);
    this.count++;
  }

  get value(): number {
    return this.count > 0 ? this.sum / this.count : 0;
  }
}

/** Brings the entries of A, the bounds and the costs all near 1. */
export function chooseFactors(problem: CanonicalProblem): Factors {
  const { A, Q, c, lower, upper, rowLower, rowUpper } = problem;
  const exponents = balanceExponents(A);
  const row = exponents.row.map(powerOfTwo);
  const column = exponents.column.map(powerOfTwo);

  // A common factor moves freely between rows and columns. It sets the unit of x.
  const bounds = new MeanExponent();
  for (let i = 0; i < A.rows; i++) bounds.add(row[i] * Math.min(Math.abs(rowLower[i]), Math.abs(rowUpper[i])));
  if (bounds.count === 0) {
    for (let j = 0; j < A.columns; j++) {
      bounds.add(lower[j] / column[j]);
      bounds.add(upper[j] / column[j]);
    }
  }
  const unit = powerOfTwo(bounds.value);
  for (let i = 0; i < A.rows; i++) row[i] /= unit;
  for (let j = 0; j < A.columns; j++) column[j] *= unit;

  const costs = new MeanExponent();
  for (let j = 0; j < A.columns; j++) {
    let size = Math.abs(c[j]);
    if (Q) {
      for (let k = Q.columnStart[j]; k < Q.columnStart[j + 1]; k++) {
        size = Math.max(size, Math.abs(Q.values[k]) * column[Q.rowIndex[k]]);
      }
    }
    costs.add(size * column[j]);
  }
  return { row, column, cost: powerOfTwo(-costs.value) };
}
