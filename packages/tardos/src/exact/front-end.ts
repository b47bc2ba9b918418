import {
  type CanonicalProblem,
  type ExactAnswer,
  type ExactProblem,
  type SolverOptions,
  UnsupportedError,
} from "@opt/core";
import {
  ExactCheck,
  findCrossedBounds,
  label,
  Run,
  type Settings,
  toExactCanonical,
  toRationalProblem,
  toSettings,
  toStart,
} from "@opt/core/internal";
import { Rational } from "@opt/linalg/exact";
import { concatenate } from "@opt/linalg/internal";
import { toAnswer } from "./answer.js";
import { checkpointOf, Interruption } from "./interruption.js";
import { type ExactResult, provedResult, rounded, toBasis, unfinishedResult } from "./result.js";
import { hasCrossedBounds, toRationalLp } from "./standard-form.js";
import type { ExactMethod, ExactOutcome } from "./types.js";

function refuseIntegers(problem: CanonicalProblem): void {
  if (!problem.integer) return;
  const first = label(problem, "column", problem.integer.indexOf(1));
  const complaint = `solveExact cannot solve for integer variables, such as ${first}`;
  throw new UnsupportedError("integer variables", `${complaint}; set the option relax to drop integrality`);
}

/** Methods report the objective of a minimisation without an offset, and the caller hears of its own. */
function inCallersTerms(settings: Settings, { sense, offset }: CanonicalProblem): Settings {
  const { onProgress } = settings;
  if (!onProgress) return settings;
  const own = (value: number): number => (sense === "maximize" ? offset - value : offset + value);
  return {
    ...settings,
    onProgress: (progress, current) =>
      onProgress(
        { ...progress, objective: own(progress.objective), dualObjective: own(progress.dualObjective) },
        current,
      ),
  };
}

/** The caller's start, for the program that the method sees. */
function carriedStart(given: SolverOptions["start"], problem: CanonicalProblem): SolverOptions["start"] {
  const start = toStart(given, problem);
  if (!start) return undefined;
  const { x, basis, rowDuals = new Float64Array(problem.A.rows), coneDuals = [] } = start;
  return {
    x,
    rowDuals: concatenate(rowDuals, coneDuals).map((dual) => (problem.sense === "maximize" ? -dual : dual)),
    basis: basis && { columns: basis.columns, rows: basis.rows.concat(basis.cones ?? []) },
  };
}

/** The road that every exact method shares: read the numbers exactly, solve, and verify with no tolerance. */
export function solveExactWith<Options>(
  method: ExactMethod<Options>,
  input: ExactProblem,
  options: SolverOptions & Options,
): ExactResult {
  const startedAt = performance.now();
  const problem = toExactCanonical(input, { sumsExactly: true });
  const settings = toSettings(options, ["method", ...method.optionKeys]);
  const start = carriedStart(options.start, problem);
  const data = toRationalProblem(problem);
  if (!settings.relax) refuseIntegers(problem);
  const lp = toRationalLp(data, problem.sense);
  const run = new Run(method.name, inCallersTerms(settings, problem), method.defaultMaxIterations, startedAt);
  run.present = (point) => {
    return unfinishedResult(problem, run, "cancelled", { x: point?.x.length === lp.c.length ? point.x : undefined });
  };

  const isCrossed = hasCrossedBounds(lp);
  const outcome: ExactOutcome = isCrossed
    ? { status: "infeasible", farkasRay: lp.rowLower.map(() => Rational.ZERO) }
    : method.solve(lp, { run, options: { ...options, start } });
  const { status } = outcome;
  let answer: ExactAnswer;
  try {
    answer = toAnswer(problem, lp, data.offset, outcome, checkpointOf(run));
  } catch (error) {
    if (!(error instanceof Interruption)) throw error;
    return unfinishedResult(problem, run, error.stop, { x: "x" in outcome ? rounded(outcome.x) : undefined });
  }
  if (status !== "optimal" && status !== "infeasible" && status !== "unbounded") {
    return unfinishedResult(problem, run, status, { answer, reason: outcome.reason });
  }
  const [reason] = new ExactCheck(problem, data, answer).run(status).failures;
  if (reason) return unfinishedResult(problem, run, "numerical-error", { answer, reason });
  const crossing = isCrossed
    ? `No point is feasible: ${findCrossedBounds(problem) ?? "two bounds are crossed"}`
    : undefined;
  const result = provedResult(problem, run, status, answer, crossing);
  if (status === "optimal" && outcome.statuses) result.basis = toBasis(problem, outcome.statuses);
  return result;
}
