import type { CanonicalProblem } from "@opt/core";
import { Heap, threadsFor } from "@opt/kernels";
import type { Transform } from "@opt/presolve";
import { scale, type Task, withoutObjective } from "@opt/presolve/internal";
import { elasticProblem, recessionProblem } from "./auxiliary.js";
import { levelRotatedCones } from "./conic/level.js";
import { type ConicPlan, conicPath } from "./conic/path.js";
import { mehrotraPath, type Variant } from "./mehrotra/path.js";
import { budgetOf } from "./newton/budget.js";
import type { Formulation } from "./newton/partition.js";
import { feasibility, optimum, recession } from "./path/goals.js";
import { followPath, type Goal } from "./path/loop.js";
import type { Readings } from "./path/path.js";

/** A run that gets this near an optimum has probably failed for want of accuracy, not of an optimum. */
const NEARLY_OPTIMAL = 1e-5;

const isUndecided = ({ referee, run }: Task): boolean => !referee.verdict && !run.stop;

/** Seeks the optimum. If none is found, asks whether the problem is feasible, and then whether it has a ray. */
export function solvePolyhedral(task: Task, chosen: Formulation, variant?: Variant): void {
  const { problem, referee, run } = task;
  // The augmented system is the more accurate where free columns or a wide range of weights spoil the normal equations.
  const formulation = task.alternative && chosen === "auto" ? "augmented" : chosen;
  const pursue = (subject: CanonicalProblem, goal: Goal): number =>
    Heap.temporary((heap) => {
      const path = mehrotraPath(heap, subject, run.settings.tolerance, budgetOf(run, task.hasSuccessor), {
        formulation,
        escalate: !task.last,
        modestStart: task.last,
        forestall: (flops) => subject === problem && task.rival?.(task, flops) === true,
        variant,
      });
      return path ? followPath(path, goal, run) : Infinity;
    }, threadsFor(run.settings.threads));
  if (pursue(problem, optimum(task)) < NEARLY_OPTIMAL && !task.last) return;
  if (isUndecided(task) && !referee.hasFeasiblePoint) pursue(elasticProblem(problem), feasibility(task));
  if (isUndecided(task) && referee.hasFeasiblePoint && !referee.hasRay)
    pursue(recessionProblem(problem), recession(task));
}

/**
 * The sizes of an infeasible start. The larger, the more iterations, but the nearer it gets where no optimum is
 * attained.
 */
const [USUAL_RADIUS, WIDE_RADIUS] = [1e4, 1e7];

/** A run on the infeasible path that gets this near has no ray for the homogeneous one to find. */
const NO_RAY = 1e-2;

function pursueConic({ problem, run, hasSuccessor }: Task, goal: Goal, plan: ConicPlan): number {
  return Heap.temporary(
    (heap) =>
      followPath(conicPath(heap, problem, run.settings.tolerance, budgetOf(run, hasSuccessor), plan), goal, run),
    threadsFor(run.settings.threads),
  );
}

/** The homogeneous path, and once more in better coordinates if its best point shows some. */
function solveHomogeneous(task: Task): void {
  const { problem, referee, alternative: tied } = task;
  const goal = optimum(task);
  let levelled: Transform | undefined;
  const fallBack = (best: Readings, error: number): void => {
    goal.fallBack(best, error);
    levelled = levelRotatedCones(problem, best.point().x);
  };
  pursueConic(task, { ...goal, fallBack }, { tied });
  if (!levelled || !isUndecided(task)) return;
  const scaling = scale(levelled.problem);
  const again = { ...task, problem: scaling.problem, objectiveUnit: task.objectiveUnit * scaling.objectiveUnit };
  referee.transforms.push(levelled, scaling);
  pursueConic(again, optimum(again), { tied });
  referee.transforms.splice(-2);
}

/**
 * A semidefinite program takes the infeasible path first. Anything else takes the homogeneous one, which finds rays by
 * itself. A ray of unboundedness, or a last failure, leaves one question to ask without the objective: is it feasible?
 */
export function solveConic(task: Task): void {
  const { problem, referee, alternative, last } = task;
  const types = (problem.cones ?? []).map(({ type }) => type);
  const semidefinite = types.includes("semidefinite") && !types.some((type) => /exponential|power/.test(type));
  const radius = alternative ? WIDE_RADIUS : USUAL_RADIUS;
  const settled = semidefinite && !last && !referee.hasRay && pursueConic(task, optimum(task), { radius }) < NO_RAY;
  if (!settled && isUndecided(task) && !referee.hasRay) solveHomogeneous(task);
  if (isUndecided(task) && (referee.hasRay || (last && !referee.hasFeasiblePoint))) {
    const plain = { ...task, problem: withoutObjective(problem), objectiveUnit: Number.NaN };
    pursueConic(plain, optimum(plain), { tied: alternative });
  }
}
