import { dualCone } from "@opt/cones/internal";
import type { Cone, SparseMatrix } from "@opt/core";
import type { F64, Heap, Ref, Saddle, Sliced } from "@opt/kernels";
import type { Form } from "../form/form.js";
import type { Diagonals } from "../rescale/equilibrate.js";
import { allocateMatrixRoom, putCones } from "./cone-list.js";
import { putSliced } from "./sliced.js";

export const NO_ARRAY = 0 as F64;
const NO_MATRIX = 0 as Ref<Sliced>;

/** Even, with an entry to spare. */
const padded = (length: number): number => (length + 2) & ~1;

/** The vector of `entry`, in the heap with its padding. */
export function putPadded(heap: Heap, length: number, entry: (i: number) => number): F64 {
  const array = heap.f64(padded(length));
  const view = heap.viewF64(array, length);
  for (let i = 0; i < length; i++) view[i] = entry(i);
  return array;
}

/** A column's absolute sum in the rescaled Q. The diagonal of these exceeds Q, by Gershgorin's theorem. */
function columnSum({ columnStart, rowIndex, values }: SparseMatrix, column: Float64Array, j: number): number {
  let sum = 0;
  for (let k = columnStart[j]; k < columnStart[j + 1]; k++) sum += Math.abs(values[k]) * column[rowIndex[k]];
  return sum * column[j];
}

const duals = (cones: Cone[]): Cone[] => cones.map((cone) => (cone.type === "zero" ? cone : dualCone(cone)));

/** Puts the form in the heap, for the variables x/column and y/row. */
export function placeSaddle(heap: Heap, form: Form, diagonals: Diagonals): Saddle {
  const { K, Q, columnCones, rowCones } = form;
  const { rows, columns } = K;
  const { row, column } = diagonals;
  const room = allocateMatrixRoom(heap, [...columnCones, ...rowCones]);
  return {
    columns,
    rows,
    paddedColumns: padded(columns),
    paddedRows: padded(rows),
    byRows: putSliced(heap, K, "rows", diagonals),
    byColumns: putSliced(heap, K, "columns", diagonals),
    c: putPadded(heap, columns, (j) => form.c[j] * column[j]),
    lower: putPadded(heap, columns, (j) => form.lower[j] / column[j]),
    upper: putPadded(heap, columns, (j) => form.upper[j] / column[j]),
    rowLower: putPadded(heap, rows, (i) => form.rowLower[i] * row[i]),
    rowUpper: putPadded(heap, rows, (i) => form.rowUpper[i] * row[i]),
    primalCones: putCones(heap, columnCones, columns, (j) => column[j], room),
    costCones: putCones(heap, duals(columnCones), columns, (j) => 1 / column[j], room),
    dualCones: putCones(heap, duals(rowCones), rows, (i) => row[i], room),
    rowCones: putCones(heap, rowCones, rows, (i) => 1 / row[i], room),
    Q: Q ? putSliced(heap, Q, "columns", { row: column, column }) : NO_MATRIX,
    damping: Q ? putPadded(heap, columns, (j) => columnSum(Q, column, j)) : NO_ARRAY,
    left: NO_MATRIX,
    hessianRoot: NO_ARRAY,
    columnScratch: heap.f64(padded(columns)),
    rowScratch: heap.f64(padded(rows)),
  };
}
