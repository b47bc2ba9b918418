import {
  type CanonicalProblem,
  LimitError,
  type Problem,
  type Result,
  type SolverOptions,
  UnsupportedError,
} from "@opt/core";
import {
  findCrossedBounds,
  label,
  Run,
  requireConvex,
  type Start,
  toCanonical,
  toSettings,
  toStart,
} from "@opt/core/internal";
import { reduce } from "../reduce/reduce.js";
import { leaveUnscaled, scale } from "../scale/scale.js";
import { isLinear, linearConesAsRows } from "./linear-cones.js";
import { toInterimResult, toResult } from "./outcome.js";
import { Referee, zeroPoint } from "./referee.js";
import { withoutFarBounds, withoutNoise } from "./simplify.js";

/** What a method is given: a scaled minimisation without integers, crossed bounds or linear cones, and whom to tell of its findings. */
export interface Task {
  problem: CanonicalProblem;
  /** The size in `problem` of one unit of the caller's objective, negative if the caller maximises. */
  objectiveUnit: number;
  /** Set after a failure: the method should take another numerical road than its first choice. */
  alternative: boolean;
  /** Whether no further attempt will follow. */
  last: boolean;
  /** Whether another method stands by, so that this one should throw a `LimitError` sooner than run out of time. */
  hasSuccessor: boolean;
  /** The caller's, if the method takes one. */
  start?: Start;
  referee: Referee;
  run: Run;
}

export interface Method {
  name: string;
  defaultMaxIterations: number;
  /** A start cannot pass through presolve, so with one such a method gets the problem unreduced. */
  takesStart?: boolean;
  /** Unless the caller asks for presolve, a problem with more nonzeros than this goes without. */
  presolvesUpTo?: number;
  /** Whether the problem should keep its own units. */
  scalesItself?: boolean;
  /** Throws if the method cannot take the problem, before any work is spent on it. */
  admit(problem: CanonicalProblem): void;
  /** Works until the referee has a verdict, the run must stop, or nothing more can be done. */
  work(task: Task): void;
}

function dropIntegrality(
  { integer, ...continuous }: CanonicalProblem,
  method: Method,
  relax: boolean,
): CanonicalProblem {
  if (integer && !relax) {
    const first = label(continuous, "column", integer.indexOf(1));
    const complaint = `${method.name} cannot solve for integer variables, such as ${first}`;
    throw new UnsupportedError("integer variables", `${complaint}; set the option relax to drop integrality`);
  }
  return continuous;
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
  const reduced = outcome.problem;
  return reduced.A.columns === 0 && referee.offerPoint(zeroPoint(reduced)) ? undefined : reduced;
}

/** Each follows only if those before it gave no verified answer. The last takes the problem as it is. */
const ATTEMPTS = [
  { alternative: false, last: false },
  { alternative: true, last: false },
  { alternative: false, last: true },
];

/** The road that every method shares: check, presolve, scale, solve, undo, verify. */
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

  const shared = problem.cones?.some(isLinear) ? [linearConesAsRows(problem)] : [];
  const subject = shared[0]?.problem ?? problem;
  const start = method.takesStart && hint ? (shared[0]?.carry(hint) ?? hint) : undefined;
  const isSmallEnough = subject.A.values.length <= (method.presolvesUpTo ?? Infinity);
  const presolves = !start && (options.presolve ?? isSmallEnough);
  for (const attempt of ATTEMPTS) {
    if (referee.verdict) break;
    referee.transforms = [...shared];
    referee.wary = !attempt.last;
    const cleaned = attempt.last ? subject : withoutNoise(subject);
    const remaining = presolves && !attempt.last ? presolved(cleaned, referee, run) : cleaned;
    if (!remaining || run.stop) break;
    const scaling = method.scalesItself ? leaveUnscaled(remaining) : scale(remaining);
    referee.transforms.push(scaling);
    const scaled = attempt.last || method.scalesItself ? scaling.problem : withoutFarBounds(scaling.problem);
    try {
      method.work({
        ...attempt,
        hasSuccessor: false,
        problem: scaled,
        objectiveUnit: scaling.objectiveUnit,
        start: start && scaling.carry(start),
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
