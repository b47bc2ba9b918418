// The floating-point solves, whose answers are no more than guesses at a basis.
import {
  type BasisStatus,
  type CanonicalProblem,
  LimitError,
  type Progress,
  type Result,
  type SolverOptions,
} from "@opt/core";
import { ipmMethod } from "@opt/ipm/internal";
import type { Rational } from "@opt/linalg/exact";
import { type Method, solveWith } from "@opt/presolve/internal";
import { solveSimplex } from "@opt/simplex";
import { crossOverVerdict, simplexMethod } from "@opt/simplex/internal";
import type { Bound, RationalLp } from "../exact/types.js";
import { ORDINARY } from "./range.js";
import type { Search } from "./search.js";
import type { Statuses } from "./vertex.js";

/** From this many nonzeros, the interior-point method with crossover is the faster way to a first basis. */
const INTERIOR_FROM = 5000;
/** A floating-point solve that takes more pivots than this for each variable has lost its way. */
const PIVOTS_PER_VARIABLE = 50;
const LARGEST = 1e19;

export interface Guess {
  result: Result;
  statuses: Statuses;
}

/** What is still tiny after scaling is a perturbation, and is left for the exact stages. */
function clamped(value: Rational): number {
  const near = value.toNumber();
  return Math.abs(near) < 2 ** -ORDINARY ? 0 : Math.max(-LARGEST, Math.min(LARGEST, near));
}

function toBounds(bounds: readonly Bound[], open: number): Float64Array {
  return new Float64Array(bounds.map((bound) => (bound ? clamped(bound) : open)));
}

export function toFloating({ c, A, rowLower, rowUpper, lower, upper }: RationalLp): CanonicalProblem {
  return {
    sense: "minimize",
    c: new Float64Array(c.map(clamped)),
    offset: 0,
    A: { ...A, values: new Float64Array(A.values.map(clamped)) },
    rowLower: toBounds(rowLower, -Infinity),
    rowUpper: toBounds(rowUpper, Infinity),
    lower: toBounds(lower, -Infinity),
    upper: toBounds(upper, Infinity),
  };
}

/** With crossover. Returns nothing if the factors would not fit in memory. */
function solveInterior(problem: CanonicalProblem, options: SolverOptions): Result | undefined {
  const interior = ipmMethod(crossOverVerdict);
  const method: Method = {
    ...interior,
    prefers: () => ({ vertex: true }),
    work: (task) => (task.problem.A.columns === 0 ? simplexMethod : interior).work(task),
  };
  try {
    return solveWith(method, problem, options);
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

/** Solves on the search's clock and count. */
export function solveFloating(problem: CanonicalProblem, search: Search, options: SolverOptions): Result {
  const { run } = search;
  search.requireLeave();
  const before = run.iterations;
  const onProgress = (progress: Progress): boolean => {
    run.iterations = before + progress.iteration;
    search.report(progress);
    return run.stop !== "cancelled";
  };
  const limited = {
    ...options,
    timeLimit: Math.max(0, run.settings.timeLimit - run.seconds),
    maxIterations: Math.min(run.iterationsLeft, 1000 + PIVOTS_PER_VARIABLE * (problem.A.rows + problem.A.columns)),
    onProgress: run.settings.onProgress && onProgress,
  };
  const isInterior = !options.start && problem.A.values.length >= INTERIOR_FROM;
  const result = (isInterior && solveInterior(problem, limited)) || solveSimplex(problem, limited);
  run.iterations = before + result.iterations;
  return result;
}

function statusesAt(values: Float64Array, lower: Float64Array, upper: Float64Array): BasisStatus[] {
  return Array.from(values, (value, k) => {
    const slack = 1e-9 * Math.abs(value) + 1e-12;
    return value <= lower[k] + slack ? "lower" : value >= upper[k] - slack ? "upper" : "basic";
  });
}

/** Solves the rounded problem. Where that gives no basis, the statuses are those that its point suggests. */
export function guess(problem: CanonicalProblem, search: Search, start?: SolverOptions["start"]): Guess {
  const options = { tolerance: Math.min(search.run.settings.tolerance, 1e-9), presolve: search.presolve };
  let result = solveFloating(problem, search, { ...options, start });
  if (!search.isAuxiliary) search.latest = result.x;
  if (!result.basis && result.status !== "infeasible" && result.status !== "unbounded") {
    result = solveFloating(problem, search, { ...options, start: { x: result.x, rowDuals: result.rowDuals } });
  }
  const { x, rowValues, basis } = result;
  const columns = basis?.columns ?? statusesAt(x, problem.lower, problem.upper);
  return { result, statuses: columns.concat(basis?.rows ?? statusesAt(rowValues, problem.rowLower, problem.rowUpper)) };
}
