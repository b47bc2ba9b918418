import { Heap, luKernels } from "@opt/kernels";
import { PivotError } from "../errors.js";
import { putMatrix } from "../heap-matrix.js";
import type { SparseMatrix } from "../matrix/types.js";
import { allocateSparseVector, HeapLu, type HeapVector } from "./heap-lu.js";

/** The entries of a vector that are not zero, in any order. */
export interface SparseEntries<Indices = Int32Array, Values = Float64Array> {
  indices: Indices;
  values: Values;
}

/** A pivot below this, where each column's largest entry is about 1, is taken for zero. */
const LEAST_PIVOT = 1e-14;
/** An update whose pivot is below this share of its column would lose too many digits, so the factors are made anew. */
const STABLE_UPDATE = 1e-5;

const largestOf = (values: Float64Array): number => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
const inversePower = (size: number): number => 2 ** -Math.max(-500, Math.round(Math.log2(size || 1)));

/** The factors of diag(rowUnit)·A·diag(columnUnit), in a heap of their own. */
export class Factors {
  readonly rowUnit: Float64Array;
  readonly columnUnit: Float64Array;
  /** The kernels know each column by the row of its pivot. */
  readonly rowOf: Int32Array;
  readonly columnOf: Int32Array;
  readonly nonzeros: number;
  private readonly heap = new Heap();
  private readonly parts: { lu: HeapLu; vector: HeapVector };

  constructor(A: SparseMatrix) {
    const { heap } = this;
    const size = A.rows;
    const largest = new Float64Array(size);
    for (const [k, i] of A.rowIndex.entries()) largest[i] = Math.max(largest[i], Math.abs(A.values[k]));
    this.rowUnit = largest.map(inversePower);
    const values = A.values.map((value, k) => value * this.rowUnit[A.rowIndex[k]]);
    this.columnUnit = largest.map((_, j) => {
      const column = values.subarray(A.columnStart[j], A.columnStart[j + 1]);
      const unit = inversePower(largestOf(column));
      for (let k = 0; k < column.length; k++) column[k] *= unit;
      return unit;
    });
    this.rowOf = new Int32Array(size).fill(-1);
    this.parts = heap.use(() => {
      const lu = new HeapLu(heap, {
        size,
        candidates: size,
        nonzeros: values.length,
        tiny: 1e-290,
        leastPivot: LEAST_PIVOT,
      });
      lu.factorise(putMatrix(heap, { ...A, values }), heap.i32(this.rowOf.map((_, j) => j)), size);
      return { lu, vector: allocateSparseVector(heap, size) };
    });
    this.columnOf = heap.use(() => heap.viewI32(this.parts.lu.basic, size).slice());
    this.nonzeros = heap.use(() => this.parts.lu.nonzeros);
    for (const [i, j] of this.columnOf.entries()) if (j < size) this.rowOf[j] = i;
    const dependent = this.rowOf.indexOf(-1);
    if (dependent >= 0)
      throw new PivotError(dependent, `A is singular: column ${dependent} depends on the others, to within rounding`);
  }

  /** Solves in the kernels' numbering and units. */
  run(kernel: "solveForward" | "solveBackward", { indices, values }: SparseEntries, keep: boolean): SparseEntries {
    const { heap } = this;
    const { lu, vector } = this.parts;
    return heap.use(() => {
      const [index, full] = [
        heap.viewI32(vector.index, this.rowOf.length),
        heap.viewF64(vector.values, this.rowOf.length),
      ];
      const count = heap.viewI32(vector.record as number as typeof vector.index, 1);
      count[0] = 0;
      for (const [k, i] of indices.entries()) {
        if (values[k] === 0) continue;
        index[count[0]++] = i;
        full[i] = values[k];
      }
      heap.kernels(luKernels)[kernel](lu.record, vector.record, Number(keep));
      const found = index.slice(0, count[0]);
      const solution = { indices: found, values: Float64Array.from(found, (i) => full[i]) };
      for (const i of found) full[i] = 0;
      return solution;
    });
  }

  /** Returns false if the factors cannot take the column, and are then of no more use. */
  update(j: number, column: SparseEntries): boolean {
    const scaled = column.values.map((value, k) => value * this.rowUnit[column.indices[k]]);
    const unit = inversePower(largestOf(scaled));
    const p = this.rowOf[j];
    const { indices, values } = this.run(
      "solveForward",
      { ...column, values: scaled.map((value) => value * unit) },
      true,
    );
    const pivot = values[indices.indexOf(p)] ?? 0;
    if (!(Math.abs(pivot) > STABLE_UPDATE * largestOf(values))) return false;
    this.run("solveBackward", { indices: Int32Array.of(p), values: Float64Array.of(1) }, true);
    this.columnUnit[j] = unit;
    return this.heap.use(() => this.heap.kernels(luKernels).replaceColumn(this.parts.lu.record, p, pivot) !== 0);
  }
}
