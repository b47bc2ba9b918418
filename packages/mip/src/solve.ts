import {
  type CanonicalProblem,
  type Problem,
  type Result,
  type SolverOptions,
  UnsupportedError,
  verify,
} from "@opt/core";
import { findCrossedBounds, Run, requireGap, toCanonical, toSettings, toStart } from "@opt/core/internal";
import { isLinearProgram, linearConesAsRows, solveWith, withoutObjective } from "@opt/presolve/internal";
import { requireLinear, simplexMethod } from "@opt/simplex/internal";
import { Ledger } from "./ledger.js";
import { statusOf, toResult } from "./outcome.js";
import { toProgram } from "./program.js";
import { branchAndCut } from "./search/branch-and-cut.js";

export interface MipOptions extends SolverOptions {
  /** A solution is optimal once the proved bound is within this share of its objective. Default: 1e-9. */
  gap?: number;
}

const NAME = "branch-and-cut";

function requireLinearIntegers(problem: CanonicalProblem): void {
  if (isLinearProgram(problem)) return;
  const [feature, article] = problem.Q ? ["quadratic objective", "a "] : ["cones", ""];
  throw new UnsupportedError(
    `integer variables with ${article}${feature}`,
    `integer variables cannot be combined with ${article}${feature}; set the option relax to drop integrality`,
  );
}

/** Where the search has found no optimum, the relaxation may have a ray that `verify` can check. */
function solveRelaxation(problem: CanonicalProblem, ledger: Ledger): Result {
  const { run } = ledger;
  const result = solveWith(simplexMethod, problem, {
    relax: true,
    tolerance: run.settings.tolerance,
    timeLimit: Math.max(0, run.settings.timeLimit - run.seconds),
    maxIterations: Math.max(0, run.iterationsLeft),
    onProgress: run.settings.onProgress && (() => !ledger.mustStop()),
  });
  run.iterations += result.iterations;
  return result;
}

function solveIntegers(problem: CanonicalProblem, run: Run, gap: number, start: Float64Array | undefined): Result {
  const asRows = problem.cones && linearConesAsRows(problem);
  const linear = { ...(asRows?.problem ?? problem), integer: problem.integer };
  const present = (result: Result): Result =>
    asRows ? { ...result, ...asRows.undoPoint(result), rowValues: result.rowValues.slice(0, problem.A.rows) } : result;
  const search = (ledger: Ledger): boolean => {
    const program = toProgram(ledger.problem);
    if (findCrossedBounds({ ...linear, lower: program.lower, upper: program.upper })) ledger.bound = Infinity;
    else if (start) ledger.offer(program, start);
    return ledger.bound === Infinity || branchAndCut(program, ledger);
  };

  const ledger = new Ledger(linear, run, gap);
  run.present = () => present(toResult(ledger, "cancelled"));
  const isBounded = search(ledger);
  const status = statusOf(ledger);
  if (isBounded) ledger.report();
  if (isBounded && status !== "infeasible") return present(toResult(ledger, status));

  const { farkasRay, ray, message, residuals } = solveRelaxation(problem, ledger);
  if (farkasRay) {
    ledger.bound = Infinity;
    return { ...present(toResult(ledger, "infeasible")), farkasRay, message, residuals };
  }
  if (isBounded || !ray) return present(toResult(ledger, statusOf(ledger)));

  // With rational data, a ray of the relaxation leads from any integer solution through others without end (Meyer).
  const feasibility = new Ledger(withoutObjective(linear), run, gap);
  search(feasibility);
  ledger.nodes += feasibility.nodes;
  if (!feasibility.solution) {
    if (feasibility.bound === Infinity) ledger.bound = Infinity;
    return present(toResult(ledger, statusOf(ledger)));
  }
  ledger.solution = { ...feasibility.solution, objective: -ledger.sign * Infinity };
  const unbounded = { ...present(toResult(ledger, "unbounded")), ray, message };
  const check = verify(problem, unbounded);
  if (check.ok) return { ...unbounded, residuals: check.residuals };
  ledger.solution = undefined;
  return present(toResult(ledger, "numerical-error"));
}

/**
 * Solves a mixed-integer linear program by branch and cut. `options.start` may hold a known solution, of which only the
 * integer columns are read. At a limit, the result has the best solution so far and the proved `bound`.
 */
export function solveMip(input: Problem, options: MipOptions = {}): Result {
  const startedAt = performance.now();
  const problem = toCanonical(input, { borrow: true });
  const settings = toSettings(options, ["gap"]);
  const { gap = 1e-9 } = options;
  requireGap(gap);
  if (!problem.integer || settings.relax) {
    const admit = (linear: CanonicalProblem): void => requireLinear(linear, NAME);
    return solveWith({ ...simplexMethod, admit }, problem, options, ["gap"]);
  }
  requireLinearIntegers(problem);
  const run = new Run(NAME, settings, Number.MAX_SAFE_INTEGER, startedAt);
  return solveIntegers(problem, run, gap, toStart(options.start, problem)?.x);
}
