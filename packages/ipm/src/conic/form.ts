import type { CanonicalProblem, SparseMatrix } from "@opt/core";
import { concatenate, times, transpose } from "@opt/linalg/internal";
import { CONSTANT, FormBuilder, type Origin } from "./builder.js";
import { Coordinates, groupIntoRuns, type Runs } from "./coordinates.js";
import { DUAL, PRIMAL, placeCones } from "./placement.js";

/**
 * ```
 * minimise ½xᵀQx + cᵀx + dᵀv   subject to   Ax + Bv = b,   v ∈ K,   Gx + h ∈ K′
 * ```
 * written so that primal and dual look alike. The nodes u are the free x, on side −1, and the equations' duals y, on
 * side +1. Each cone has a slack σ = Mu + m, and a multiplier ζ in the dual cone: (Gx + h, its dual) on side −1, and
 * (d − Bᵀy, v) on side +1. With K = [−Q Aᵀ; A 0] and q = (c, b), an optimum has Ku − side∘Mᵀζ = q and σᵀζ = 0.
 */
export interface ConicForm {
  K: SparseMatrix;
  q: Float64Array;
  nodeSide: Float64Array;
  /** Mᵀ, with a column for each cone coordinate. */
  Mt: SparseMatrix;
  m: Float64Array;
  coneSide: Float64Array;
  runs: Runs;
  /** The size of the orthant, whose coordinates are the last. */
  orthant: number;
  quadratic: boolean;
  offset: number;
  origin: Origin;
}

function addColumns(
  builder: FormBuilder,
  origin: Origin,
  G: SparseMatrix,
  h: Float64Array,
  isEliminable: (j: number) => boolean,
): void {
  const { lower, upper } = origin.problem;
  const { base, gain, owner, nodeOfColumn, lowerAt, upperAt, nodeOfBounds } = origin;
  for (let j = 0; j < base.length; j++) {
    if (lower[j] === upper[j]) {
      base[j] = lower[j];
    } else if (owner[j] >= 0) {
      gain[j] = 1 / G.values[G.columnStart[j]];
      base[j] = -h[owner[j]] * gain[j];
      nodeOfBounds[j] = builder.addEquation(lower[j] - base[j], upper[j] - base[j]);
      if (nodeOfBounds[j] >= 0) builder.addTerm(nodeOfBounds[j], j, 1);
    } else if (Number.isFinite(lower[j]) !== Number.isFinite(upper[j]) && isEliminable(j)) {
      [base[j], gain[j]] = lower[j] > -Infinity ? [lower[j], 1] : [upper[j], -1];
      (gain[j] > 0 ? lowerAt : upperAt)[j] = builder.addHalfLine(PRIMAL);
    } else {
      nodeOfColumn[j] = builder.addNode(DUAL);
      [lowerAt[j], upperAt[j]] = builder.addBounds(lower[j], upper[j]);
      builder.addToBounded([lowerAt[j], upperAt[j]], nodeOfColumn[j], 1);
    }
  }
}

/** A short inequality in free nodes needs no node of its own: it is a half-line on the dual side. */
function addRows(builder: FormBuilder, origin: Origin, At: SparseMatrix, longRow: number): void {
  const { rowLower, rowUpper } = origin.problem;
  const { base, gain, nodeOfColumn, nodeOfRow, rowLowerAt, rowUpperAt } = origin;
  for (let i = 0; i < At.columns; i++) {
    const [first, end] = [At.columnStart[i], At.columnStart[i + 1]];
    let direct = rowLower[i] < rowUpper[i] && end - first <= longRow;
    for (let k = first; k < end && direct; k++) direct = gain[At.rowIndex[k]] === 0;
    if (!direct) {
      nodeOfRow[i] = builder.addRow(At, i, rowLower[i], rowUpper[i]);
      continue;
    }
    const halfLines = builder.addBounds(rowLower[i], rowUpper[i]);
    [rowLowerAt[i], rowUpperAt[i]] = halfLines;
    for (let k = first; k < end; k++) {
      const j = At.rowIndex[k];
      if (nodeOfColumn[j] >= 0) builder.addToBounded(halfLines, nodeOfColumn[j], At.values[k]);
      else builder.addToBounded(halfLines, CONSTANT, At.values[k] * base[j]);
    }
  }
}

