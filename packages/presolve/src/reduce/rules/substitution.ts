import type { Answer, Reduction } from "../history.js";
import { carried } from "../tolerances.js";
import type { Workspace } from "../workspace.js";

/** Equation i gave xⱼ, and the balance of column j gives yᵢ. Both are still 0, so the saved lines may include them. */
class Substitution implements Reduction {
  private readonly row: number;
  private readonly column: number;
  private readonly rhs: number;
  private readonly cost: number;
  private readonly lower: number;
  private readonly upper: number;

  constructor(
    work: Workspace,
    private readonly i: number,
    private readonly j: number,
    private readonly pivot: number,
  ) {
    this.row = work.history.save(work.rows, i);
    this.column = work.history.save(work.columns, j);
    this.rhs = work.rowBounds.lower[i];
    this.cost = work.cost[j];
    this.lower = work.bounds.lower[j];
    this.upper = work.bounds.upper[j];
  }

  undo(answer: Answer): void {
    const { i, j, pivot } = this;
    const { x, y, z } = answer;
    x[j] = answer.within(answer.remainder(answer.datum(this.rhs), this.row, x) / pivot, this.lower, this.upper);
    y[i] = answer.remainder(answer.datum(this.cost) - z[j], this.column, y) / pivot;
  }
}

/** Eliminates xⱼ by equation i, in which it has the coefficient `pivot`. What remains must imply its bounds. */
export function substitute(work: Workspace, i: number, j: number, pivot: number): void {
  const { rows, rowBounds, matrix } = work;
  const rhs = rowBounds.lower[i];
  const rhsTerms = carried(rhs, rowBounds.lowerTerms[i]);
  work.record(new Substitution(work, i, j, pivot));

  const dual = work.cost[j] / pivot;
  if (dual !== 0) {
    const dualTerms = carried(work.cost[j], work.costTerms[j]) / Math.abs(pivot);
    work.offset += dual * rhs;
    for (let p = rows.start[i]; p < rows.end[i]; p++) {
      work.addCost(rows.index[p], -dual * rows.value[p], dualTerms * Math.abs(rows.value[p]));
    }
  }

  work.touchColumnsOf(i);
  matrix.eliminate(i, j, pivot, (target, factor) => {
    if (rhs !== 0) rowBounds.shift(target, factor * rhs, Math.abs(factor) * rhsTerms);
    work.touchRow(target);
  });
  work.removeRow(i);
  work.removeColumn(j);
}
