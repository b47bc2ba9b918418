import { LimitError } from "@opt/linalg";
import { Rational, type RationalMatrix } from "@opt/linalg/exact";
import { clearDenominators, expandStarts, fromEntries, type IntegerMatrix } from "@opt/linalg/exact/internal";

export interface Entry {
  row: number;
  column: number;
  value: Rational;
}

/** Each round of a search holds several dense matrices of this order. */
const MAX_ORDER = 8000;
const SCALING_SWEEPS = 12;

export function entriesOf({ columnStart, rowIndex, values }: RationalMatrix): Entry[] {
  return Array.from(expandStarts(columnStart), (column, k) => ({ row: rowIndex[k], column, value: values[k] }));
}

export const zeros = (length: number): Rational[] => new Array<Rational>(length).fill(Rational.ZERO);

export function exactDot(a: readonly Rational[], x: readonly Rational[]): Rational {
  return a.reduce((sum, entry, j) => sum.add(entry.multiply(x[j])), Rational.ZERO);
}

/**
 * Ax = b with xⱼ ≥ 0 unless column j is free, and a cost: in rationals for the checks, and in doubles for the
 * search.
 */
export class System {
  /** [A b], with each row multiplied by its `rowScale`. */
  readonly whole: IntegerMatrix;
  readonly rowScale: bigint[];
  /** The entries of `whole` in doubles, with the rows equilibrated. */
  readonly values: Float64Array;
  readonly costs: number[];
  /** The size of each variable that the equilibration suggests, a power of two. */
  readonly units: Float64Array;

  constructor(
    readonly entries: readonly Entry[],
    readonly b: readonly Rational[],
    readonly free: readonly boolean[],
    readonly c: readonly Rational[] = zeros(free.length),
  ) {
    const [m, n] = [b.length, free.length];
    if (Math.max(m, n) > MAX_ORDER) {
      throw new LimitError(`this dense method takes ${MAX_ORDER} rows and columns, but would need ${m} by ${n}`);
    }
    const augmented = fromEntries(m, n + 1, entries.concat(b.map((value, row) => ({ row, column: n, value }))));
    ({ matrix: this.whole, rowScale: this.rowScale } = clearDenominators(augmented));
    this.costs = c.map((cost) => cost.toNumber());

    // Least squares on the logarithms, by turns on the rows and the columns.
    const values = Float64Array.from(augmented.values, (value) => value.toNumber());
    const logs = values.map((value) => Math.max(-1000, Math.min(1000, Math.log2(Math.abs(value)))));
    const { rowIndex } = augmented;
    const columnIndex = expandStarts(augmented.columnStart);
    const fit = (length: number, own: Int32Array, other: Int32Array, shifts: Float64Array): Float64Array => {
      const [sums, counts] = [new Float64Array(length), new Float64Array(length)];
      for (let k = 0; k < logs.length; k++) {
        sums[own[k]] -= logs[k] + shifts[other[k]];
        counts[own[k]]++;
      }
      return sums.map((sum, line) => sum / (counts[line] || 1));
    };
    let rows: Float64Array = new Float64Array(m);
    let columns: Float64Array = new Float64Array(n + 1);
    for (let sweep = 0; sweep < SCALING_SWEEPS; sweep++) {
      rows = fit(m, rowIndex, columnIndex, columns);
      columns = fit(n + 1, columnIndex, rowIndex, rows);
    }
    this.values = values.map((value, k) => value * 2 ** Math.round(rows[rowIndex[k]]));
    this.units = columns.slice(0, n).map((shift) => 2 ** Math.round(shift - columns[n]));
  }

  /**
   * Aᵀy + s = c in (y, s), with y free, and s ≥ 0 only in the bounded columns that are not `tight`. With a `level`,
   * also bᵀy ≥ level, whose slack comes last.
   */
  dual(c: readonly Rational[], level?: Rational, tight: readonly boolean[] = []): System {
    const entries = this.entries.map(({ row, column, value }) => ({ row: column, column: row, value }));
    const free = this.b.map(() => true);
    const addSlack = (row: number, value: Rational): number =>
      entries.push({ row, column: free.push(false) - 1, value });
    for (let j = 0; j < c.length; j++) if (!this.free[j] && !tight[j]) addSlack(j, Rational.ONE);
    if (!level) return new System(entries, c, free);
    for (const [column, value] of this.b.entries()) entries.push({ row: c.length, column, value });
    addSlack(c.length, Rational.ONE.negate());
    return new System(entries, [...c, level], free);
  }

  /** Farkas's alternative: Aᵀy ≤ 0 and bᵀy ≥ 1. */
  alternative(): System {
    return this.dual(zeros(this.free.length), Rational.ONE);
  }

  /** The directions along which the cost falls: Ad = 0 and cᵀd = −1. */
  descents(): System {
    const row = this.b.length;
    const entries = this.entries.concat(this.c.map((value, column) => ({ row, column, value })));
    return new System(entries, [...zeros(row), Rational.ONE.negate()], this.free);
  }
}
