import { factorKernels, Heap, threadsFor } from "@opt/kernels";
import { InputError, PivotError } from "../errors.js";
import { putMatrix } from "../heap-matrix.js";
import { tidy } from "../matrix/sparse.js";
import { diagonalOf, toSymmetric } from "../matrix/symmetric.js";
import type { MatrixInput, SparseMatrix, Vector } from "../matrix/types.js";
import { requireCount, requireKnownKeys, requireNumber, toFiniteVector } from "../validate.js";
import { type AnalysisOptions, analyseSymmetric, type SparseAnalysis, structureFor } from "./analysis.js";
import { DROPPED_PIVOT, HeapFactor, WORTH_SHARING } from "./numeric.js";
import { logDeterminantOf, notPositiveDefinite, PIVOT_FLOOR } from "./pivots.js";
import { type FactoredSystem, solveRefined } from "./refinement.js";
import type { Structure } from "./symbolic.js";

export interface CholeskyOptions extends AnalysisOptions {
  /** From `analyseSparse` or an earlier factorisation, to skip the symbolic phase. */
  analysis?: SparseAnalysis;
  /**
   * δ moves each diagonal entry that far away from zero before factorising, and takes the place of any pivot that is
   * still lost. `solve` refines against A itself. Default: 0, and a lost pivot throws a `PivotError`.
   */
  regularization?: number;
  /** The most threads to use. Any number gives the same bits. Default: one for each processor, up to 8. */
  threads?: number;
}

export interface LdlOptions extends CholeskyOptions {
  /** 1 for each row of the positive block and −1 for the negative. Default: the diagonal's signs, a zero as −1. */
  signs?: Vector;
}

/** A[p, p] = L·D·Lᵀ, where p is `analysis.permutation`. Its memory is collected with it. */
export interface SparseFactorization {
  readonly analysis: SparseAnalysis;
  /** How many lost pivots `regularization` replaced. */
  readonly replacedPivots: number;
  /** x with Ax = b, after up to `refinementSteps` of iterative refinement. Default: 0, or 10 with regularisation. */
  solve(b: Vector, options?: { refinementSteps?: number }): Float64Array;
  /** log |det A|, regularisation included. */
  logDeterminant(): number;
  /** The unit lower triangular L, and the diagonal of D. */
  factors(): { L: SparseMatrix; D: Float64Array };
}

function extractLower(
  { size, firstColumn, rowStart, rows, valueStart }: Structure,
  stored: Float64Array,
): SparseMatrix {
  const columnStart = new Int32Array(size + 1);
  const rowIndex = new Int32Array(stored.length);
  const values = new Float64Array(stored.length);
  let used = 0;
  for (let panel = 0; panel + 1 < firstColumn.length; panel++) {
    const first = firstColumn[panel];
    const width = firstColumn[panel + 1] - first;
    const height = width + rowStart[panel + 1] - rowStart[panel];
    for (let j = 0; j < width; j++) {
      for (let i = j; i < height; i++) {
        rowIndex[used] = i < width ? first + i : rows[rowStart[panel] + i - width];
        values[used++] = i === j ? 1 : stored[valueStart[panel] + i * width + j];
      }
      columnStart[first + j + 1] = used;
    }
  }
  return tidy({ rows: size, columns: size, columnStart, rowIndex, values });
}

function factoriseInHeap(
  heap: Heap,
  A: SparseMatrix,
  structure: Structure,
  signs: Float64Array,
  shift: number,
): FactoredSystem {
  const { size, order } = structure;
  const factor = new HeapFactor(heap, structure);
  const system = { A: putMatrix(heap, A), factor, order: heap.i32(order), position: heap.i32(structure.position) };
  const diagonal = diagonalOf(A);
  const floor = heap.viewF64(factor.pivots.floor, size);
  const substitute = heap.viewF64(factor.pivots.substitute, size);
  for (let k = 0; k < size; k++) {
    const lost = PIVOT_FLOOR * Math.abs(diagonal[order[k]]);
    floor[k] = signs[order[k]] * lost;
    substitute[k] = signs[order[k]] * (shift > 0 ? Math.max(shift, lost) : DROPPED_PIVOT);
  }
  factor.reset();
  heap.scratch(() => {
    const shifts = heap.f64(signs.map((sign) => sign * shift));
    heap.kernels(factorKernels).addSymmetric(factor.record, system.A, shifts, system.order, system.position);
  });
  factor.factorise();
  return system;
}

