import type { SparseMatrix } from "../matrix/types.js";
import { digitsOf, reduce, SUM_LIMIT } from "./modular.js";

/**
 * A square integer system B, with its rows and columns in the order of the pivots. Each matrix is held transposed, so
 * that a stored column is a row, and every loop is a dot product.
 */
export interface ModularSystem {
  prime: number;
  /** B = Σ pᵏ·layers[k]. */
  layers: SparseMatrix[];
  /** B ≡ (I + lower)·D·(I + upper). */
  lower: SparseMatrix;
  inverses: Float64Array;
  upper: SparseMatrix;
}

/** x ← (I + T)⁻¹x modulo p, from row `first` in steps of ±1. */
function substitute(T: SparseMatrix, x: Float64Array, first: number, step: number, prime: number): void {
  const { columnStart, rowIndex, values } = T;
  for (let i = first; i >= 0 && i < x.length; i += step) {
    const end = columnStart[i + 1];
    let k = columnStart[i];
    if (k === end) continue;
    let sum = x[i];
    for (; k < end; k++) {
      sum -= values[k] * x[rowIndex[k]];
      if (Math.abs(sum) > SUM_LIMIT) sum = reduce(sum, prime);
    }
    x[i] = reduce(sum, prime);
  }
}

/** low + p·high ← low + p·high − Mx, exactly. */
function subtractProduct(M: SparseMatrix, x: Int32Array, low: Float64Array, high: Float64Array, prime: number): void {
  const { columnStart, rowIndex, values } = M;
  for (let i = 0; i < low.length; i++) {
    let sum = low[i];
    for (let k = columnStart[i], end = columnStart[i + 1]; k < end; k++) {
      sum -= values[k] * x[rowIndex[k]];
      if (Math.abs(sum) <= SUM_LIMIT) continue;
      const carry = Math.floor(sum / prime);
      high[i] += carry;
      sum -= carry * prime;
    }
    low[i] = sum;
  }
}

/**
 * Dixon's lifting: the digits of B⁻¹b in base p, one vector at a time. It is long division, in which B and b enter
 * digit by digit, so that the carry is all that is kept of the residual and no step touches a BigInt.
 */
export class Lifting {
  readonly digits: Int32Array[] = [];
  private readonly rightHandSide: number[][];
  private readonly low: Float64Array;
  private readonly high: Float64Array;
  private readonly work: Float64Array;

  constructor(
    private readonly system: ModularSystem,
    b: readonly bigint[],
  ) {
    this.rightHandSide = b.map((entry) => digitsOf(entry, system.prime));
    this.low = new Float64Array(b.length);
    this.high = new Float64Array(b.length);
    this.work = new Float64Array(b.length);
  }

  advance(): Int32Array {
    const { prime, layers, lower, inverses, upper } = this.system;
    const { digits, rightHandSide, low, high, work } = this;
    const t = digits.length;
    const size = work.length;
    for (let i = 0; i < size; i++) if (t < rightHandSide[i].length) low[i] += rightHandSide[i][t];
    for (let k = 1; k < layers.length && k <= t; k++) subtractProduct(layers[k], digits[t - k], low, high, prime);
    for (let i = 0; i < size; i++) work[i] = reduce(low[i], prime);
    substitute(lower, work, 0, 1, prime);
    for (let i = 0; i < size; i++) work[i] = reduce(work[i] * inverses[i], prime);
    substitute(upper, work, size - 1, -1, prime);
    const digit = new Int32Array(work);
    digits.push(digit);
    subtractProduct(layers[0], digit, low, high, prime);
    for (let i = 0; i < size; i++) {
      low[i] = low[i] / prime + high[i];
      high[i] = 0;
    }
    return digit;
  }
}
