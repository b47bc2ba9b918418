import { denseKernels, Heap, Qr, type Ref } from "@opt/kernels";
import type { MatrixInput, Vector } from "../matrix/types.js";
import { requireKnownKeys, requireNumber, toFiniteVector } from "../validate.js";
import { putColumns, type RowSource, toRowSource } from "./input.js";
import { takeRows } from "./output.js";
import { allocateProductScratch, REFLECTOR_BLOCK } from "./scratch.js";

export interface QrOptions {
  /**
   * A column is dependent when its distance from the span of those before it is at most this share of the longest
   * column's length. Default: max(rows, columns)·2⁻⁵².
   */
  tolerance?: number;
}

/** A·P = Q·R to within the tolerance, where Q has `rank` orthonormal columns. Its memory is collected with it. */
export interface PivotedQr {
  readonly rank: number;
  /** Column k of A·P is column permutation[k] of A. The first `rank` of them are independent. */
  readonly permutation: Int32Array;
  /** The `rank` rows of R, whose diagonal falls in magnitude. */
  upper(): Float64Array[];
  /** The x that minimises ‖Ax − b‖ and is zero at the dependent columns. */
  solve(b: Vector): Float64Array;
  /** The orthogonal projection of b onto the range of A. */
  project(b: Vector): Float64Array;
  /** The columns of Q: an orthonormal basis of the range of A. */
  range(): Float64Array[];
  /** An orthonormal basis of the vectors orthogonal to the range, which is the null space of Aᵀ. */
  complement(): Float64Array[];
}

interface Factorised {
  fields: Qr;
  record: Ref<Qr>;
  rank: number;
  /** R is stored divided by this. */
  unit: number;
}

function factorise(heap: Heap, source: RowSource, tolerance: number): Factorised {
  const { rows, columns } = source;
  const steps = Math.min(rows, columns);
  const fields = {
    rows,
    columns,
    entries: putColumns(heap, source),
    diagonal: heap.f64(steps),
    remaining: heap.f64(columns),
    permutation: heap.i32(columns),
  };
  const record = heap.record(Qr, fields);
  const kernels = heap.kernels(denseKernels);
  const unit = kernels.startQr(record);
  let rank = 0;
  while (rank < steps && kernels.stepQr(record, rank, tolerance)) rank++;
  return { fields, record, rank, unit };
}

function rowsOfR(heap: Heap, { fields, rank, unit }: Factorised): Float64Array[] {
  const { rows, columns } = fields;
  const entries = heap.viewF64(fields.entries, rows * columns);
  return Array.from(heap.viewF64(fields.diagonal, rank), (diagonal, i) => {
    const row = new Float64Array(columns);
    row[i] = unit * diagonal;
    for (let j = i + 1; j < columns; j++) row[j] = unit * entries[j * rows + i];
    return row;
  });
}

/** Columns [from, to) of the square orthogonal matrix that begins with Q. */
function columnsOfQ(heap: Heap, { fields, record, rank }: Factorised, from: number, to: number): Float64Array[] {
  const { rows } = fields;
  const basis = heap.f64((to - from) * rows);
  const panel = heap.f64(Math.min(rank, REFLECTOR_BLOCK) * rows);
  const scratch = allocateProductScratch(heap, rows, { slice: false, reflectors: rank });
  heap.kernels(denseKernels).columnsOfQ(record, rank, from, to, basis, panel, scratch);
  return takeRows(heap, basis, to - from, rows);
}

/** Householder QR with column pivoting, of a matrix of any shape and rank. */
export function pivotedQr(A: MatrixInput, options: QrOptions = {}): PivotedQr {
  requireKnownKeys(options, "options", ["tolerance"]);
  const source = toRowSource(A);
  const { rows, columns } = source;
  const { tolerance = Math.max(rows, columns) * Number.EPSILON } = options;
  requireNumber(tolerance, "options.tolerance", "at least 0 and below 1", (x) => x >= 0 && x < 1);

  const heap = new Heap();
  const qr = heap.use(() => factorise(heap, source, tolerance));
  const { record, rank } = qr;
  const inHeap = <T>(work: () => T): T => heap.use(() => heap.scratch(work));
  const order = inHeap(() => heap.viewI32(qr.fields.permutation, columns).slice());

  /** Runs a kernel on b in units of about 1, so that nothing overflows unless the answer does. */
  function transform(b: Vector, kernel: "solveQr" | "projectQr"): { result: Float64Array; unit: number } {
    const given = toFiniteVector(b, "b", rows);
    return inHeap(() => {
      const kernels = heap.kernels(denseKernels);
      const x = heap.f64(given);
      const unit = kernels.normaliseVector(rows, x);
      kernels[kernel](record, rank, x);
      return { result: heap.viewF64(x, rows).slice(), unit };
    });
  }

  return {
    rank,
    permutation: order.slice(),
    upper: () => inHeap(() => rowsOfR(heap, qr)),
    solve(b) {
      const { result, unit } = transform(b, "solveQr");
      const x = new Float64Array(columns);
      for (let k = 0; k < rank; k++) if (result[k] !== 0) x[order[k]] = result[k] * (unit / qr.unit);
      return x;
    },
    project(b) {
      const { result, unit } = transform(b, "projectQr");
      return result.map((entry) => entry * unit);
    },
    range: () => inHeap(() => columnsOfQ(heap, qr, 0, rank)),
    complement: () => inHeap(() => columnsOfQ(heap, qr, rank, rows)),
  };
}
