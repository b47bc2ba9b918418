import { type CanonicalProblem, type Problem, type Result, UnsupportedError } from "@opt/core";
import { Heap } from "@opt/kernels";
import { isLinearProgram, type Method, solveWith, type Task, withScaling } from "@opt/presolve/internal";
import { followPath, type Goal } from "../path/loop.js";
import { type InexactOptions, type InexactPlan, toInexactPlan } from "./options.js";
import { InexactPath } from "./path.js";
import { isOpen, pursueInTurn } from "./pursue.js";

export interface InexactResult extends Result {
  /** The steps of the inner solver, over all iterations. */
  innerIterations: number;
  /** How many directions were taken although rounding or the cap on steps kept the inner solver from its target. */
  innerMisses: number;
}

type Tally = Omit<InexactResult, keyof Result>;

const NAME = "ipm-inexact";
/** A start that proves too near is moved this many times farther out, so often. */
const [GROWTH, STARTS] = [1e3, 3];

function admit(problem: CanonicalProblem, { preconditioner }: InexactPlan): void {
  const { Q } = problem;
  if (!isLinearProgram({ ...problem, Q: undefined }))
    throw new UnsupportedError("cones", `${NAME} is for linear and quadratic programs, but this has cones`);
  const isOffDiagonal = (j: number, k: number): boolean => Q?.columnStart[j] !== k || Q.columnStart[j + 1] !== k + 1;
  if (preconditioner === "basis" && Q?.rowIndex.some(isOffDiagonal)) {
    const advice = 'use "partial-update", or give its factors to addLowRankHessian';
    throw new UnsupportedError("quadratic objective", `the preconditioner "basis" needs a diagonal Q; ${advice}`);
  }
}

/** `afterwards` is given the scaled task, in whose terms the referee has had its offers. */
export function inexactMethod(
  afterwards?: (task: Task) => void,
  plan: InexactPlan = toInexactPlan(),
  tally: Tally = { innerIterations: 0, innerMisses: 0 },
): Method {
  const pursue = (task: Task, subject: CanonicalProblem, goal: Goal): void =>
    Heap.temporary((heap) => {
      const path = new InexactPath(heap, subject, plan, task.run, task.alternative);
      for (let start = 0; start < STARTS && isOpen(task); start++, path.reach *= GROWTH) {
        followPath(path, goal, task.run);
        if (!path.startedTooNear) break;
      }
      tally.innerIterations += path.algebra.inner.steps;
      tally.innerMisses += path.stepper.misses;
    });
  const work = (task: Task): void =>
    withScaling(task, (scaled) => {
      pursueInTurn(scaled, (subject, goal) => pursue(scaled, subject, goal));
      afterwards?.(scaled);
    });
  const defaultMaxIterations = plan.steps === "short" ? 100_000 : 2000;
  return { name: NAME, defaultMaxIterations, admit: (problem) => admit(problem, plan), work };
}

/** Solves a linear or convex quadratic program by an infeasible interior-point method with iterative linear solves. */
export function solveInexact(problem: Problem, options: InexactOptions = {}): InexactResult {
  const plan = toInexactPlan(options);
  const tally = { innerIterations: 0, innerMisses: 0 };
  return { ...solveWith(inexactMethod(undefined, plan, tally), problem, options, Object.keys(plan)), ...tally };
}