function factorise(A: SparseMatrix, signs: Float64Array, options: CholeskyOptions): SparseFactorization {
  const { regularization = 0, ordering, threads } = options;
  if (threads !== undefined) requireCount(threads, "options.threads", 1);
  requireNumber(regularization, "options.regularization", "a finite number, at least 0", (d) => d >= 0 && d < Infinity);
  if (options.analysis && ordering)
    throw new InputError("options.ordering", "cannot go with an analysis, which has one");
  const analysis = options.analysis ?? analyseSymmetric(A, ordering, 1);
  const structure = structureFor(A, analysis);
  const { size, order, valueStart } = structure;
  const heap = new Heap(structure.flops >= WORTH_SHARING ? threadsFor(threads) : 1);
  const system = heap.use(() => factoriseInHeap(heap, A, structure, signs, regularization));
  const { factor } = system;
  const pivots = (): Float64Array => heap.use(() => heap.viewF64(factor.pivots.values, size).slice());
  const replacedPivots = heap.use(() => factor.substitutions);

  if (replacedPivots > 0 && regularization === 0) {
    const index = order[pivots().findIndex((pivot) => Math.abs(pivot) === DROPPED_PIVOT)];
    if (!signs.includes(-1)) throw notPositiveDefinite(index);
    const advice = "check options.signs, or set options.regularization if a block is only semidefinite";
    throw new PivotError(
      index,
      `A is not quasi-definite: the pivot of row ${index} is lost or has the wrong sign; ${advice}`,
    );
  }
  return {
    analysis,
    replacedPivots,
    solve(b, solveOptions = {}) {
      requireKnownKeys(solveOptions, "options", ["refinementSteps"]);
      const steps = requireCount(
        solveOptions.refinementSteps ?? (regularization > 0 ? 10 : 0),
        "options.refinementSteps",
      );
      const given = toFiniteVector(b, "b", size);
      return heap.use(() => heap.scratch(() => solveRefined(heap, system, given, steps)));
    },
    logDeterminant: () => logDeterminantOf(pivots()),
    factors: () => ({
      L: heap.use(() => extractLower(structure, heap.viewF64(factor.values, valueStart[valueStart.length - 1]))),
      D: pivots(),
    }),
  };
}

/** Factorises a sparse symmetric positive definite matrix, given whole or by either triangle. */
export function sparseCholesky(A: MatrixInput, options: CholeskyOptions = {}): SparseFactorization {
  requireKnownKeys(options, "options", ["ordering", "analysis", "regularization", "threads"]);
  const matrix = toSymmetric(A, "A");
  return factorise(matrix, new Float64Array(matrix.rows).fill(1), options);
}

/**
 * Factorises a quasi-definite matrix: one that is [H Bᵀ; B −G] up to the order of its rows, with H and G positive
 * definite. Such a matrix has an LDLᵀ factor in every order (Vanderbei, "Symmetric quasi-definite matrices").
 */
export function sparseLdl(A: MatrixInput, options: LdlOptions = {}): SparseFactorization {
  requireKnownKeys(options, "options", ["ordering", "analysis", "regularization", "threads", "signs"]);
  const matrix = toSymmetric(A, "A");
  const signs =
    options.signs === undefined
      ? diagonalOf(matrix).map((entry) => (entry > 0 ? 1 : -1))
      : toFiniteVector(options.signs, "options.signs", matrix.rows);
  const odd = signs.findIndex((sign) => Math.abs(sign) !== 1);
  if (odd >= 0) throw new InputError(`options.signs[${odd}]`, `must be 1 or -1, got ${signs[odd]}`);
  return factorise(matrix, signs, options);
}
