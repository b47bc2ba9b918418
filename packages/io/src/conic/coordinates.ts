import type { SparseMatrix } from "@opt/core";
import { fromTriplets } from "@opt/linalg/internal";
import { doubled, Entries } from "../draft.js";
import type { Source } from "../text/source.js";

/** The column that stands for the constant term. */
export const CONSTANT = -1;

/** The place of Sᵢⱼ or Sⱼᵢ in a lower triangle that is listed row by row. */
export function trianglePlace(i: number, j: number): number {
  return i >= j ? (i * (i + 1)) / 2 + j : (j * (j + 1)) / 2 + i;
}

/** The rows Mx + constants. */
export interface Affine {
  matrix: SparseMatrix;
  constants: Float64Array;
}

/** The coefficients and constants of affine rows, in the order of the file. */
export class Coordinates {
  /** Column 0 holds the constants, and column j + 1 the coefficients of xⱼ. */
  private readonly entries = new Entries();
  /** Where each entry stands in the file; complemented if it was given above the diagonal of a symmetric matrix. */
  private offsets = new Int32Array(64);

  constructor(private readonly source: Source) {}

  add(row: number, column: number, value: number, offset: number, isAbove = false): void {
    if (value === 0) return;
    const { count } = this.entries;
    if (count === this.offsets.length) this.offsets = doubled(this.offsets);
    this.offsets[count] = isAbove ? ~offset : offset;
    this.entries.add(row, column + 1, value);
  }

  /** Rows whose place was not yet known were added as ~k. This makes them `first` + k. */
  placeDeferredRows(first: number): void {
    const { count, rowIndex } = this.entries;
    for (let k = 0; k < count; k++) if (rowIndex[k] < 0) rowIndex[k] = first + ~rowIndex[k];
  }

  /** Takes no time or memory for rows without entries, which are nearly all those of a large semidefinite block. */
  finish(rows: number, columns: number): Affine {
    const compress = ({ rowIndex, columnIndex, values, count }: Entries): SparseMatrix =>
      fromTriplets(rows, columns + 1, rowIndex, columnIndex, values, count);
    // Unsorted entries would be put in order by a counting sort over the rows.
    let whole = rows > 16 * this.entries.count ? undefined : compress(this.entries);
    if (whole?.values.length !== this.entries.count) whole = compress(this.sortedAndMerged());
    const first = whole.columnStart[1];
    const constants = new Float64Array(rows);
    for (let k = 0; k < first; k++) constants[whole.rowIndex[k]] = whole.values[k];
    const columnStart = whole.columnStart.subarray(1).map((start) => start - first);
    const matrix = {
      rows,
      columns,
      columnStart,
      rowIndex: whole.rowIndex.slice(first),
      values: whole.values.slice(first),
    };
    return { matrix, constants };
  }

  private sortedAndMerged(): Entries {
    const { count, rowIndex, columnIndex, values } = this.entries;
    const compare = (p: number, q: number): number => columnIndex[p] - columnIndex[q] || rowIndex[p] - rowIndex[q];
    const order = Array.from({ length: count }, (_, k) => k).sort(compare);
    const merged = new Entries();
    for (let start = 0, end = 1; start < count; start = end++) {
      const k = order[start];
      while (end < count && compare(k, order[end]) === 0) end++;
      merged.add(rowIndex[k], columnIndex[k], end - start > 1 ? this.merge(order.slice(start, end)) : values[k]);
    }
    return merged;
  }

  /** Entries at one place add up, but an entry and its mirror image are one number, stated twice. */
  private merge(repeats: number[]): number {
    const { source, offsets } = this;
    const sides = [repeats.filter((k) => offsets[k] >= 0), repeats.filter((k) => offsets[k] < 0)];
    const sums = sides
      .filter((side) => side.length > 0)
      .map((side) => side.reduce((sum, k) => sum + this.entries.values[k], 0));
    const last = offsets[repeats[repeats.length - 1]];
    const offset = last < 0 ? ~last : last;
    if (!sums.every(Number.isFinite)) throw source.error(offset, "expected repeated entries to have a finite sum");
    if (repeats.length > sums.length)
      source.warn("repeat", offset, () => "an entry is repeated; the values are added up");
    if (sums.length === 1) return sums[0];
    if (Math.abs(sums[0] - sums[1]) > 1e-12 * Math.abs(sums[0])) {
      throw source.error(offset, "expected a symmetric matrix, found an entry that differs from its mirror image");
    }
    source.warn("mirror", offset, () => "an entry is given in both triangles, and counts once");
    return sums[0];
  }
}
