import type { CanonicalProblem, FarkasRay } from "@opt/core";
import { TripletList } from "@opt/linalg/internal";

/**
 * One inequality of a linear program: twice the number of its row, or of its column after the rows, plus 1 if it is an
 * upper bound.
 */
export type Side = number;

export const lineOf = (side: Side): number => side >> 1;
export const isUpper = (side: Side): boolean => (side & 1) === 1;

export function boundOf({ A, lower, upper, rowLower, rowUpper }: CanonicalProblem, side: Side): number {
  const line = lineOf(side);
  return line < A.rows ? (isUpper(side) ? rowUpper : rowLower)[line] : (isUpper(side) ? upper : lower)[line - A.rows];
}

/**
 * The rows among some sides of a problem, and the columns that those touch, on which any subset of the sides can be
 * tried.
 */
export class Subsystem {
  /** For each row and then each column here, its line in the problem. */
  private readonly lines: number[];
  private readonly place = new Map<number, number>();
  private readonly A: CanonicalProblem["A"];

  constructor(
    private readonly whole: CanonicalProblem,
    sides: readonly Side[],
  ) {
    const { rows, columns, columnStart, rowIndex, values } = whole.A;
    const wanted = new Set(sides.map(lineOf));
    const { place } = this;
    for (let i = 0; i < rows; i++) if (wanted.has(i)) place.set(i, place.size);
    const height = place.size;
    const entries = new TripletList();
    for (let j = 0; j < columns; j++) {
      for (let k = columnStart[j]; k < columnStart[j + 1]; k++) {
        if (!wanted.has(rowIndex[k])) continue;
        entries.add(place.get(rowIndex[k]) as number, place.size - height, values[k]);
        wanted.add(rows + j);
      }
      if (wanted.has(rows + j)) place.set(rows + j, place.size);
    }
    this.lines = [...place.keys()];
    this.A = entries.toMatrix(height, place.size - height);
  }

  get rows(): number {
    return this.A.rows;
  }

  /** The problem of meeting just these sides. */
  of(sides: readonly Side[]): CanonicalProblem {
    const { A, lines, place } = this;
    const [lower, upper] = [-Infinity, Infinity].map((none) => new Float64Array(lines.length).fill(none));
    for (const side of sides)
      (isUpper(side) ? upper : lower)[place.get(lineOf(side)) as number] = boundOf(this.whole, side);
    return {
      sense: "minimize",
      c: new Float64Array(A.columns),
      offset: 0,
      A,
      rowLower: lower.subarray(0, A.rows),
      rowUpper: upper.subarray(0, A.rows),
      lower: lower.subarray(A.rows),
      upper: upper.subarray(A.rows),
    };
  }

  /**
   * Those of the sides that a Farkas ray of theirs uses. A column's multiplier below `noise` times its terms counts as
   * none.
   */
  usedBy({ rows: y }: FarkasRay, sides: readonly Side[], noise: number): Side[] {
    const { rows, columnStart, rowIndex, values } = this.A;
    const multiplierOf = (at: number): number => {
      if (at < rows) return y[at];
      let [sum, terms] = [0, 0];
      for (let k = columnStart[at - rows]; k < columnStart[at - rows + 1]; k++) {
        sum -= values[k] * y[rowIndex[k]];
        terms += Math.abs(values[k] * y[rowIndex[k]]);
      }
      return Math.abs(sum) > noise * terms ? sum : 0;
    };
    return sides.filter((side) => multiplierOf(this.place.get(lineOf(side)) as number) * (isUpper(side) ? -1 : 1) > 0);
  }
}
