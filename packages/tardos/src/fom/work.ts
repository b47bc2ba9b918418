import type { Point } from "@opt/core";
import { times } from "@opt/linalg/internal";
import { impliedReducedCosts, offerDirection, offerFarkasRay, type Task } from "@opt/presolve/internal";
import { Halt } from "../subspace/halt.js";
import { boundSizes, columnNorm, toBoxLp } from "./box.js";
import { type Candidate, doubleGuess, findFoothold, type GuessSettings } from "./guesses.js";

export type Choices = Omit<GuessSettings, "allow" | "tolerance" | "unit">;

/** The paper needs finite bounds. Missing ones are put at these multiples of the largest finite bound, in turn. */
const REACHES = [2 ** 4, 2 ** 8, 2 ** 12, 2 ** 18, 2 ** 24];
const STEPS_PER_REPORT = 4096;

/** With zeros for the multipliers that would select a missing bound. */
function admissible({ problem: { rowLower, rowUpper } }: Task, pi: Float64Array): Float64Array {
  return pi.map((entry, i) => (Number.isFinite(entry > 0 ? rowLower[i] : rowUpper[i]) ? entry : 0));
}

function toPoint(task: Task, candidate: Candidate): Point {
  const point = { x: candidate.x.slice(0, task.problem.c.length), rowDuals: admissible(task, candidate.pi) };
  return { ...point, reducedCosts: impliedReducedCosts(task.problem, point) };
}

/** Counts gradient steps as the run's iterations, and reports now and then. */
function stepCounter(task: Task, latest: () => Candidate): GuessSettings["allow"] {
  const { run, referee } = task;
  let nextReport = run.iterations;
  return (wanted) => {
    if (run.settings.onProgress && run.iterations >= nextReport) {
      nextReport = run.iterations + STEPS_PER_REPORT;
      const point = toPoint(task, latest());
      const { objective = NaN, residuals } = referee.appraise(point).judgement;
      const { primal: primalResidual, dual: dualResidual, gap } = residuals;
      run.report({ objective, dualObjective: NaN, primalResidual, dualResidual, gap }, () => point);
    }
    const { stop } = run;
    if (stop) throw new Halt(stop);
    const steps = Math.min(wanted, run.iterationsLeft);
    run.iterations += steps;
    return steps;
  };
}

export function work(task: Task, choices: Choices): void {
  const { problem, referee, run } = task;
  const { tolerance } = run.settings;
  const sizes = boundSizes(problem);
  const origin = problem.lower.map((bound, j) => Math.min(problem.upper[j], Math.max(bound, 0)));
  let latest: Candidate = { x: origin, pi: new Float64Array(problem.A.rows) };
  const settings: GuessSettings = {
    ...choices,
    tolerance,
    unit: sizes[sizes.length >> 2] ?? 1,
    allow: stepCounter(task, () => latest),
    onAttempt: (attempt, kappa) => {
      latest = attempt;
      choices.onAttempt?.(attempt, kappa);
    },
  };
  /** The last optimum that a stand-in for a missing bound held back. */
  let heldBack: Float64Array | undefined;

  /** Returns whether a larger box could help. */
  const solveWithin = (reach: number): boolean => {
    const lp = toBoxLp(problem, reach);
    const start = lp.lower.map((bound, j) => Math.min(lp.upper[j], Math.max(bound, (heldBack ?? origin)[j] ?? 0)));
    const foothold = findFoothold(lp, start, settings);
    latest = { x: foothold.x, pi: new Float64Array(lp.b.length) };
    if (referee.offerPoint(toPoint(task, latest), false)) return false;
    if (foothold.violation > (tolerance * settings.unit * Math.max(1, columnNorm(lp.A))) / 16) {
      if (offerFarkasRay(task, { rows: admissible(task, foothold.pi) })) return false;
      if (!referee.hasFeasiblePoint) return [...problem.lower, ...problem.upper].some((b) => !Number.isFinite(b));
    }
    const feasible = settings.twoPhase ? { ...lp, b: times(lp.A, foothold.x) } : lp;
    const found = doubleGuess(feasible, foothold.x, settings, (candidate) => {
      const point = toPoint(task, candidate);
      const { primal, dual, gap } = referee.appraise(point).judgement.residuals;
      const isSettled = referee.offerPoint(point, Math.max(primal, dual, gap) <= tolerance);
      return isSettled || point.x.some((entry) => Math.abs(entry) >= reach);
    });
    if (!found || referee.verdict) return false;
    const [before, { x }] = [heldBack, toPoint(task, found)];
    heldBack = x;
    const drift = before && x.map((entry, j) => entry - before[j]);
    return !(drift && offerDirection(task, drift) && referee.verdict);
  };

  try {
    for (const reach of REACHES) if (!solveWithin(reach * (sizes.at(-1) ?? 1))) break;
  } catch (error) {
    if (!(error instanceof Halt)) throw error;
  }
  // What missed the tolerance may still pass the check.
  if (!referee.verdict) referee.offerPoint(toPoint(task, latest));
}
