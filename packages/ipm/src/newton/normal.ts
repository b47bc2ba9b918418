// The set-up for a matrix A·Θ·Aᵀ + K, where the diagonal Θ changes from one factorisation to the next.
import { LimitError, type SparseMatrix } from "@opt/core";
import { type Csc, type Heap, type I32, ipmKernels, MAX_HEAP_BYTES, type Ref } from "@opt/kernels";
import {
  layOut,
  orderPattern,
  putMatrix,
  type Structure,
  sideBySide,
  TripletList,
  transpose,
} from "@opt/linalg/internal";
import { type Budget, EXPECTED_ITERATIONS } from "./budget.js";
import { type DensePart, findDensePart } from "./terms.js";

interface AnalysisHints {
  budget: Budget;
  /** Gives up if this says so of the number of entries in one triangle. */
  tooMany?: (nonzeros: number) => boolean;
  /** A and its transpose, if they are in the heap already. */
  placed?: { A: Ref<Csc>; At: Ref<Csc> };
  /** Further columns, whose rows will be joined by other means. */
  cliques?: SparseMatrix;
  ordering?: "auto" | Int32Array;
}

/** The pattern of A, with one column over all the dense part's rows in place of its many. */
function withClique(A: SparseMatrix, { columns, rows }: DensePart): SparseMatrix {
  const pattern = new TripletList(A.columns + rows.length);
  for (let j = 0, next = 0; j < A.columns; j++) {
    if (j === columns[next]) next++;
    else for (let k = A.columnStart[j]; k < A.columnStart[j + 1]; k++) pattern.add(A.rowIndex[k], j, 1);
  }
  for (const i of rows) pattern.add(i, columns[0], 1);
  return pattern.toMatrix(A.rows, A.columns);
}

/** Orders the matrix and lays out its factor. It leaves its scratch in the heap. */
export function analyseNormal(
  heap: Heap,
  matrix: SparseMatrix,
  K: SparseMatrix,
  { budget: { watch }, tooMany, placed, cliques, ordering = "auto" }: AnalysisHints,
): Structure | undefined {
  const { listNeighbours } = heap.kernels(ipmKernels);
  const size = K.rows;
  const dense = findDensePart(matrix);
  const own = dense.columns.length > 0 ? withClique(matrix, dense) : matrix;
  const pattern = cliques?.columns ? sideBySide(own, cliques) : own;
  const { A, At } = (pattern === matrix && placed) || {
    A: putMatrix(heap, pattern),
    At: putMatrix(heap, transpose(pattern)),
  };
  const extra = putMatrix(heap, K);
  const [seenBy, start] = [heap.i32(size), heap.i32(size + 1)];
  const list = (index: I32): number => {
    heap.viewI32(seenBy, size).fill(-1);
    let entries = 0;
    for (let i = 0; i < size; i++) {
      entries = listNeighbours(A, At, extra, i, seenBy, start, index);
      if (10 * entries > MAX_HEAP_BYTES) throw new LimitError("the Newton system needs more than the limit of 4 GiB");
    }
    return entries;
  };
  const entries = list(0 as I32);
  if (tooMany?.(entries / 2)) return undefined;
  const index = heap.i32(entries);
  list(index);
  const tree = orderPattern(heap, { size, entries, start, index, watch }, ordering, EXPECTED_ITERATIONS);
  watch(tree.flops);
  return layOut(heap, tree);
}
