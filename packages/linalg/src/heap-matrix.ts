import { Csc, type Heap, type Ref } from "@opt/kernels";
import type { SparseMatrix } from "./matrix/types.js";

/** Copies a matrix into the heap, as the kernels take it. */
export function putMatrix(heap: Heap, { rows, columns, columnStart, rowIndex, values }: SparseMatrix): Ref<Csc> {
  return heap.record(Csc, {
    rows,
    columns,
    columnStart: heap.i32(columnStart),
    rowIndex: heap.i32(rowIndex),
    values: heap.f64(values),
  });
}
