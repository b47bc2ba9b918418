import type { F64, Heap } from "@opt/kernels";

/** Copies of the rows of a matrix in the heap. */
export function takeRows(heap: Heap, matrix: F64, rows: number, columns: number): Float64Array[] {
  const entries = heap.viewF64(matrix, rows * columns);
  return Array.from({ length: rows }, (_, i) => entries.slice(i * columns, (i + 1) * columns));
}
