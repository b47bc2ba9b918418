import type { SparseMatrix } from "@opt/core";
import type { Answer, Reduction } from "../history.js";
import { carried, clamp } from "../tolerances.js";
import type { Workspace } from "../workspace.js";

/** xⱼ has a known value, and its reduced cost is whatever balances its column. */
class FixedColumn implements Reduction {
  /** `side` names the bound that optimality chose, or is 0 if the constraints left no choice. */
  constructor(
    private readonly j: number,
    private readonly value: number,
    private readonly cost: number,
    private readonly column: number,
    private readonly side: number,
  ) {}

  undo(answer: Answer): void {
    const z = answer.remainder(answer.datum(this.cost), this.column, answer.y);
    answer.x[this.j] = answer.datum(this.value);
    // The wrong sign is the solver's error. Left in z, it would be multiplied by the far bound.
    answer.z[this.j] = this.side * z > 0 ? 0 : z;
  }
}

/** Adds (Qx − Gᵀw)ⱼ to the reduced cost of a fixed column. Columns fixed earlier are in its cost, and still 0 in x. */
class FixedNonlinearColumn implements Reduction {
  constructor(
    private readonly j: number,
    private readonly sign: number,
    private readonly Q: SparseMatrix | undefined,
    private readonly G: SparseMatrix | undefined,
  ) {}

  undo(answer: Answer): void {
    const { j, Q, G } = this;
    const { x, z, w } = answer;
    if (Q) z[j] += this.sign * columnDot(Q, j, x);
    if (G && w) z[j] = answer.difference(z[j], columnDot(G, j, w));
  }
}

function columnDot({ columnStart, rowIndex, values }: SparseMatrix, j: number, vector: Float64Array): number {
  let sum = 0;
  for (let q = columnStart[j]; q < columnStart[j + 1]; q++) sum += values[q] * vector[rowIndex[q]];
  return sum;
}

function fixNonlinearPart(work: Workspace, j: number, value: number): void {
  const { original, sign, h } = work;
  const { Q, G } = original;
  work.record(new FixedNonlinearColumn(j, sign, Q, G));
  if (Q) {
    for (let q = Q.columnStart[j]; q < Q.columnStart[j + 1]; q++) {
      const slope = sign * Q.values[q] * value;
      if (Q.rowIndex[q] === j) work.offset += 0.5 * slope * value;
      else work.addCost(Q.rowIndex[q], slope, Math.abs(slope));
    }
  }
  if (G && h) for (let q = G.columnStart[j]; q < G.columnStart[j + 1]; q++) h[G.rowIndex[q]] += G.values[q] * value;
}

function removeAt(work: Workspace, j: number, value: number, terms: number, side: number): void {
  const { columns, rowBounds } = work;
  if (work.nonlinear[j]) fixNonlinearPart(work, j, value);
  work.record(new FixedColumn(j, value, work.cost[j], work.history.save(columns, j), side));
  if (value !== 0) {
    work.offset += work.cost[j] * value;
    for (let q = columns.start[j]; q < columns.end[j]; q++) {
      const a = columns.value[q];
      rowBounds.shift(columns.index[q], -a * value, Math.abs(a) * carried(value, terms));
    }
  }
  work.removeColumn(j);
}

/** Removes a column that the constraints hold at its bound on this side. */
export function fixForcedColumn(work: Workspace, j: number, side: number): void {
  removeAt(work, j, work.bounds.end(j, side), work.bounds.terms(j, side), 0);
}

/** Removes a column whose reduced cost, for every feasible dual, favours its finite bound on this side. */
export function fixDominatedColumn(work: Workspace, j: number, side: number): void {
  removeAt(work, j, work.bounds.end(j, side), work.bounds.terms(j, side), side);
}

/** Removes a column without cost or entries, at its value nearest to 0. */
export function fixIdleColumn(work: Workspace, j: number): void {
  removeAt(work, j, clamp(0, work.bounds.lower[j], work.bounds.upper[j]), 0, 0);
}
