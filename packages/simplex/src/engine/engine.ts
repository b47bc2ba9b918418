import type { CanonicalProblem } from "@opt/core";
import {
  Csc,
  Dials,
  type F64,
  type Heap,
  type I32,
  type Ref,
  simplexKernels,
  Tableau,
  vectorKernels,
} from "@opt/kernels";
import { ABANDONED, allocateSparseVector, HeapLu, type HeapVector, putMatrix } from "@opt/linalg/internal";

const DIAL = Object.fromEntries(Dials.map(([name], k) => [name, k])) as Record<keyof Dials, number>;
/** A nominal speed of elimination, in entries a second, by which a time limit bounds a factorisation. */
const WORK_PER_SECOND = 3e8;
const LEAST_PIVOT = 1e-10;

/**
 * A linear minimisation in the heap, scaled, with a basis and its factors. The variables are its columns and then one
 * logical for each row. `cost`, `lower` and `upper` are the true data; the tableau has working copies.
 */
export class Engine {
  readonly kernels;
  readonly rows: number;
  readonly columns: number;
  readonly size: number;
  readonly cost: F64;
  readonly lower: F64;
  readonly upper: F64;
  /** A column's value in the problem is its unit times that here, and so is a row's, whose unit is negative. */
  readonly unit: F64;
  readonly objectiveUnit: number;
  readonly tableau: Tableau;
  readonly record: Ref<Tableau>;
  readonly vectors: Record<"column" | "rho" | "row", HeapVector>;
  readonly lu: HeapLu;
  isFactorised = false;
  private readonly copier;
  private readonly chosen: I32;

  constructor(
    readonly heap: Heap,
    readonly problem: CanonicalProblem,
  ) {
    const { A } = problem;
    const { rows, columns } = A;
    const size = columns + rows;
    [this.rows, this.columns, this.size] = [rows, columns, size];
    this.kernels = heap.kernels(simplexKernels);
    this.copier = heap.kernels(vectorKernels);
    const joined = (ofColumns: Float64Array, ofRows?: Float64Array): F64 => {
      const array = heap.f64(size);
      heap.floats.set(ofColumns, array >>> 3);
      if (ofRows) heap.floats.set(ofRows, (array >>> 3) + columns);
      return array;
    };
    this.cost = joined(problem.c);
    this.lower = joined(problem.lower, problem.rowLower);
    this.upper = joined(problem.upper, problem.rowUpper);
    this.unit = heap.f64(size);
    this.chosen = heap.i32(size + 1);
    const entries = A.values.length;
    const nonzeros = Math.ceil(entries * Math.min(1, rows / (columns || 1)));
    this.lu = new HeapLu(heap, { size: rows, candidates: size, nonzeros, tiny: 1e-14, leastPivot: LEAST_PIVOT });
    const [column, rho, row] = [
      allocateSparseVector(heap, rows),
      allocateSparseVector(heap, rows),
      allocateSparseVector(heap, size),
    ];
    this.vectors = { column, rho, row };
    this.tableau = {
      rows,
      columns,
      A: putMatrix(heap, A),
      byRows: heap.record(Csc, {
        rows: columns,
        columns: rows,
        columnStart: heap.i32(rows + 1),
        rowIndex: heap.i32(entries),
        values: heap.f64(entries),
      }),
      lu: this.lu.record,
      dials: heap.f64(Dials.length) as number as Ref<Dials>,
      cost: heap.f64(size),
      lower: heap.f64(size),
      upper: heap.f64(size),
      value: heap.f64(size),
      reducedCost: heap.f64(size),
      state: heap.i32(size),
      variableWeight: heap.f64(size),
      basic: this.lu.basic,
      basicValue: heap.f64(rows),
      basicLower: heap.f64(rows),
      basicUpper: heap.f64(rows),
      infeasibility: heap.f64(rows),
      weight: heap.f64(rows),
      shortlist: heap.i32(rows),
      isListed: heap.i32(rows),
      listed: 0,
      cutoff: 0,
      column: column.record,
      rho: rho.record,
      row: row.record,
      spare: allocateSparseVector(heap, rows).record,
      candidate: heap.i32(size + 1),
      candidatePivot: heap.f64(size + 1),
      flips: 0,
    };
    this.record = heap.record(Tableau, this.tableau);
    this.objectiveUnit = this.kernels.loadScaled(this.record, this.cost, this.lower, this.upper, this.unit);
    this.restoreCosts();
    this.restoreBounds();
  }

  dial(name: keyof Dials): number {
    return this.heap.floats[(this.tableau.dials >>> 3) + DIAL[name]];
  }

  setDial(name: keyof Dials, value: number): void {
    this.heap.floats[(this.tableau.dials >>> 3) + DIAL[name]] = value;
  }

  /** A view of an array by variable. It is valid until the next factorisation, which may grow the heap. */
  view(array: F64): Float64Array {
    return this.heap.viewF64(array, this.size);
  }

  get states(): Int32Array {
    return this.heap.viewI32(this.tableau.state, this.size);
  }

  get basic(): Int32Array {
    return this.heap.viewI32(this.tableau.basic, this.rows);
  }

  restoreCosts(): void {
    this.copier.copy(this.size, this.cost, this.tableau.cost);
    this.setDial("costsShifted", 0);
  }

  restoreBounds(): void {
    this.copier.copy(this.size, this.lower, this.tableau.lower);
    this.copier.copy(this.size, this.upper, this.tableau.upper);
    this.setDial("boundsShifted", 0);
  }

  /**
   * Factorises the variables whose state is basic, and mends their number and their rank. Those left out go to a bound,
   * unless they are to stay loose. Returns false if that would take more than the given seconds.
   */
  factorise(seconds = Infinity, staysLoose = false, leastPivot = LEAST_PIVOT): boolean {
    const { kernels, record, chosen } = this;
    if (this.isFactorised) kernels.saveWeights(record);
    this.lu.demand(leastPivot);
    const count = kernels.listBasic(record, chosen);
    this.isFactorised = this.lu.factorise(this.tableau.A, chosen, count, seconds * WORK_PER_SECOND) !== ABANDONED;
    if (this.isFactorised) kernels.adoptBasis(record, chosen, count, Number(staysLoose));
    return this.isFactorised;
  }
}
