import type { CanonicalProblem, SparseMatrix } from "@opt/core";
import { coneSize } from "@opt/core/internal";
import { stack } from "@opt/linalg/internal";
import { connectedBlocks } from "./blocks.js";
import { balanceExponents, TypicalExponents } from "./exponents.js";

/**
 * The scaled problem has the entries row[i]·aᵢⱼ·column[j], the variables xⱼ/column[j] and the objective times `cost`.
 */
export interface Factors {
  row: Float64Array;
  /** For the rows of G. Those of one cone share a factor, which leaves the cone as it is. */
  coneRow: Float64Array;
  column: Float64Array;
  cost: number;
}

const WIDEST = 300;
const POWERS = Float64Array.from({ length: 2 * WIDEST + 1 }, (_, k) => 2 ** (k - WIDEST));

/** Powers of two scale without rounding. */
const powerOfTwo = (exponent: number): number =>
  POWERS[WIDEST + Math.max(-WIDEST, Math.min(WIDEST, Math.round(exponent)))];

/** A over G, with the rows of each cone merged into one, and the row of it that each row of G went to. */
function groupRows({ A, G, cones = [] }: CanonicalProblem): { A: SparseMatrix; groupOf: Int32Array } {
  if (!G) return { A, groupOf: new Int32Array(0) };
  const groupOf = new Int32Array(G.rows);
  let [rows, at] = [A.rows, 0];
  for (const cone of cones) {
    groupOf.fill(rows++, at, at + coneSize(cone));
    at += coneSize(cone);
  }
  const both = stack(A, G);
  const rowIndex = both.rowIndex.map((i) => (i < A.rows ? i : groupOf[i - A.rows]));
  return { A: { ...both, rows, rowIndex }, groupOf };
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
  const { lower, upper, rowLower, rowUpper, h = [] } = problem;
  const { A, groupOf } = groupRows(problem);
  const exponents = balanceExponents(A);
  const row = exponents.row.map(powerOfTwo);
  const column = exponents.column.map(powerOfTwo);
  const { blocks, ofRow, ofColumn } = connectedBlocks(A, exponents.noise);
  const rescale = (exponentOf: (block: number) => number): void => {
    const unit = new Float64Array(blocks).map((_, block) => powerOfTwo(exponentOf(block)));
    for (let i = 0; i < A.rows; i++) row[i] /= unit[ofRow[i]];
    for (let j = 0; j < A.columns; j++) column[j] *= unit[ofColumn[j]];
  };

  const [sides, bounds, costs] = [0, 0, 0].map(() => new TypicalExponents(blocks));
  const addSide = (i: number, side: number): void => sides.add(ofRow[i], row[i] * side);
  for (let i = 0; i < rowLower.length; i++) addSide(i, Math.min(Math.abs(rowLower[i]), Math.abs(rowUpper[i])));
  for (let i = 0; i < h.length; i++) addSide(groupOf[i], h[i]);
  for (let j = 0; j < A.columns; j++) {
    if (sides.counts[ofColumn[j]] > 0) continue;
    bounds.add(ofColumn[j], lower[j] / column[j]);
    bounds.add(ofColumn[j], upper[j] / column[j]);
  }
  rescale((block) => sides.mean(block) + bounds.mean(block));

  const anchored = new TypicalExponents(1);
  for (let j = 0; j < A.columns; j++) {
    const block = ofColumn[j];
    if (sides.counts[block] + bounds.counts[block] > 0) anchored.add(0, costOf(problem, column, j));
    else costs.add(block, costOf(problem, column, j));
  }
  if (costs.counts.some(Boolean))
    rescale((block) => (costs.counts[block] > 0 ? anchored.mean(0) - costs.mean(block) : 0));
  const coneRow = new Float64Array(groupOf.length);
  for (let i = 0; i < coneRow.length; i++) coneRow[i] = row[groupOf[i]];
  return { row: row.subarray(0, rowLower.length), coneRow, column, cost: powerOfTwo(-anchored.mean(0)) };
}
