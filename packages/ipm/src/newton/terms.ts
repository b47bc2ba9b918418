import type { SparseMatrix } from "@opt/core";
import { Csc, DenseTerms, type F64, type Factor, type Heap, ipmKernels, type Ref, RowAccess } from "@opt/kernels";
import { allocateBlocks, transpose } from "@opt/linalg/internal";

/** What a scattered multiply-add costs, in flops of the dense kernel. */
export const SCATTER_COST = 16;
/** The kernels' widest panel. */
const PANEL = 128;
const SHORTEST_DENSE = 16;

export const lengthOf = (M: SparseMatrix, j: number): number => M.columnStart[j + 1] - M.columnStart[j];

/** Columns that are cheaper to multiply as one dense block, the rows that they cover, and the cost of all of AΘAᵀ. */
export interface DensePart {
  columns: Int32Array;
  rows: Int32Array;
  cost: number;
}

/**
 * Takes the long columns together or not at all. Their rows become a clique, whose factorisation is charged to them.
 */
export function findDensePart(A: SparseMatrix): DensePart {
  let longest = 0;
  for (let j = 0; j < A.columns; j++) longest = Math.max(longest, lengthOf(A, j));
  const shortest = Math.max(SHORTEST_DENSE, longest / 4);
  const covered = new Uint8Array(A.rows);
  const columns: number[] = [];
  let [ofShort, ofLong] = [0, 0];
  for (let j = 0; j < A.columns; j++) {
    const length = lengthOf(A, j);
    const cost = (SCATTER_COST * length * (length + 1)) / 2;
    if (length < shortest) {
      ofShort += cost;
      continue;
    }
    ofLong += cost;
    columns.push(j);
    for (let k = A.columnStart[j]; k < A.columnStart[j + 1]; k++) covered[A.rowIndex[k]] = 1;
  }
  const order = covered.reduce((count, flag) => count + flag, 0);
  const asBlock = columns.length * order * (order + 4 * SCATTER_COST);
  const none = new Int32Array(0);
  if (asBlock + (order ** 3 - longest ** 3) / 3 >= ofLong) return { columns: none, rows: none, cost: ofShort + ofLong };
  const rows = new Int32Array(A.rows).map((_, i) => i).filter((i) => covered[i]);
  return { columns: Int32Array.from(columns), rows, cost: ofShort + asBlock };
}

/** The columns of A, ready to be added to a factor as AΘAᵀ. */
export class NormalTerms {
  /** A with its rows renumbered, and its columns sorted, in elimination order. The caller may change its values. */
  readonly fields: Csc;
  private readonly A: Ref<Csc>;
  private readonly access: Ref<RowAccess>;
  private readonly dense: Ref<DenseTerms> | undefined;
  private readonly denseCount: number;

  constructor(
    private readonly heap: Heap,
    A: SparseMatrix,
    position: Int32Array,
  ) {
    const { columns, rows } = findDensePart(A);
    const isDense = new Uint8Array(A.columns);
    for (const j of columns) isDense[j] = 1;
    const rowIndex = new Int32Array(A.rowIndex.length);
    for (let k = 0; k < rowIndex.length; k++) rowIndex[k] = position[A.rowIndex[k]];
    const byRows = transpose({ ...A, rowIndex });
    const next = A.columnStart.slice();
    const rowStart = new Int32Array(A.rows + 1);
    const column = byRows.rowIndex;
    const place = new Int32Array(rowIndex.length);
    const values = new Float64Array(rowIndex.length);
    for (let i = 0, p = 0, listed = 0; i < A.rows; rowStart[++i] = listed) {
      for (const end = byRows.columnStart[i + 1]; p < end; p++) {
        const j = column[p];
        const k = next[j]++;
        rowIndex[k] = i;
        values[k] = byRows.values[p];
        if (isDense[j]) continue;
        column[listed] = j;
        place[listed++] = k;
      }
    }
    const [listedColumns, places] = [column, place].map((array) => heap.i32(array.subarray(0, rowStart[A.rows])));
    this.access = heap.record(RowAccess, { rowStart: heap.i32(rowStart), column: listedColumns, place: places });
    this.fields = {
      ...A,
      columnStart: heap.i32(A.columnStart),
      rowIndex: heap.i32(rowIndex),
      values: heap.f64(values),
    };
    this.A = heap.record(Csc, this.fields);
    this.denseCount = columns.length;
    this.dense = columns.length > 0 ? putDense(heap, columns, rows.map((i) => position[i]).sort(), A.rows) : undefined;
  }

  addTo(factor: Ref<Factor>, theta: F64): void {
    const { addNormalMatrix, addDenseTerms } = this.heap.kernels(ipmKernels);
    addNormalMatrix(factor, this.A, this.access, theta);
    for (let first = 0; this.dense && first < this.denseCount; )
      first = addDenseTerms(factor, this.A, this.dense, theta, first);
  }
}

function putDense(heap: Heap, columns: Int32Array, rows: Int32Array, size: number): Ref<DenseTerms> {
  const slot = new Int32Array(size);
  for (const [k, row] of rows.entries()) slot[row] = k;
  return heap.record(DenseTerms, {
    rowCount: rows.length,
    rows: heap.i32(rows),
    slot: heap.i32(slot),
    columnCount: columns.length,
    columns: heap.i32(columns),
    block: heap.f64(rows.length * PANEL),
    weights: heap.f64(PANEL),
    blocks: allocateBlocks(heap, rows.length, PANEL),
  });
}
