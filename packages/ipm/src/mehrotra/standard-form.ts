import type { CanonicalProblem, Point, SparseMatrix } from "@opt/core";
import { TripletList, times, transposeTimes } from "@opt/linalg/internal";

/**
 * ```
 * minimise ½xᵀQx + cᵀx + offset   subject to   Ax = b,   xⱼ ≥ lⱼ for j < lowers,   xⱼ ≤ uⱼ for j < uppers
 * ```
 * Inequalities have gained slack columns, fixed columns and free rows are gone, and a column with only an upper bound
 * is negated. Boxed columns come first, then those with a lower bound, then the free ones.
 */
export interface StandardForm {
  A: SparseMatrix;
  Q: SparseMatrix | undefined;
  b: Float64Array;
  c: Float64Array;
  offset: number;
  lowers: number;
  uppers: number;
  /** l, then u. */
  bound: Float64Array;
  /** The point of the source problem. `z` holds the duals of the bounds, laid out like `bound`. */
  toPoint(x: Float64Array, y: Float64Array, z: Float64Array): Point;
  toRowVector(y: Float64Array): Float64Array;
  toDirection(x: Float64Array): Float64Array;
}

const [BOXED, ONE_SIDED, FREE, ABSENT] = [0, 1, 2, 3];

function kindOf(lower: number, upper: number): number {
  if (lower === upper) return ABSENT;
  return Number(lower === -Infinity) + Number(upper === Infinity);
}

/** Gives each column, and after them each row's slack, its place in the standard form, or −1. */
function arrange({ A, lower, upper, rowLower, rowUpper }: CanonicalProblem): { place: Int32Array; ends: number[] } {
  const kinds = new Uint8Array(A.columns + A.rows);
  for (let j = 0; j < A.columns; j++) kinds[j] = kindOf(lower[j], upper[j]);
  for (let i = 0; i < A.rows; i++) {
    const kind = kindOf(rowLower[i], rowUpper[i]);
    kinds[A.columns + i] = kind === FREE ? ABSENT : kind;
  }
  const place = new Int32Array(kinds.length).fill(-1);
  let count = 0;
  const ends = [BOXED, ONE_SIDED, FREE].map((kind) => {
    for (let j = 0; j < kinds.length; j++) if (kinds[j] === kind) place[j] = count++;
    return count;
  });
  return { place, ends };
}

function placeQuadratic(Q: SparseMatrix, place: Int32Array, sign: Float64Array, size: number): SparseMatrix {
  const placed = new TripletList(Q.values.length);
  for (let j = 0; j < Q.columns; j++) {
    for (let k = Q.columnStart[j]; k < Q.columnStart[j + 1]; k++) {
      const i = Q.rowIndex[k];
      if (place[i] >= 0 && place[j] >= 0) placed.add(place[i], place[j], sign[i] * sign[j] * Q.values[k]);
    }
  }
  return placed.toMatrix(size, size);
}

export function toStandardForm(problem: CanonicalProblem): StandardForm {
  const { A, Q, lower, upper, rowLower, rowUpper } = problem;
  const n = A.columns;
  const { place, ends } = arrange(problem);
  const [uppers, lowers, columns] = ends;
  const sign = new Float64Array(n);
  const fixed = new Float64Array(n);
  for (let j = 0; j < n; j++) {
    sign[j] = lower[j] === -Infinity && upper[j] < Infinity ? -1 : 1;
    if (place[j] < 0) fixed[j] = lower[j];
  }
  const fixedActivity = times(A, fixed);
  const fixedGradient = Q ? times(Q, fixed) : new Float64Array(n);

  // A row is written from its bound of smaller magnitude: aᵀx − s = lower or aᵀx + s = upper, with s ≥ 0.
  const fromLower = (i: number): boolean => Math.abs(rowLower[i]) <= Math.abs(rowUpper[i]);
  const rowPlace = new Int32Array(A.rows);
  let rows = 0;
  for (let i = 0; i < A.rows; i++) rowPlace[i] = kindOf(rowLower[i], rowUpper[i]) === FREE ? -1 : rows++;
  const b = new Float64Array(rows);
  for (let i = 0; i < A.rows; i++) {
    if (rowPlace[i] >= 0) b[rowPlace[i]] = (fromLower(i) ? rowLower[i] : rowUpper[i]) - fixedActivity[i];
  }

  const source = new Int32Array(columns);
  for (let j = 0; j < place.length; j++) if (place[j] >= 0) source[place[j]] = j;
  const c = new Float64Array(columns);
  const bound = new Float64Array(lowers + uppers);
  const columnStart = new Int32Array(columns + 1);
  const rowIndex = new Int32Array(A.values.length + rows);
  const values = new Float64Array(rowIndex.length);
  let used = 0;
  for (let p = 0; p < columns; p++) {
    const j = source[p];
    if (j < n) {
      c[p] = sign[j] * (problem.c[j] + fixedGradient[j]);
      if (p < lowers) bound[p] = sign[j] > 0 ? lower[j] : -upper[j];
      if (p < uppers) bound[lowers + p] = upper[j];
      for (let k = A.columnStart[j], end = A.columnStart[j + 1]; k < end; k++) {
        if (rowPlace[A.rowIndex[k]] < 0) continue;
        rowIndex[used] = rowPlace[A.rowIndex[k]];
        values[used++] = sign[j] * A.values[k];
      }
    } else {
      if (p < uppers) bound[lowers + p] = rowUpper[j - n] - rowLower[j - n];
      rowIndex[used] = rowPlace[j - n];
      values[used++] = fromLower(j - n) ? -1 : 1;
    }
    columnStart[p + 1] = used;
  }
  let offset = problem.offset;
  for (let j = 0; j < n; j++) offset += fixed[j] * (problem.c[j] + 0.5 * fixedGradient[j]);

  const toDirection = (x: Float64Array): Float64Array => {
    const direction = new Float64Array(n);
    for (let j = 0; j < n; j++) if (place[j] >= 0) direction[j] = sign[j] * x[place[j]];
    return direction;
  };
  const toRowVector = (y: Float64Array): Float64Array => {
    const duals = new Float64Array(A.rows);
    for (let i = 0; i < A.rows; i++) {
      const dual = rowPlace[i] < 0 ? 0 : y[rowPlace[i]];
      if (Number.isFinite(dual > 0 ? rowLower[i] : rowUpper[i])) duals[i] = dual;
    }
    return duals;
  };
  const toPoint = (standardX: Float64Array, y: Float64Array, z: Float64Array): Point => {
    const x = toDirection(standardX);
    for (let j = 0; j < n; j++) x[j] += fixed[j];
    const rowDuals = toRowVector(y);
    const reducedCosts = transposeTimes(A, rowDuals);
    const gradient = Q && times(Q, x);
    for (let j = 0; j < n; j++) {
      const p = place[j];
      if (p < 0) reducedCosts[j] = problem.c[j] + (gradient ? gradient[j] : 0) - reducedCosts[j];
      else reducedCosts[j] = sign[j] * ((p < lowers ? z[p] : 0) - (p < uppers ? z[lowers + p] : 0));
    }
    return { x, rowDuals, reducedCosts };
  };
  return {
    A: { rows, columns, columnStart, rowIndex: rowIndex.subarray(0, used), values: values.subarray(0, used) },
    Q: Q && placeQuadratic(Q, place, sign, columns),
    b,
    c,
    offset,
    lowers,
    uppers,
    bound,
    toPoint,
    toRowVector,
    toDirection,
  };
}
