import { InputError } from "../errors.js";
import { toSparse } from "../matrix/convert.js";
import { TripletList } from "../matrix/triplet-list.js";
import type { MatrixInput, SparseMatrix, Vector } from "../matrix/types.js";
import { isList, requireCount, requireKnownKeys, requireList, requireNumber, toFiniteVector } from "../validate.js";
import { Factors, type SparseEntries } from "./factors.js";

type Entries = SparseEntries<Vector, Vector>;

/** A factorisation of a square matrix whose columns can be replaced. Its memory is collected with it. */
export interface SparseLu {
  /** Of L and U, when they were last computed afresh. */
  readonly nonzeros: number;
  /** The x with Ax = b. A sparse b gets a sparse x, in a time that follows their nonzeros and hardly the order of A. */
  solve(b: Vector): Float64Array;
  solve(b: Entries): SparseEntries;
  /** The y with Aᵀy = b. */
  solveTransposed(b: Vector): Float64Array;
  solveTransposed(b: Entries): SparseEntries;
  /**
   * Replaces a column of A, at about the cost of two solves. If A would become singular it throws, and A stays as it
   * was.
   */
  replaceColumn(index: number, column: Vector | Entries): void;
}

function toEntries(given: Vector | Entries, field: string, size: number): SparseEntries {
  if (isList(given)) {
    const all = toFiniteVector(given, field, size);
    const indices = new Int32Array(size).map((_, i) => i).filter((i) => all[i] !== 0);
    return { indices, values: all.filter(Boolean) };
  }
  requireKnownKeys(given, field, ["indices", "values"]);
  const { indices, values } = given as Entries;
  const checked = Int32Array.from(requireList(indices, `${field}.indices`), (i, k) =>
    requireNumber(
      i,
      `${field}.indices[${k}]`,
      `a whole number below ${size}`,
      (x) => Number.isInteger(x) && x >= 0 && x < size,
    ),
  );
  if (new Set(checked).size < checked.length) throw new InputError(`${field}.indices`, "must not repeat an index");
  return { indices: checked, values: toFiniteVector(values, `${field}.values`, checked.length) };
}

function withColumns(A: SparseMatrix, replaced: Map<number, SparseEntries>): SparseMatrix {
  const list = new TripletList(A.values.length);
  for (let j = 0; j < A.columns; j++) {
    const [from, to] = [A.columnStart[j], A.columnStart[j + 1]];
    const { indices, values } = replaced.get(j) ?? {
      indices: A.rowIndex.subarray(from, to),
      values: A.values.subarray(from, to),
    };
    for (const [k, i] of indices.entries()) list.add(i, j, values[k]);
  }
  return list.toMatrix(A.rows, A.columns);
}

/** Factorises a sparse square matrix with Markowitz's pivoting. Columns are replaced by Forrest and Tomlin's update. */
export function sparseLu(A: MatrixInput): SparseLu {
  const matrix = toSparse(A, "A");
  const size = matrix.rows;
  if (matrix.columns !== size)
    throw new InputError("A", `must be square, got ${size} rows and ${matrix.columns} columns`);
  const replaced = new Map<number, SparseEntries>();
  let factors = new Factors(matrix);

  function solveWith(b: Vector | Entries, transposed: boolean): Float64Array | SparseEntries {
    const { rowUnit, columnUnit, rowOf, columnOf } = factors;
    const given = toEntries(b, "b", size);
    const [unitIn, unitOut] = transposed ? [columnUnit, rowUnit] : [rowUnit, columnUnit];
    const input = {
      indices: transposed ? given.indices.map((j) => rowOf[j]) : given.indices,
      values: given.values.map((value, k) => value * unitIn[given.indices[k]]),
    };
    const found = factors.run(transposed ? "solveBackward" : "solveForward", input, false);
    const indices = transposed ? found.indices : found.indices.map((i) => columnOf[i]);
    const values = found.values.map((value, k) => value * unitOut[indices[k]]);
    if (!isList(b)) return { indices, values };
    const full = new Float64Array(size);
    for (const [k, i] of indices.entries()) full[i] = values[k];
    return full;
  }

  return {
    get nonzeros() {
      return factors.nonzeros;
    },
    solve: ((b) => solveWith(b, false)) as SparseLu["solve"],
    solveTransposed: ((b) => solveWith(b, true)) as SparseLu["solveTransposed"],
    replaceColumn(index, column) {
      if (requireCount(index, "index") >= size) throw new InputError("index", `must be below ${size}, got ${index}`);
      const entries = toEntries(column, "column", size);
      if (!factors.update(index, entries)) {
        try {
          factors = new Factors(withColumns(matrix, new Map(replaced).set(index, entries)));
        } catch (error) {
          factors = new Factors(withColumns(matrix, replaced));
          throw error;
        }
      }
      replaced.set(index, entries);
    },
  };
}
