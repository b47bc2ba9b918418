// Scaling works with log₂ of magnitudes. Their means would be dragged far off by the near-zeros that rounding leaves in
// real models, so values far below the rest are found and left out.
import type { SparseMatrix } from "@opt/core";

/** A value this many powers of two below its mean is taken for noise. */
const NOISE_DEPTH = 7;
const PLAIN_DEPTH = 20;
const TRIMS = 3;
const MAX_SWEEPS = 30;
/** Sweeps end when no exponent moves by more than this. */
const SETTLED = 0.3;

const log2 = (value: number): number => (value === 1 || value === -1 ? 0 : Math.log(Math.abs(value)) * Math.LOG2E);

interface Exponents {
  row: Float64Array;
  column: Float64Array;
}

/** Alternates between the best row and the best column exponents, for the entries that are not `noise`. */
function sweep(A: SparseMatrix, logs: Float32Array, noise: Uint8Array, { row, column }: Exponents): void {
  const { rows, columns, columnStart, rowIndex } = A;
  const [rowSum, rowCount] = [0, 0].map(() => new Float64Array(rows));
  for (let pass = 0, moved = Infinity; pass <= MAX_SWEEPS && moved > SETTLED; pass++) {
    moved = pass === 0 ? Infinity : 0;
    for (let j = 0; j < columns; j++) {
      const start = columnStart[j];
      const end = columnStart[j + 1];
      let sum = 0;
      let count = 0;
      for (let k = start; k < end && pass > 0; k++) {
        if (noise[k]) continue;
        sum += logs[k] + row[rowIndex[k]];
        count++;
      }
      if (count > 0) {
        moved = Math.max(moved, Math.abs(sum / count + column[j]));
        column[j] = -sum / count;
      }
      for (let k = start; k < end; k++) {
        if (noise[k]) continue;
        rowSum[rowIndex[k]] += logs[k] + column[j];
        if (pass === 0) rowCount[rowIndex[k]]++;
      }
    }
    for (let i = 0; i < rows; i++) {
      if (rowCount[i] > 0) row[i] = -rowSum[i] / rowCount[i];
      rowSum[i] = 0;
    }
  }
}

/**
 * A first guess, which the noise itself cannot disturb: the entries far below the largest of both their row and column.
 */
function plainNoise({ rows, columns, columnStart, rowIndex }: SparseMatrix, logs: Float32Array): Uint8Array {
  const noise = new Uint8Array(logs.length);
  const rowLargest = new Float32Array(rows).fill(-Infinity);
  for (let k = 0; k < logs.length; k++) if (logs[k] > rowLargest[rowIndex[k]]) rowLargest[rowIndex[k]] = logs[k];
  for (let j = 0; j < columns; j++) {
    let largest = -Infinity;
    for (let k = columnStart[j]; k < columnStart[j + 1]; k++) if (logs[k] > largest) largest = logs[k];
    for (let k = columnStart[j]; k < columnStart[j + 1]; k++) {
      if (logs[k] < Math.min(largest, rowLargest[rowIndex[k]]) - PLAIN_DEPTH) noise[k] = 1;
    }
  }
  return noise;
}

/**
 * Exponents that minimise Σ (log₂|aᵢⱼ| + rowᵢ + columnⱼ)², after Curtis and Reid, "On the automatic scaling of matrices
 * for Gaussian elimination". The scaled matrix at the minimum is the same in any units.
 */
export function balanceExponents(A: SparseMatrix): Exponents & { noise: Uint8Array } {
  const { columnStart, rowIndex, values } = A;
  const exponents = { row: new Float64Array(A.rows), column: new Float64Array(A.columns) };
  const logs = new Float32Array(values.length);
  for (let k = 0; k < logs.length; k++) logs[k] = log2(values[k]);
  const noise = plainNoise(A, logs);
  for (let trim = 0, changed = true; changed; trim++) {
    sweep(A, logs, noise, exponents);
    changed = false;
    for (let j = 0; j < A.columns && trim < TRIMS; j++) {
      for (let k = columnStart[j], end = columnStart[j + 1]; k < end; k++) {
        const isNoise = Number(logs[k] + exponents.row[rowIndex[k]] + exponents.column[j] < -NOISE_DEPTH);
        changed ||= isNoise !== noise[k];
        noise[k] = isNoise;
      }
    }
  }
  return { ...exponents, noise };
}

/** For each group, the mean of log₂|value| over its finite nonzero values, less the noise. */
export class TypicalExponents {
  readonly counts: Int32Array;
  private readonly groups: number[] = [];
  private readonly logs: number[] = [];
  private means: Float64Array | undefined;

  constructor(groups: number) {
    this.counts = new Int32Array(groups);
  }

  add(group: number, value: number): void {
    if (value === 0 || !Number.isFinite(value)) return;
    this.groups.push(group);
    this.logs.push(log2(value));
    this.counts[group]++;
  }

  /** To be asked once every value is in. */
  mean(group: number): number {
    this.means ??= this.trimmedMeans();
    return this.counts[group] > 0 ? this.means[group] : 0;
  }

  private trimmedMeans(): Float64Array {
    const { groups, logs } = this;
    let means = new Float64Array(this.counts.length).fill(-Infinity);
    for (let trim = 0; trim <= TRIMS; trim++) {
      const [sums, counts] = [0, 0].map(() => new Float64Array(means.length));
      for (let k = 0; k < logs.length; k++) {
        if (logs[k] < means[groups[k]] - NOISE_DEPTH) continue;
        sums[groups[k]] += logs[k];
        counts[groups[k]]++;
      }
      means = sums.map((sum, group) => sum / counts[group]);
    }
    return means;
  }
}
