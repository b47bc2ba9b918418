// Checked copies of a caller's matrix into a heap, with no dense copy on the way.
import { denseKernels, type F64, type Heap, LowerPanels, type Ref, Symmetry, vectorKernels } from "@opt/kernels";
import { asDense, toSparse } from "../matrix/convert.js";
import { transpose } from "../matrix/sparse.js";
import { asymmetryError, requireSquare } from "../matrix/symmetric.js";
import type { MatrixInput, Vector } from "../matrix/types.js";
import { requireFinite } from "../validate.js";

/** A matrix of checked shape, whose entries are checked as they are read. */
export interface RowSource {
  readonly rows: number;
  readonly columns: number;
  /** Writes row i from out[start] on. It may leave NaN or an infinity there, for `readRows` to find. */
  copyRow(i: number, out: Float64Array, start: number): void;
}

/** So many rows are read together that each of their columns fills two cache lines. */
const STRIP = 16;

function copyList(list: Vector, i: number, out: Float64Array, start: number): void {
  if (list instanceof Float64Array) {
    out.set(list, start);
    return;
  }
  for (let j = 0; j < list.length; j++) {
    const value = list[j];
    out[start + j] = typeof value === "number" ? value : requireFinite(value, `A[${i}][${j}]`);
  }
}

export function toRowSource(A: MatrixInput): RowSource {
  const dense = asDense(A, "A");
  if (!dense) {
    const { rows: columns, columns: rows, columnStart, rowIndex, values } = transpose(toSparse(A, "A"));
    const copyRow: RowSource["copyRow"] = (i, out, start) => {
      out.fill(0, start, start + columns);
      for (let k = columnStart[i]; k < columnStart[i + 1]; k++) out[start + rowIndex[k]] = values[k];
    };
    return { rows, columns, copyRow };
  }
  const { rows, columns } = dense;
  if (Array.isArray(A)) return { rows, columns, copyRow: (i, out, start) => copyList(A[i], i, out, start) };
  const copyRow: RowSource["copyRow"] = (i, out, start) => {
    for (let j = 0; j < columns; j++) {
      const value = dense.get(i, j);
      out[start + j] = typeof value === "number" ? value : requireFinite(value, `A[${i}][${j}]`);
    }
  };
  return { rows, columns, copyRow };
}

/** Passes the matrix through a buffer, a strip of finite rows at a time. `take` must not allocate. */
function readRows(heap: Heap, source: RowSource, take: (top: number, count: number, strip: F64) => void): void {
  const { rows, columns } = source;
  heap.scratch(() => {
    const size = Math.min(rows, STRIP) * columns;
    const strip = heap.f64(size);
    const view = heap.viewF64(strip, size);
    for (let top = 0; top < rows; top += STRIP) {
      const count = Math.min(STRIP, rows - top);
      for (let k = 0; k < count; k++) source.copyRow(top + k, view, k * columns);
      if (Number.isNaN(heap.kernels(vectorKernels).maxNorm(count * columns, strip))) {
        const place = view.findIndex((value) => !Number.isFinite(value));
        requireFinite(view[place], `A[${top + Math.floor(place / columns)}][${place % columns}]`);
      }
      take(top, count, strip);
    }
  });
}

/** The matrix with each column contiguous. */
export function putColumns(heap: Heap, source: RowSource): F64 {
  const { rows, columns } = source;
  const entries = heap.f64(rows * columns);
  readRows(heap, source, (top, count, strip) => {
    const from = heap.viewF64(strip, count * columns);
    const to = heap.viewF64(entries, rows * columns);
    for (let j = 0; j < columns; j++) {
      for (let k = 0; k < count; k++) to[j * rows + top + k] = from[k * columns + j];
    }
  });
  return entries;
}

/**
 * The lower triangle of a symmetric matrix that is given whole or by either triangle. The panels' width is the order,
 * which gives a square row-major matrix, or a multiple of STRIP.
 */
export function putSymmetric(heap: Heap, source: RowSource, width: number): { panels: Ref<LowerPanels>; entries: F64 } {
  const order = requireSquare(source, "A");
  let size = 0;
  for (let first = 0; first < order; first += width) size += (order - first) * width;
  const entries = heap.f64(size);
  const panels = heap.record(LowerPanels, { order, width, entries });
  heap.scratch(() => {
    const symmetry = heap.record(Symmetry, { roots: heap.f64(order), hasLower: 0, hasUpper: 0, mismatch: 0 });
    const kernels = heap.kernels(denseKernels);
    readRows(heap, source, (top, count, strip) => kernels.absorbRows(panels, symmetry, top, count, strip));
    const place = kernels.placeOfAsymmetry(symmetry);
    if (place > 0) throw asymmetryError("A", Math.floor(place / order), place % order);
  });
  return { panels, entries };
}
