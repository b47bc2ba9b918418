import { Heap } from "@opt/kernels";
import { InputError, type MatrixInput, type Vector } from "@opt/linalg";
import { requireKnownKeys, requireList, toFiniteVector } from "@opt/linalg/internal";
import { ColumnFactor } from "../algebra/factor.js";
import { ScaledMatrix } from "../algebra/matrix.js";
import { type Columns, toBounds, toColumns } from "../input.js";
import { Run } from "../run.js";
import type { LeastSquaresOptions, LeastSquaresResult, ManyOptions, NnlsOptions, ZonotopeResult } from "../types.js";
import { checkLeastSquares } from "../verify/least-squares.js";
import { Iterate } from "./iterate.js";
import { BOUNDED_KEYS, isBounded, NNLS_KEYS, toSettings, toStart } from "./settings.js";
import { solveBox } from "./solve.js";

interface Job {
  b: Float64Array;
  start: Float64Array | undefined;
}

/** The jobs share the scaled matrix and the storage, and nothing else, so no answer depends on the others. */
function solveJobs(
  A: Columns,
  jobs: readonly Job[],
  options: Omit<LeastSquaresOptions, "start">,
  startedAt: number,
): LeastSquaresResult[] {
  const settings = toSettings(options, A.columns);
  return Heap.temporary((heap) => {
    const matrix = new ScaledMatrix(heap, A);
    const factor = new ColumnFactor(matrix);
    return jobs.map(({ b, start }) => {
      const run = new Run(options, A.columns, startedAt);
      const iterate = new Iterate(matrix, b, settings.bounds, run.tolerance);
      const { method, stop } = solveBox(iterate, factor, settings, start, run);
      if (stop) iterate.price();
      const answer = iterate.unscale();
      const accepted = !stop && checkLeastSquares(A, b, settings.bounds, answer, run.tolerance).ok;
      return Object.assign(run.summary(stop ?? (accepted ? "optimal" : "inaccurate")), answer, { method });
    });
  });
}

function solveOne(A: Columns, b: Vector, options: LeastSquaresOptions, startedAt: number): LeastSquaresResult {
  const start = options.start === undefined ? undefined : toStart(options.start, "options.start", A.columns);
  return solveJobs(A, [{ b: toFiniteVector(b, "b", A.rows), start }], options, startedAt)[0];
}

/** Minimises ‖Ax − b‖ subject to lower ≤ x ≤ upper. A may have any shape and rank. */
export function boundedLeastSquares(A: MatrixInput, b: Vector, options: LeastSquaresOptions = {}): LeastSquaresResult {
  const startedAt = performance.now();
  requireKnownKeys(options, "options", BOUNDED_KEYS);
  return solveOne(toColumns(A), b, options, startedAt);
}

/** Minimises ‖Ax − b‖ subject to x ≥ 0. A may have any shape and rank. */
export function nnls(A: MatrixInput, b: Vector, options: NnlsOptions = {}): LeastSquaresResult {
  requireKnownKeys(options, "options", NNLS_KEYS);
  return boundedLeastSquares(A, b, options);
}

/** `boundedLeastSquares` for each of a list of right-hand sides. A is read once. */
export function boundedLeastSquaresMany(
  A: MatrixInput,
  targets: readonly Vector[],
  options: ManyOptions<LeastSquaresOptions> = {},
): LeastSquaresResult[] {
  const startedAt = performance.now();
  requireKnownKeys(options, "options", BOUNDED_KEYS);
  const matrix = toColumns(A);
  const list = requireList(targets, "targets");
  const starts = options.start === undefined ? undefined : requireList(options.start, "options.start", list.length);
  const jobs = Array.from(list, (b, k) => ({
    b: toFiniteVector(b, `targets[${k}]`, matrix.rows),
    start: starts && toStart(starts[k], `options.start[${k}]`, matrix.columns),
  }));
  return solveJobs(matrix, jobs, options, startedAt);
}

/** `nnls` for each of a list of right-hand sides. A is read once. */
export function nnlsMany(
  A: MatrixInput,
  targets: readonly Vector[],
  options: ManyOptions<NnlsOptions> = {},
): LeastSquaresResult[] {
  requireKnownKeys(options, "options", NNLS_KEYS);
  return boundedLeastSquaresMany(A, targets, options);
}

/** The point of the zonotope {Ax : lower ≤ x ≤ upper} that is nearest to b. The bounds default to 0 and 1. */
export function projectOntoZonotope(A: MatrixInput, b: Vector, options: LeastSquaresOptions = {}): ZonotopeResult {
  const startedAt = performance.now();
  requireKnownKeys(options, "options", BOUNDED_KEYS);
  const matrix = toColumns(A);
  const { lower, upper = 1 } = options;
  const bounds = toBounds({ lower, upper }, matrix.columns);
  if (!isBounded(bounds)) {
    const side = bounds.lower.includes(-Infinity) ? "lower" : "upper";
    throw new InputError(`options.${side}`, "must be finite for a zonotope; use boundedLeastSquares otherwise");
  }
  const result = solveOne(matrix, b, { ...options, ...bounds }, startedAt);
  return { ...result, point: result.residual.map((value, i) => b[i] + value) };
}
