import { Heap } from "@opt/kernels";
import { InputError } from "../errors.js";
import { toSymmetric } from "../matrix/symmetric.js";
import type { MatrixInput, SparseMatrix, Vector } from "../matrix/types.js";
import { requireKnownKeys, requireOneOf, toFiniteVector } from "../validate.js";
import { type Ordering, orderPattern } from "./ordering.js";
import { layOut, type Structure } from "./symbolic.js";

export interface AnalysisOptions {
  /**
   * How to reduce fill. "auto", the default, takes approximate minimum fill, and tries nested dissection and
   * approximate minimum degree as well if the factorisation is dear. A list gives the rows in the order of their
   * elimination. Any order is then rearranged, without changing its fill, so that dense blocks are contiguous.
   */
  ordering?: "auto" | "minimum-degree" | "minimum-fill" | "nested-dissection" | "natural" | Vector;
}

/** What the pattern alone decides. It serves every matrix whose nonzeros lie within the analysed pattern. */
export interface SparseAnalysis {
  readonly size: number;
  /** Row `permutation[k]` is eliminated k-th. */
  readonly permutation: Int32Array;
  /** Of L, the diagonal included. */
  readonly nonzeros: number;
  /** Of one factorisation. */
  readonly flops: number;
}

const structures = new WeakMap<SparseAnalysis, Structure>();

function toOrdering(ordering: AnalysisOptions["ordering"] = "auto", size: number): Ordering {
  const field = "options.ordering";
  if (typeof ordering === "string") {
    return requireOneOf(ordering, field, [
      "auto",
      "minimum-degree",
      "minimum-fill",
      "nested-dissection",
      "natural",
    ] as const);
  }
  const order = toFiniteVector(ordering, field, size);
  if (order.toSorted().some((row, k) => row !== k)) {
    throw new InputError(field, `must list each of 0 to ${size - 1} once`);
  }
  return new Int32Array(order);
}

export function analyseSymmetric(A: SparseMatrix, ordering: AnalysisOptions["ordering"], uses: number): SparseAnalysis {
  const size = A.columns;
  const rule = toOrdering(ordering, size);
  const structure = Heap.temporary((heap) => {
    const pattern = { size, entries: A.values.length, start: heap.i32(A.columnStart), index: heap.i32(A.rowIndex) };
    return layOut(heap, orderPattern(heap, pattern, rule, uses));
  });
  const analysis = { size, permutation: structure.order.slice(), nonzeros: structure.nonzeros, flops: structure.flops };
  structures.set(analysis, structure);
  return analysis;
}

/** Orders a symmetric matrix and lays out its factor, once for any number of factorisations. Zeros are no entries. */
export function analyseSparse(A: MatrixInput, options: AnalysisOptions = {}): SparseAnalysis {
  requireKnownKeys(options, "options", ["ordering"]);
  return analyseSymmetric(toSymmetric(A, "A"), options.ordering, 10);
}

/** The layout behind an analysis, once it is sure that every entry of A has a place in it. */
export function structureFor(A: SparseMatrix, analysis: SparseAnalysis): Structure {
  const structure = structures.get(analysis);
  if (!structure) throw new InputError("options.analysis", "must be an object that analyseSparse returned");
  const { size, order, position, firstColumn, rowStart, rows } = structure;
  if (A.columns !== size) throw new InputError("A", `must be ${size} by ${size} as analysed, got ${A.rows} rows`);
  const lastSeenIn = new Int32Array(size).fill(-1);
  for (let panel = 0; panel + 1 < firstColumn.length; panel++) {
    const end = firstColumn[panel + 1];
    for (let k = rowStart[panel]; k < rowStart[panel + 1]; k++) lastSeenIn[rows[k]] = panel;
    for (let j = firstColumn[panel]; j < end; j++) {
      for (let k = A.columnStart[order[j]]; k < A.columnStart[order[j] + 1]; k++) {
        const i = position[A.rowIndex[k]];
        if (i < end || lastSeenIn[i] === panel) continue;
        throw new InputError(`A[${order[i]}][${order[j]}]`, "lies outside the analysed pattern; analyse A again");
      }
    }
  }
  return structure;
}
