import type { AnalysisOptions } from "../cholesky/analysis.js";
import { DROPPED_PIVOT } from "../cholesky/numeric.js";
import { logDeterminantOf, notPositiveDefinite, PIVOT_FLOOR } from "../cholesky/pivots.js";
import type { Structure } from "../cholesky/symbolic.js";
import { InputError, PivotError } from "../errors.js";
import { putMatrix } from "../heap-matrix.js";
import type { SparseEntries } from "../lu/factors.js";
import { toSparse } from "../matrix/convert.js";
import { toSymmetric } from "../matrix/symmetric.js";
import type { MatrixInput, SparseMatrix, Vector } from "../matrix/types.js";
import { isList, requireFinite, requireKnownKeys, requireNumber, toFiniteVector } from "../validate.js";
import { addOuterProducts } from "./heap-update.js";
import { loadMatrix } from "./loaded.js";

export interface UpdatableCholesky {
  /** x with Ax = b, for A as the updates have left it. */
  solve(b: Vector): Float64Array;
  logDeterminant(): number;
  /**
   * A ← A + weight·vvᵀ, with a default weight of 1. The factor gains no entries, so it must have room for vvᵀ, as it
   * has if the first A did. A downdate that would leave A singular or indefinite throws a `PivotError`, and changes
   * nothing.
   */
  update(v: Vector | { indices: Vector; values: Vector }, weight?: number): void;
}

/** A downdate must leave this share of the determinant, or it would leave too few digits. */
const LEAST_SHARE = 1e-12;

function toColumn(v: Parameters<UpdatableCholesky["update"]>[0], rows: number): SparseMatrix {
  if (!isList(v)) requireKnownKeys(v, "v", ["indices", "values"]);
  const sparse = v as SparseEntries;
  const values = isList(v) ? toFiniteVector(v, "v", rows) : toFiniteVector(sparse.values, "v.values");
  const rowIndex = isList(v) ? values.map((_, i) => i) : toFiniteVector(sparse.indices, "v.indices", values.length);
  for (const [k, i] of rowIndex.entries()) {
    requireNumber(i, `v.indices[${k}]`, `one of 0 to ${rows - 1}`, () => Number.isInteger(i) && i >= 0 && i < rows);
  }
  return toSparse({ rows, columns: 1, columnStart: [0, values.length], rowIndex, values }, "v");
}

/** The entries fit if they all lie in the column of L that belongs to the first of them to be eliminated. */
function requireRoom({ order, position, panelOf, firstColumn, rowStart, rows }: Structure, entries: Int32Array): void {
  const places = entries.map((i) => position[i]).sort();
  const panel = panelOf[places[0]];
  let k = rowStart[panel];
  for (const place of places.filter((i) => i >= firstColumn[panel + 1])) {
    while (k < rowStart[panel + 1] && rows[k] < place) k++;
    if (k < rowStart[panel + 1] && rows[k] === place) continue;
    const pair = `${order[places[0]]} and ${order[place]}`;
    throw new InputError("v", `joins rows ${pair}, for which the factor has no entry; factorise the new matrix`);
  }
}

/** Factorises a sparse symmetric positive definite matrix, and keeps the factor current under rank-one changes. */
export function updatableCholesky(A: MatrixInput, options: AnalysisOptions = {}): UpdatableCholesky {
  requireKnownKeys(options, "options", ["ordering"]);
  const { heap, factor, position, solve, pivots } = loadMatrix(toSymmetric(A, "A"), options.ordering, PIVOT_FLOOR);
  const { size, order } = factor.structure;
  heap.use(() => {
    heap.viewF64(factor.pivots.substitute, size).fill(DROPPED_PIVOT);
    factor.factorise();
  });
  const first = pivots();
  const lost = order.find((i) => first[i] === DROPPED_PIVOT);
  if (lost !== undefined) throw notPositiveDefinite(lost);

  /** det(A + weight·vvᵀ)/det A = 1 + weight·vᵀA⁻¹v. */
  function determinantRatio({ rowIndex, values }: SparseMatrix, weight: number): number {
    const dense = new Float64Array(size);
    for (const [k, i] of rowIndex.entries()) dense[i] = values[k];
    return 1 + weight * solve(dense).reduce((sum, entry, i) => sum + entry * dense[i], 0);
  }

  return {
    solve,
    logDeterminant: () => logDeterminantOf(pivots()),
    update(v, weight = 1) {
      const column = toColumn(v, size);
      requireFinite(weight, "weight");
      if (column.values.length === 0) return;
      requireRoom(factor.structure, column.rowIndex);
      const add = (): number =>
        addOuterProducts(heap, factor, putMatrix(heap, column), position, [{ column: 0, weight }]);
      const staysDefinite = weight >= 0 || determinantRatio(column, weight) > LEAST_SHARE;
      if (staysDefinite && heap.use(() => heap.scratch(add)) >= 0) return;
      throw new PivotError(column.rowIndex[0], `A + weight·vvᵀ is not positive definite for the weight ${weight}`);
    },
  };
}
