import { Csc, type F64, type Heap, type MnpKernels, mnpKernels, type Ref } from "@opt/kernels";
import type { Columns } from "../input.js";
import { dot, powerOfTwoNear } from "./numbers.js";

/** A column with this share of nonzeros is stored whole, where SIMD more than pays for the zeros. */
const DENSE_SHARE = 0.3;

interface Buffers {
  perRow: Float64Array;
  perColumn: Float64Array;
}

function putColumns(heap: Heap, A: Columns): Ref<Csc> {
  const { rows, columns, columnStart, rowIndex, values } = A;
  if (values.length === rows * columns) {
    return heap.record(Csc, {
      rows,
      columns,
      columnStart: heap.i32(columnStart),
      rowIndex: heap.i32(0),
      values: heap.f64(values),
    });
  }
  const start = new Int32Array(columns + 1);
  for (let j = 0; j < columns; j++) {
    const length = columnStart[j + 1] - columnStart[j];
    start[j + 1] = start[j] + (length >= DENSE_SHARE * rows ? rows : length);
  }
  const size = start[columns];
  const fields = { rows, columns, columnStart: heap.i32(start), rowIndex: heap.i32(size), values: heap.f64(size) };
  const indices = heap.viewI32(fields.rowIndex, size);
  const entries = heap.viewF64(fields.values, size);
  for (let j = 0; j < columns; j++) {
    const whole = start[j + 1] - start[j] === rows;
    for (let k = columnStart[j]; k < columnStart[j + 1]; k++) {
      const place = start[j] + (whole ? rowIndex[k] : k - columnStart[j]);
      indices[place] = rowIndex[k];
      entries[place] = values[k];
    }
  }
  return heap.record(Csc, fields);
}

/** A matrix in the heap, with each column divided by a power of two that brings its length within a factor 2 of 1. */
export class ScaledMatrix {
  readonly rows: number;
  readonly columns: number;
  readonly record: Ref<Csc>;
  readonly kernels: MnpKernels;
  /** What each column was divided by. */
  readonly units: Float64Array;
  /** The lengths of the scaled columns. */
  readonly norms: Float64Array;
  private readonly perRow: F64;
  private readonly perColumn: F64;
  private views: Buffers | undefined;

  constructor(
    readonly heap: Heap,
    A: Columns,
  ) {
    this.rows = A.rows;
    this.columns = A.columns;
    this.record = putColumns(heap, A);
    this.kernels = heap.kernels(mnpKernels);
    this.perRow = heap.f64(A.rows);
    this.perColumn = heap.f64(A.columns);
    this.units = new Float64Array(A.columns);
    this.norms = new Float64Array(A.columns);
    this.equilibrate();
  }

  /** Columns of like length get the same unit, so that a well-scaled problem keeps its geometry. */
  private equilibrate(): void {
    const { kernels, record, units, norms } = this;
    let longest = 0;
    for (let j = 0; j < this.columns; j++) {
      norms[j] = Math.min(kernels.columnNorm(record, j), Number.MAX_VALUE);
      longest = Math.max(longest, norms[j]);
    }
    const common = powerOfTwoNear(longest);
    for (let j = 0; j < this.columns; j++) {
      units[j] = norms[j] > Math.SQRT1_2 * longest ? common : powerOfTwoNear(norms[j]);
      if (units[j] !== 1) kernels.scaleColumn(record, j, 1 / units[j]);
      norms[j] /= units[j];
    }
  }

  /** Making views costs as much as a small product, so they are kept until the heap grows, which empties them. */
  private get buffers(): Buffers {
    if (!this.views || this.views.perRow.length + this.views.perColumn.length === 0) {
      const { heap, rows, columns } = this;
      this.views = { perRow: heap.viewF64(this.perRow, rows), perColumn: heap.viewF64(this.perColumn, columns) };
    }
    return this.views;
  }

  /** Copies a vector with an entry for each row into the heap, where it lasts until the next product. */
  stage(v: Float64Array): F64 {
    this.buffers.perRow.set(v);
    return this.perRow;
  }

  /** out ← base + αAx. `out` may be `base`. */
  addProduct(base: Float64Array, alpha: number, x: Float64Array, out: Float64Array): void {
    this.buffers.perColumn.set(x);
    this.kernels.addColumns(this.record, alpha, this.perColumn, this.stage(base));
    out.set(this.buffers.perRow);
  }

  /** ‖Ax‖². */
  squaredImage(x: Float64Array): number {
    const { perRow, perColumn } = this.buffers;
    perColumn.set(x);
    perRow.fill(0);
    this.kernels.addColumns(this.record, 1, this.perColumn, this.perRow);
    return dot(perRow, perRow);
  }

  /** out ← Aᵀv. */
  transposeTimes(v: Float64Array, out: Float64Array): void {
    this.kernels.columnDots(this.record, this.stage(v), this.perColumn);
    out.set(this.buffers.perColumn);
  }

  /** out ← |A|ᵀ|v|. */
  absoluteTransposeTimes(v: Float64Array, out: Float64Array): void {
    const staged = this.stage(v);
    for (let j = 0; j < this.columns; j++) out[j] = this.kernels.absoluteColumnDot(this.record, j, staged);
  }
}