function addConeRows(builder: FormBuilder, origin: Origin, Gt: SparseMatrix, h: Float64Array): void {
  const { coordinates, base, owner, nodeOfColumn } = origin;
  for (let i = 0; i < h.length; i++) {
    const [first, end] = [Gt.columnStart[i], Gt.columnStart[i + 1]];
    if (coordinates.sideOfRow[i] === DUAL) {
      let constant = h[i];
      for (let k = first; k < end; k++) {
        const j = Gt.rowIndex[k];
        if (nodeOfColumn[j] >= 0) builder.addToConeRow(i, nodeOfColumn[j], Gt.values[k]);
        else constant += Gt.values[k] * base[j];
      }
      if (constant !== 0) builder.addToConeRow(i, CONSTANT, constant);
    } else if (!(end > first && owner[Gt.rowIndex[first]] === i)) {
      builder.addToConeRow(i, builder.addRow(Gt, i, -h[i], -h[i]), 1);
    }
  }
}

/** Returns the constant that the columns' bases add to the objective. */
function addObjective(builder: FormBuilder, { problem, base, nodeOfColumn }: Origin): number {
  const { Q, c } = problem;
  const gradient = Q ? times(Q, base) : new Float64Array(c.length);
  let constant = 0;
  for (let j = 0; j < c.length; j++) {
    constant += base[j] * (c[j] + gradient[j] / 2);
    builder.addTerm(CONSTANT, j, c[j] + gradient[j]);
    if (!Q || nodeOfColumn[j] < 0) continue;
    for (let k = Q.columnStart[j]; k < Q.columnStart[j + 1]; k++) {
      if (nodeOfColumn[Q.rowIndex[k]] >= 0) builder.K.add(nodeOfColumn[Q.rowIndex[k]], nodeOfColumn[j], -Q.values[k]);
    }
  }
  return constant;
}

/** See `placeCones` for `tied`. */
export function toConicForm(problem: CanonicalProblem, tied: boolean): ConicForm {
  const { A } = problem;
  const { G, h } = problem as Required<CanonicalProblem>;
  const [At, Gt] = [transpose(A), transpose(G)];
  const { cones, owner, isEliminable, longRow } = placeCones(problem, G, Gt, tied);
  const runs = groupIntoRuns(cones);
  const coordinates = new Coordinates(runs, G.rows);
  const nowhere = (length: number): Int32Array => new Int32Array(length).fill(-1);
  const [nodeOfColumn, lowerAt, upperAt, nodeOfBounds] = [0, 0, 0, 0].map(() => nowhere(A.columns));
  const [base, gain] = [new Float64Array(A.columns), new Float64Array(A.columns)];
  const [nodeOfRow, rowLowerAt, rowUpperAt] = [0, 0, 0].map(() => nowhere(A.rows));
  const origin = {
    problem,
    coordinates,
    base,
    gain,
    nodeOfColumn,
    owner,
    lowerAt,
    upperAt,
    nodeOfRow,
    nodeOfBounds,
    rowLowerAt,
    rowUpperAt,
  };

  const builder = new FormBuilder(origin);
  addColumns(builder, origin, G, h, isEliminable);
  addRows(builder, origin, At, longRow);
  addConeRows(builder, origin, Gt, h);
  const offset = problem.offset + addObjective(builder, origin);

  const nodes = builder.q.length;
  const m = concatenate(builder.curvedConstants, builder.orthantConstants);
  const coneSide = new Float64Array(m.length);
  for (const { row, size, side } of cones) coneSide.fill(side, coordinates.of[row], coordinates.of[row] + size);
  coneSide.set(builder.orthantSide, coordinates.count);
  return {
    K: builder.K.toMatrix(nodes, nodes),
    q: Float64Array.from(builder.q),
    nodeSide: Float64Array.from(builder.nodeSide),
    Mt: builder.Mt.toMatrix(nodes, m.length),
    m,
    coneSide,
    runs,
    orthant: builder.orthantSide.length,
    quadratic: problem.Q !== undefined,
    offset,
    origin,
  };
}
