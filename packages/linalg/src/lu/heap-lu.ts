import {
  Active,
  Buckets,
  type Csc,
  type F64,
  type Heap,
  type I32,
  Lines,
  Lu,
  luKernels,
  type Ref,
  Sequence,
  SparseVector,
} from "@opt/kernels";

export interface HeapVector extends SparseVector {
  record: Ref<SparseVector>;
}

export function allocateSparseVector(heap: Heap, size: number): HeapVector {
  const [index, values] = [heap.i32(size + 1), heap.f64(size + 1)];
  const vector = { count: 0, index, values, record: 0 as Ref<SparseVector> };
  vector.record = heap.record(SparseVector, vector);
  return vector;
}

export interface LuPlan {
  size: number;
  /** The most columns that a factorisation may be given. */
  candidates: number;
  /** A guess at the nonzeros of the matrix. */
  nonzeros: number;
  /** See the kernel's record. */
  tiny: number;
  leastPivot: number;
}

const THRESHOLD = 0.1;
const NO_ROOM = -1;
/** What `factorise` returns if it gave up at its limit of work. */
export const ABANDONED = -2;

interface Pool {
  fields: Lines;
  record: Ref<Lines>;
}

/**
 * A sparse LU factorisation in a heap, whose pools grow as they must. So it may not be used within a later `scratch`.
 */
export class HeapLu {
  readonly record: Ref<Lu>;
  /** For each row, the column of [A I] whose pivot it has. */
  readonly basic: I32;
  private readonly fields: Lu;
  private readonly active: Ref<Active>;
  private readonly pools: Pool[];
  private capacity = 0;

  constructor(
    private readonly heap: Heap,
    { size, candidates, nonzeros, tiny, leastPivot }: LuPlan,
  ) {
    const maxUpdates = Math.min(2000, 50 + size);
    const pool = (lines: number): Pool => {
      const fields = {
        start: heap.i32(lines),
        end: heap.i32(lines),
        limit: heap.i32(lines),
        index: 0,
        values: 0,
        used: 0,
        capacity: 0,
      } as Lines;
      return { fields, record: heap.f64(Lines.length) as number as Ref<Lines> };
    };
    const sequence = (length: number): Ref<Sequence> =>
      heap.record(Sequence, { row: heap.i32(length), place: heap.i32(size), first: 0, length: 0 });
    const longest = Math.max(size, candidates) + 1;
    const buckets = (): Ref<Buckets> =>
      heap.record(Buckets, { head: heap.i32(longest + 1), next: heap.i32(longest), previous: heap.i32(longest) });
    this.pools = [size, size, size, size, Math.max(size, maxUpdates), candidates].map(pool);
    const [lower, lowerRows, upper, upperRows, etas, columns] = this.pools.map(({ record }) => record);
    this.basic = heap.i32(size);
    this.fields = {
      size,
      tiny,
      threshold: THRESHOLD,
      leastPivot,
      lower,
      lowerRows,
      lowerOrder: sequence(size),
      upper,
      upperRows,
      upperOrder: sequence(size + maxUpdates),
      pivots: heap.f64(size),
      etas,
      etaRow: heap.i32(maxUpdates),
      updates: 0,
      maxUpdates,
      marks: heap.i32(((size + maxUpdates) >> 5) + 4),
      spike: allocateSparseVector(heap, size).record,
      eliminator: allocateSparseVector(heap, size).record,
      factorWork: 0,
      updateWork: 0,
    };
    this.record = heap.record(Lu, this.fields);
    this.active = heap.record(Active, {
      count: 0,
      columns,
      rows: upperRows,
      variable: heap.i32(candidates),
      rowOf: heap.i32(candidates),
      largest: heap.f64(candidates),
      columnBuckets: buckets(),
      rowBuckets: buckets(),
      multipliers: heap.f64(size),
      seen: heap.i32(size),
      stamp: 0,
      basic: this.basic,
    });
    this.grow(4 * nonzeros + 12 * size + 16);
  }

  private grow(capacity: number): void {
    const { heap, pools } = this;
    this.capacity = capacity;
    for (let k = 0; k < pools.length; k++) {
      const { fields, record } = pools[k];
      // The active columns borrow the pool of U.
      const lender = k === pools.length - 1 ? pools[2].fields : undefined;
      fields.index = lender?.index ?? (heap.uncleared(4 * capacity) as I32);
      fields.values = lender?.values ?? (heap.uncleared(8 * capacity) as F64);
      fields.capacity = capacity;
      heap.rewrite(Lines, record, fields);
    }
  }

  /** Trades sparsity for stability, from the next factorisation on. It voids the present one. */
  tighten(): void {
    this.fields.threshold = Math.min(0.9, 2 * this.fields.threshold);
    this.heap.rewrite(Lu, this.record, this.fields);
  }

  /** Sets the size below which the next factorisations take a pivot for zero. A change voids the present one. */
  demand(leastPivot: number): void {
    if (leastPivot === this.fields.leastPivot) return;
    this.fields.leastPivot = leastPivot;
    this.heap.rewrite(Lu, this.record, this.fields);
  }

  /** See the kernel `factoriseLu`. It leaves room for updates. */
  factorise(A: Ref<Csc>, chosen: I32, count: number, workLimit = Infinity): number {
    const kernels = this.heap.kernels(luKernels);
    for (;;) {
      const rank = kernels.factoriseLu(this.record, this.active, A, chosen, count, workLimit);
      if (rank === ABANDONED) return rank;
      const wanted = rank === NO_ROOM ? this.capacity + 1 : 2 * this.nonzeros + 6 * this.fields.size;
      if (wanted <= this.capacity) return rank;
      this.grow(Math.ceil(2.5 * wanted));
    }
  }

  get nonzeros(): number {
    return this.heap.kernels(luKernels).factorNonzeros(this.record);
  }
}
