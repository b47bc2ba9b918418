import { type Heap, LimitError, MAX_HEAP_BYTES, orderingKernels } from "@opt/kernels";
import type { Tree } from "./ordering.js";

/** Where the entries of a supernodal factor lie, as plain arrays. See `Factor` among the kernels for their meaning. */
export interface Structure {
  size: number;
  /** order[k] is the row and column of the matrix that is eliminated k-th, and `position` is the inverse. */
  order: Int32Array;
  position: Int32Array;
  firstColumn: Int32Array;
  panelOf: Int32Array;
  rowStart: Int32Array;
  rows: Int32Array;
  valueStart: Int32Array;
  /** The most rows and the most columns that any panel has. */
  tallest: number;
  widest: number;
  nonzeros: number;
  flops: number;
}

/** Lays out the factor, or refuses one that no heap could hold. */
export function layOut(heap: Heap, { record, fields, nonzeros, flops }: Tree): Structure {
  return heap.scratch(() => {
    const kernels = heap.kernels(orderingKernels);
    const { size } = fields;
    const firstColumnAt = heap.i32(size + 1);
    const panels = kernels.choosePanels(record, firstColumnAt);
    const firstColumn = heap.viewI32(firstColumnAt, panels + 1).slice();
    const count = heap.viewI32(fields.count, size);
    const rowStart = new Int32Array(panels + 1);
    const valueStart = new Int32Array(panels + 1);
    let [stored, tallest, widest] = [0, 0, 0];
    for (let panel = 0; panel < panels; panel++) {
      const width = firstColumn[panel + 1] - firstColumn[panel];
      const below = count[firstColumn[panel + 1] - 1] - 1;
      stored += width * (width + below);
      rowStart[panel + 1] = rowStart[panel] + below;
      valueStart[panel + 1] = stored;
      tallest = Math.max(tallest, width + below);
      widest = Math.max(widest, width);
    }
    if (8 * stored > MAX_HEAP_BYTES) {
      const need = ((8 * stored) / 2 ** 30).toPrecision(3);
      throw new LimitError(
        `the Cholesky factor has ${nonzeros} nonzeros and needs ${need} GiB, over the limit of 4 GiB`,
      );
    }
    const panelOf = heap.i32(size);
    const rows = heap.i32(rowStart[panels]);
    kernels.listPanelRows(record, panels, firstColumnAt, panelOf, heap.i32(rowStart), rows);
    return {
      size,
      order: heap.viewI32(fields.order, size).slice(),
      position: heap.viewI32(fields.position, size).slice(),
      firstColumn,
      panelOf: heap.viewI32(panelOf, size).slice(),
      rowStart,
      rows: heap.viewI32(rows, rowStart[panels]).slice(),
      valueStart,
      tallest,
      widest,
      nonzeros,
      flops,
    };
  });
}
