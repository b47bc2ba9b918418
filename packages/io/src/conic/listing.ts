import type { CanonicalProblem, SparseMatrix } from "@opt/core";
import { coneSize } from "@opt/core/internal";
import { fromTriplets, transpose } from "@opt/linalg/internal";
import { Entries } from "../draft.js";
import { type Affine, CONSTANT } from "./coordinates.js";

/** The row and column, in that order, of a place in a lower triangle. */
export function trianglePosition(place: number): [number, number] {
  const i = Math.floor((Math.sqrt(8 * place + 1) - 1) / 2);
  return [i, place - (i * (i + 1)) / 2];
}

/** Visits the nonzeros of one column, which may be CONSTANT. */
export function forEachInColumn(
  { matrix, constants }: Affine,
  column: number,
  visit: (row: number, value: number) => void,
): void {
  if (column === CONSTANT) {
    for (let i = 0; i < constants.length; i++) if (constants[i] !== 0) visit(i, constants[i]);
    return;
  }
  for (let k = matrix.columnStart[column]; k < matrix.columnStart[column + 1]; k++)
    visit(matrix.rowIndex[k], matrix.values[k]);
}

/** Visits the nonzeros of a column of G, or of h, with the cone of each and its place in that cone. */
export type ConeWalk = (column: number, visit: (cone: number, place: number, value: number) => void) => void;

export function coneWalk({ G, h, cones = [] }: CanonicalProblem): ConeWalk {
  const starts = [0];
  for (const [k, cone] of cones.entries()) starts.push(starts[k] + coneSize(cone));
  const coneOf = (row: number): number => {
    let [low, high] = [0, cones.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= row) low = middle;
      else high = middle;
    }
    return low;
  };
  return (column, visit) => {
    if (!G || !h) return;
    forEachInColumn({ matrix: G, constants: h }, column, (row, value) => {
      const cone = coneOf(row);
      visit(cone, row - starts[cone], value);
    });
  };
}

/** Gathers affine rows, each a multiple of a row of A or of a variable, less one of its bounds. */
export class Sides {
  private readonly entries = new Entries();
  private readonly constants: number[] = [];
  private readonly byRows: SparseMatrix;

  constructor(A: SparseMatrix) {
    this.byRows = transpose(A);
  }

  addRow(i: number, bound: number, sign = 1): void {
    const { columnStart, rowIndex, values } = this.byRows;
    const side = this.constants.push(-sign * bound) - 1;
    for (let k = columnStart[i]; k < columnStart[i + 1]; k++) this.entries.add(side, rowIndex[k], sign * values[k]);
  }

  addVariable(j: number, bound: number, sign = 1): void {
    this.entries.add(this.constants.push(-sign * bound) - 1, j, sign);
  }

  finish(): Affine {
    const { rowIndex, columnIndex, values, count } = this.entries;
    const matrix = fromTriplets(this.constants.length, this.byRows.rows, rowIndex, columnIndex, values, count);
    return { matrix, constants: Float64Array.from(this.constants) };
  }
}
