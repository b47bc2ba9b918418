import { type F64, f64At, type Ref, UpdatedQr, vectorKernels } from "@opt/kernels";
import { leastNorm } from "./least-norm.js";
import type { ScaledMatrix } from "./matrix.js";

/** A column this close to the span of the others is taken to lie in it. Columns have a length of about 1. */
const NEGLIGIBLE = 1e-13;
/** Below this pivot the Gram matrix has lost too many digits, and Q is needed. */
const LEAST_CHOLESKY_PIVOT = 1e-3;
/** Threshold pivoting: a column that would give a small pivot waits for those that give larger ones. */
const PIVOT_THRESHOLDS = [1e-2, 1e-4, 1e-7, 1e-10, NEGLIGIBLE];
/** Up to this many entries in A, Q costs too little to do without. */
const SMALL = 4096;
const FIRST_CAPACITY = 64;

/**
 * A factorisation of a changing set of columns. It starts as a Cholesky factor of their Gram matrix, which is cheap and
 * leaves a sparse A sparse, and becomes a rank-revealing QR when they come near to dependence.
 */
export class ColumnFactor {
  rank = 0;
  count = 0;
  hasQ = false;
  private capacity = 0;
  private storesQ = false;
  private fields!: UpdatedQr;
  private record!: Ref<UpdatedQr>;
  private coordinates!: F64;
  private readonly held: Uint8Array;

  constructor(private readonly matrix: ScaledMatrix) {
    this.held = new Uint8Array(matrix.columns);
    this.restart();
    this.reserve(1);
  }

  /** Forgets the members, and what they have shown of the conditioning. */
  restart(): void {
    this.empty();
    this.hasQ = this.matrix.rows * this.matrix.columns <= SMALL;
  }

  /** Keeps Q from now on. */
  requireQ(): void {
    if (!this.hasQ) this.empty();
    this.hasQ = true;
  }

  private empty(): void {
    this.rank = 0;
    this.count = 0;
    this.held.fill(0);
  }

  /** Storage grows by doubling, since most of the columns of a large matrix never become members. */
  private reserve(count: number): void {
    if (count <= this.capacity && (this.storesQ || !this.hasQ)) return;
    const { heap, rows, columns, record: A } = this.matrix;
    if (count > this.capacity) this.capacity = Math.min(columns + 1, Math.max(FIRST_CAPACITY, 2 * count));
    const height = Math.min(rows, this.capacity);
    const stride = height + 1;
    this.storesQ = this.hasQ;
    this.fields = {
      A,
      stride,
      R: heap.f64(stride * this.capacity),
      Q: heap.f64(this.hasQ ? rows * height : 0),
      members: heap.i32(this.capacity),
      work: heap.f64(4 * rows),
      cosines: heap.f64(height),
      sines: heap.f64(height),
    };
    this.record = heap.record(UpdatedQr, this.fields);
    this.coordinates = heap.f64(height);
    this.empty();
  }

  private get members(): Int32Array {
    return this.matrix.heap.viewI32(this.fields.members, this.capacity);
  }

  /**
   * Makes the flagged columns, `count` in all, the members. It gives up, and returns false, if `interrupted` says so,
   * which is asked before each piece of work.
   */
  cover(flags: Uint8Array, count: number, interrupted: () => boolean): boolean {
    this.reserve(count + 1);
    const { members, held } = this;
    const { kernels } = this.matrix;
    // A removal can reorder the dependent members, so the scan is repeated until it finds none to remove.
    for (let before = -1; before !== this.count; ) {
      before = this.count;
      for (let slot = this.count - 1; slot >= 0; slot--) {
        if (flags[members[slot]]) continue;
        held[members[slot]] = 0;
        this.rank = kernels.removeMember(this.record, slot, this.rank, this.count--, +this.hasQ, NEGLIGIBLE);
      }
    }
    const entering: number[] = [];
    for (let j = 0; j < flags.length; j++) if (flags[j] && !held[j]) entering.push(j);
    if (this.hasQ) return this.appendOrthogonally(entering, interrupted);
    if (count <= this.matrix.rows && this.appendByCholesky(entering, interrupted)) return true;
    if (interrupted()) return false;
    this.requireQ();
    return this.cover(flags, count, interrupted);
  }

