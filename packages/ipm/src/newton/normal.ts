// The set-up for a matrix A·Θ·Aᵀ + K, where the diagonal Θ changes from one factorisation to the next.
import { LimitError, type SparseMatrix } from "@opt/core";
import { Csc, type Heap, type I32, ipmKernels, MAX_HEAP_BYTES, type Ref, RowAccess } from "@opt/kernels";
import { layOut, orderPattern, putMatrix, type Structure, transpose } from "@opt/linalg/internal";

const EXPECTED_ITERATIONS = 30;

interface AnalysisHints {
  /** Gives up if this says so of the number of entries in one triangle. */
  tooMany?: (nonzeros: number) => boolean;
  /** A and its transpose, if they are in the heap already. */
  placed?: { A: Ref<Csc>; At: Ref<Csc> };
  ordering?: "auto" | Int32Array;
}

/** Orders the matrix and lays out its factor. It leaves its scratch in the heap. */
export function analyseNormal(
  heap: Heap,
  matrix: SparseMatrix,
  K: SparseMatrix,
  { tooMany, placed, ordering = "auto" }: AnalysisHints = {},
): Structure | undefined {
  const { listNeighbours } = heap.kernels(ipmKernels);
  const size = K.rows;
  const { A, At } = placed ?? { A: putMatrix(heap, matrix), At: putMatrix(heap, transpose(matrix)) };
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
  return layOut(heap, orderPattern(heap, { size, entries, start, index }, ordering, EXPECTED_ITERATIONS));
}

/** A as the kernel `addNormalMatrix` takes it. */
export interface Assembly {
  A: Ref<Csc>;
  fields: Csc;
  access: Ref<RowAccess>;
}

/** Renumbers the rows of A in elimination order, and records where each row's entries then lie. */
export function putForAssembly(heap: Heap, A: SparseMatrix, position: Int32Array): Assembly {
  const rowIndex = new Int32Array(A.rowIndex.length);
  for (let k = 0; k < rowIndex.length; k++) rowIndex[k] = position[A.rowIndex[k]];
  const byRows = transpose({ ...A, rowIndex });
  const next = A.columnStart.slice();
  const place = new Int32Array(rowIndex.length);
  const values = new Float64Array(rowIndex.length);
  for (let i = 0, p = 0; i < A.rows; i++) {
    for (const end = byRows.columnStart[i + 1]; p < end; p++) {
      const k = next[byRows.rowIndex[p]]++;
      place[p] = k;
      rowIndex[k] = i;
      values[k] = byRows.values[p];
    }
  }
  const access = { rowStart: heap.i32(byRows.columnStart), column: heap.i32(byRows.rowIndex), place: heap.i32(place) };
  const fields = { ...A, columnStart: heap.i32(A.columnStart), rowIndex: heap.i32(rowIndex), values: heap.f64(values) };
  return { A: heap.record(Csc, fields), fields, access: heap.record(RowAccess, access) };
}
