import {
  type CanonicalProblem,
  LimitError,
  type Problem,
  type Result,
  type SolverOptions,
  UnsupportedError,
} from "@opt/core";
import { findCrossedBounds, label, Run, requireConvex, toCanonical, toSettings, toStart } from "@opt/core/internal";
import { reduce } from "../reduce/reduce.js";
import type { Reversible } from "../transform.js";
import { isLinear, linearConesAsRows } from "./linear-cones.js";
import { toInterimResult, toResult } from "./outcome.js";
import { Referee, zeroPoint } from "./referee.js";
import { asMinimisation } from "./sense.js";
import { withoutNoise } from "./simplify.js";
import type { Method } from "./task.js";

function dropIntegrality(problem: CanonicalProblem, method: Method, relax: boolean): CanonicalProblem {
  if (!problem.integer) return problem;
  const { integer, ...continuous } = problem;
  if (relax) return continuous;
  const first = label(continuous, "column", integer.indexOf(1));
  const complaint = `${method.name} cannot solve for integer variables, such as ${first}`;
  throw new UnsupportedError(
    "integer variables",
    `${complaint}; use the method branch-and-cut, or set the option relax to drop integrality`,
  );
}

export function withoutObjective({ Q: _, ...problem }: CanonicalProblem): CanonicalProblem {
  return { ...problem, c: new Float64Array(problem.c.length) };
}

/** Presolves, and returns what is left to solve, if anything. */
function presolved(problem: CanonicalProblem, referee: Referee, run: Run): CanonicalProblem | undefined {
  const outcome = reduce(problem, () => run.outOfTime);
  if (outcome.status === "infeasible") return referee.offerFarkasRay(outcome.farkasRay) ? undefined : problem;
  if (outcome.status === "no-optimum") {
    referee.offerDirection(outcome.ray);
    return referee.hasRay && problem.c.some(Boolean) ? presolved(withoutObjective(problem), referee, run) : problem;
  }
  referee.transforms.push(outcome);
  return outcome.problem;
}

/** Each follows only if those before it gave no verified answer. The last takes the problem as it is. */
const ATTEMPTS = [
  { alternative: false, last: false },
  { alternative: true, last: false },
  { alternative: false, last: true },
];

/** The road that every method shares: check, presolve, solve, undo, verify. */
export function solveWith(method: Method, input: Problem, options: SolverOptions, ownKeys?: readonly string[]): Result {
  const startedAt = performance.now();
  const given = toCanonical(input, { borrow: true });
  const settings = toSettings(options, ownKeys);
  const hint = toStart(options.start, given);
  const problem = dropIntegrality(given, method, settings.relax);
  method.admit(problem);
  requireConvex(problem);
  const run = new Run(method.name, settings, method.defaultMaxIterations, startedAt);
  const referee = new Referee(problem, settings.tolerance);
  const relaxed = given.integer !== undefined;
  run.present = (point) => toInterimResult(point, referee, run, relaxed);
  if (findCrossedBounds(problem)) {
    const { rowDuals: rows, coneDuals: cones } = zeroPoint(problem);
    referee.offerFarkasRay({ rows, ...(cones && { cones }) });
  }

  const shared: Reversible[] = problem.cones?.some(isLinear) ? [linearConesAsRows(problem)] : [];
  const objectiveUnit = problem.sense === "maximize" ? -1 : 1;
  if (objectiveUnit < 0) shared.push(asMinimisation(shared[0]?.problem ?? problem));
  const whole = { problem: shared.at(-1)?.problem ?? problem, objectiveUnit, depth: shared.length };
  const prefers = method.prefers?.(whole.problem, hint) ?? {};
  const start = prefers.start && hint ? shared.reduce((carried, step) => step.carry(carried), hint) : undefined;
  const presolves = !start && (options.presolve ?? prefers.presolve ?? true);
  for (const { alternative, last } of ATTEMPTS) {
    if (referee.verdict) break;
    referee.transforms = [...shared];
    referee.wary = !last;
    const remaining = presolves && !last ? presolved(withoutNoise(whole.problem), referee, run) : whole.problem;
    if (!remaining || (remaining.A.columns === 0 && !prefers.vertex && referee.offerPoint(zeroPoint(remaining)))) break;
    if (run.stop && remaining.A.columns > 0) break;
    try {
      method.work({
        problem: remaining,
        objectiveUnit,
        whole,
        alternative,
        last,
        hasSuccessor: false,
        start,
        referee,
        run,
      });
    } catch (error) {
      // A retry that needs too much memory must not cost the caller the point already found.
      if (!(error instanceof LimitError && (referee.hasPoint || run.outOfTime))) throw error;
    }
    if (run.stop) break;
  }
  return toResult(problem, referee, run, relaxed);
}
