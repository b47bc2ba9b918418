import type { SparseMatrix } from "@opt/core";
import { EditableMatrix } from "../matrix.js";
import { mayProve, proveInfeasible } from "../proofs.js";
import { Queue } from "../queue.js";
import { carried, NEGLIGIBLE, snap } from "../tolerances.js";
import type { Workspace } from "../workspace.js";

/** The least size of a pivot beside the largest entry of its column. */
const PIVOT_THRESHOLD = 0.1;

/** The elimination gives up after this many visits to each entry. A solver's regularisation copes with the rest. */
const MOST_VISITS = 12;

/**
 * The equations that are left when those with a column of their own, which no dependency can involve, are peeled off.
 */
function entangledEquations({ rows, columns, rowBounds, rowGone }: Workspace): number[] {
  const active = new Uint8Array(rowGone.length);
  const count = new Int32Array(columns.start.length);
  for (let i = 0; i < active.length; i++) {
    if (rows.length(i) === 0 || !rowBounds.isPoint(i)) continue;
    active[i] = 1;
    for (let p = rows.start[i]; p < rows.end[i]; p++) count[rows.index[p]]++;
  }
  const singletons: number[] = [];
  for (let j = 0; j < count.length; j++) if (count[j] === 1) singletons.push(j);
  for (let j = singletons.pop(); j !== undefined; j = singletons.pop()) {
    if (count[j] !== 1) continue;
    let q = columns.start[j];
    while (!active[columns.index[q]]) q++;
    const i = columns.index[q];
    active[i] = 0;
    for (let p = rows.start[i]; p < rows.end[i]; p++) if (--count[rows.index[p]] === 1) singletons.push(rows.index[p]);
  }
  const equations: number[] = [];
  for (let i = 0; i < active.length; i++) if (active[i]) equations.push(i);
  return equations;
}

/** The equations, each times the power of two in `scale` that brings the geometric mean of its entries near 1. */
function scaledRows({ rows, columnGone }: Workspace, equations: number[], scale: Float64Array): SparseMatrix {
  const columnStart = new Int32Array(columnGone.length + 1);
  for (const i of equations) for (let p = rows.start[i]; p < rows.end[i]; p++) columnStart[rows.index[p] + 1]++;
  for (let j = 0; j < columnGone.length; j++) columnStart[j + 1] += columnStart[j];
  const next = columnStart.slice();
  const rowIndex = new Int32Array(columnStart[columnGone.length]);
  const values = new Float64Array(rowIndex.length);
  equations.forEach((i, r) => {
    let smallest = Infinity;
    for (let p = rows.start[i]; p < rows.end[i]; p++) smallest = Math.min(smallest, Math.abs(rows.value[p]));
    scale[r] = 2 ** -Math.round((Math.log2(smallest) + Math.log2(rows.largest(i))) / 2);
    for (let p = rows.start[i]; p < rows.end[i]; p++) {
      const place = next[rows.index[p]]++;
      rowIndex[place] = r;
      values[place] = scale[r] * rows.value[p];
    }
  });
  return { rows: equations.length, columns: columnGone.length, columnStart, rowIndex, values };
}

/** Gaussian elimination on a copy of some equations, short columns first. A row that vanishes is dependent. */
class Elimination {
  private readonly matrix: EditableMatrix;
  private readonly budget: number;
  private readonly scale: Float64Array;
  private readonly rhs: Float64Array;
  private readonly rhsTerms: Float64Array;
  /** Triples of target, source and factor, one for each addition of a row. */
  private readonly steps: number[] = [];

  constructor(
    private readonly work: Workspace,
    private readonly equations: number[],
  ) {
    const { lower, lowerTerms } = work.rowBounds;
    this.scale = new Float64Array(equations.length);
    const A = scaledRows(work, equations, this.scale);
    this.matrix = new EditableMatrix(A);
    this.budget = MOST_VISITS * A.values.length;
    this.rhs = this.scale.map((scale, r) => scale * lower[equations[r]]);
    this.rhsTerms = this.scale.map((scale, r) => scale * carried(lower[equations[r]], lowerTerms[equations[r]]));
  }

  run(): void {
    const { matrix, work } = this;
    const { columns } = matrix;
    const waiting = new Queue(columns.start.length);
    for (let j = 0; j < columns.start.length; j++) if (columns.length(j) > 0) waiting.push(j);
    // Each round takes the columns whose Markowitz count is within a limit, which then grows.
    for (let limit = 4; waiting.size > 0 && limit <= this.budget; limit *= 2) {
      for (let left = waiting.size; left > 0; left--) {
        if (matrix.effort > this.budget || work.verdict) return;
        const j = waiting.pop();
        if (columns.length(j) === 0) continue;
        const q = columns.length(j) <= limit ? this.choosePivot(j) : -1;
        if (q >= 0 && (columns.length(j) - 1) * (matrix.rows.length(columns.index[q]) - 1) <= limit) this.pivot(j, q);
        else waiting.push(j);
      }
    }
  }

  /** The place in column j of the shortest row with a large enough entry. */
  private choosePivot(j: number): number {
    const { rows, columns } = this.matrix;
    const least = PIVOT_THRESHOLD * columns.largest(j);
    let best = -1;
    let shortest = Infinity;
    for (let q = columns.start[j]; q < columns.end[j]; q++) {
      if (Math.abs(columns.value[q]) < least || rows.length(columns.index[q]) >= shortest) continue;
      best = q;
      shortest = rows.length(columns.index[q]);
    }
    return best;
  }

  private pivot(j: number, place: number): void {
    const { matrix, rhs, rhsTerms } = this;
    const { rows, columns } = matrix;
    const source = columns.index[place];
    matrix.eliminate(source, j, columns.value[place], (target, factor) => {
      rhs[target] += factor * rhs[source];
      rhsTerms[target] = Math.max(rhsTerms[target], Math.abs(factor) * rhsTerms[source], Math.abs(rhs[target]));
      this.steps.push(target, source, factor);
      if (rows.length(target) === 0) this.settle(target);
    });
  }

  /** Row r now reads 0 = rhs. */
  private settle(r: number): void {
    const { work } = this;
    const mismatch = Math.abs(this.rhs[r]);
    if (mismatch <= NEGLIGIBLE * this.rhsTerms[r]) work.removeRow(this.equations[r]);
    else if (mayProve(work)) proveInfeasible(work, this.contradiction(r));
  }

  /** The multipliers of the equations that add up to 0 = |rhs|. */
  private contradiction(r: number): [number, number][] {
    const { steps } = this;
    const y = new Float64Array(this.equations.length);
    const terms = new Float64Array(y.length);
    y[r] = Math.sign(this.rhs[r]);
    for (let k = steps.length - 3; k >= 0; k -= 3) {
      const source = steps[k + 1];
      const term = steps[k + 2] * y[steps[k]];
      terms[source] += Math.abs(term);
      y[source] = snap(y[source] + term, terms[source]);
    }
    return this.equations.map((i, k) => [i, y[k] * this.scale[k]]);
  }
}

/** Removes equations that are combinations of others, or proves that they contradict them. */
export function removeDependentRows(work: Workspace): void {
  const equations = entangledEquations(work);
  if (equations.length > 1) new Elimination(work, equations).run();
}