  private appendByCholesky(entering: number[], interrupted: () => boolean): boolean {
    const { kernels } = this.matrix;
    this.members.set(entering, this.count);
    for (let k = 0; k < entering.length; k++) {
      if (k % 4 === 0) {
        if (interrupted()) return false;
        kernels.crossMembers(this.record, this.count, Math.min(4, entering.length - k));
      }
      if (!(kernels.extendCholesky(this.record, this.count) >= LEAST_CHOLESKY_PIVOT)) return false;
      this.held[entering[k]] = 1;
      this.rank = ++this.count;
    }
    return true;
  }

  private appendOrthogonally(entering: number[], interrupted: () => boolean): boolean {
    const { kernels } = this.matrix;
    const total = this.count + entering.length;
    for (const threshold of PIVOT_THRESHOLDS) {
      for (const j of entering) {
        if (this.held[j]) continue;
        if (interrupted()) return false;
        const remainder = kernels.orthogonaliseColumn(this.record, j, this.count, this.rank);
        if (remainder > NEGLIGIBLE) {
          if (remainder < threshold && this.count + 1 < total) continue;
          kernels.extendBasis(this.record, this.count, this.rank++, remainder);
        }
        this.held[j] = 1;
        this.count++;
      }
    }
    return true;
  }

  /**
   * Adds to d a minimiser of ‖A_J·d − v‖. If there are many, it is the one of least Σ(dⱼ/freedom(j))². The independent
   * members take up whatever that leaves, so d is a minimiser however extreme the freedoms are.
   */
  fit(v: Float64Array, d: Float64Array, freedom: (j: number) => number): void {
    const { heap, kernels } = this.matrix;
    const { rank, coordinates } = this;
    kernels.coordinatesOf(this.record, rank, +this.hasQ, this.matrix.stage(v), coordinates);
    if (rank < this.count && rank > 0) heap.scratch(() => this.spread(d, freedom));
    kernels.substituteBackwards(rank, this.fields.R, this.fields.stride, coordinates);
    const { members } = this;
    const solution = heap.viewF64(coordinates, rank);
    for (let k = 0; k < rank; k++) d[members[k]] += solution[k];
  }

  /** v ← its part that is orthogonal to the members. It needs Q. */
  deflate(v: Float64Array): void {
    const { heap, rows } = this.matrix;
    const vectors = heap.kernels(vectorKernels);
    const staged = this.matrix.stage(v);
    for (let k = 0; k < this.rank; k++) {
      const q = f64At(this.fields.Q, k * rows);
      vectors.axpy(rows, -vectors.dot(rows, q, staged), q, staged);
    }
    v.set(heap.viewF64(staged, rows));
  }

  /** The distance of column j from the span of the members, or 0 if that is negligible. It needs Q. */
  remainderOf(j: number): number {
    const remainder = this.matrix.kernels.orthogonaliseColumn(this.record, j, this.count, this.rank);
    return remainder > NEGLIGIBLE ? remainder : 0;
  }

  private spread(d: Float64Array, freedom: (j: number) => number): void {
    const { heap } = this.matrix;
    const { rank, count } = this;
    const { R, stride } = this.fields;
    const vectors = heap.kernels(vectorKernels);
    const members = this.members.slice(0, count);
    const entries = heap.f64(count * rank);
    for (let k = 0; k < count; k++) {
      vectors.axpy(Math.min(k + 1, rank), freedom(members[k]), f64At(R, k * stride), f64At(entries, k * rank));
    }
    const e = leastNorm(heap, { entries, count, length: rank }, this.coordinates);
    for (let k = 0; k < count; k++) d[members[k]] += freedom(members[k]) * e[k];
  }
}
