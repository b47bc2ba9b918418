import type { CanonicalProblem, SparseMatrix, UnsupportedError } from "@opt/core";
import { toCanonical } from "@opt/core/internal";
import { fromTriplets, transpose } from "@opt/linalg/internal";
import { type ConeList, type Draft, Entries } from "../draft.js";
import { quote, type Source } from "../text/source.js";
import { toSquares } from "./squares.js";
import { toCone } from "./to-cone.js";

/** Numbers the columns that one row uses from 0, so that its cost does not depend on the size of the problem. */
export class LocalColumns {
  readonly columns: number[] = [];
  private readonly numbers = new Map<number, number>();

  numberOf(column: number): number {
    const known = this.numbers.get(column);
    if (known !== undefined) return known;
    this.numbers.set(column, this.columns.length);
    return this.columns.push(column) - 1;
  }

  /** A square matrix on the columns of `entries`, which must be the first to be numbered. */
  compress({ count, rowIndex, columnIndex, values }: Entries): SparseMatrix {
    const [rows, columns] = [rowIndex, columnIndex].map((index) =>
      index.subarray(0, count).map((j) => this.numberOf(j)),
    );
    return fromTriplets(this.columns.length, this.columns.length, rows, columns, values, count);
  }
}

/** Turns the rows ½ xᵀQx + aᵀx of a file into cones, in the same variables. */
class QuadraticRows {
  private readonly byRows: SparseMatrix;

  constructor(
    private readonly source: Source,
    private readonly problem: CanonicalProblem,
    private readonly cones: ConeList,
  ) {
    this.byRows = transpose(problem.A);
  }

  /** False if the quadratic terms cancel, and the row stays in A. */
  convert(row: number, terms: Entries, offset: number): boolean {
    const { problem, source } = this;
    const local = new LocalColumns();
    const Q = local.compress(terms);
    if (Q.values.length === 0) return false;
    const name = quote(problem.rowNames?.[row] ?? "");
    const refuse = (reason: string): UnsupportedError =>
      source.unsupported(offset, "non-convex quadratic constraints", `row ${name} ${reason}`);
    const [least, most] = [problem.rowLower[row], problem.rowUpper[row]];
    if (least === -Infinity && most === Infinity) {
      source.warn("free quadratic row", offset, () => `the quadratic row ${name} has no bound, and is left out`);
      return true;
    }
    if (least > -Infinity && most < Infinity) throw refuse(least === most ? "is an equation" : "has two bounds");
    const sign = most < Infinity ? 1 : -1;
    const overflow = (): Error => source.error(offset, `expected smaller numbers in row ${name}, whose cone overflows`);
    if (!Q.values.every(Number.isFinite)) throw overflow();
    const { squares, rest, isRounded } = toSquares({ ...Q, values: Q.values.map((entry) => (sign * entry) / 2) });
    const linear = this.linearPart(row, sign, local);
    const [lower, upper] = [problem.lower, problem.upper].map((bounds) => local.columns.map((j) => bounds[j]));
    const constant = sign > 0 ? -most : least;
    const found = rest.length < 2 && toCone({ squares, product: rest[0], linear, constant, lower, upper });
    if (!found) {
      throw refuse(
        `is not ${sign > 0 ? "convex" : "concave"}, nor a cone such as x^2 - t^2 <= 0 with the bound t >= 0`,
      );
    }
    if (isRounded)
      source.warn("rounded matrix", offset, () => `row ${name} is convex only up to rounding, which is removed`);
    for (const { index, values, constant } of found.rows) {
      if (!(Number.isFinite(constant) && values.every(Number.isFinite))) throw overflow();
      this.cones.addRow(
        index.map((k) => local.columns[k]),
        values,
        constant,
      );
    }
    this.cones.cones.push(found.cone);
    return true;
  }

  private linearPart(row: number, sign: number, local: LocalColumns): Float64Array {
    const { columnStart, rowIndex, values } = this.byRows;
    const index = rowIndex.subarray(columnStart[row], columnStart[row + 1]).map((j) => local.numberOf(j));
    const linear = new Float64Array(local.columns.length);
    for (const [k, j] of index.entries()) linear[j] = sign * values[columnStart[row] + k];
    return linear;
  }

  linearRows(kept: number[]): Partial<CanonicalProblem> {
    const { rowLower, rowUpper, rowNames, c } = this.problem;
    const { columnStart, rowIndex, values } = this.byRows;
    const A = new Entries();
    for (const [place, i] of kept.entries()) {
      for (let k = columnStart[i]; k < columnStart[i + 1]; k++) A.add(place, rowIndex[k], values[k]);
    }
    return {
      A: fromTriplets(kept.length, c.length, A.rowIndex, A.columnIndex, A.values, A.count),
      rowLower: Float64Array.from(kept, (i) => rowLower[i]),
      rowUpper: Float64Array.from(kept, (i) => rowUpper[i]),
      rowNames: rowNames && kept.map((i) => rowNames[i]),
    };
  }
}

/** Adds the draft's cones to the `problem` that it gave. Each quadratic row leaves A and becomes one more cone. */
export function withCones(
  problem: CanonicalProblem,
  { quadraticRows, cones }: Draft,
  source: Source,
): CanonicalProblem {
  if (quadraticRows.size === 0 && cones.cones.length === 0) return problem;
  const converter = new QuadraticRows(source, problem, cones);
  const kept = Array.from(problem.rowLower.keys()).filter((row) => {
    const quadratic = quadraticRows.get(row);
    return !(quadratic && converter.convert(row, quadratic.terms, quadratic.offset));
  });
  const G = cones.G.triplets(cones.h.length, problem.c.length);
  return toCanonical({ ...problem, ...converter.linearRows(kept), G, h: cones.h, cones: cones.cones });
}
