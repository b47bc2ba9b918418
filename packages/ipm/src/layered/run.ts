import type { CanonicalProblem, Point } from "@opt/core";
import type { Run } from "@opt/core/internal";
import { Heap } from "@opt/kernels";
import type { Task } from "@opt/presolve/internal";
import { budgetOf } from "../newton/budget.js";
import type { Goal } from "../path/loop.js";
import { type Data, Directions } from "./directions.js";
import { Embedding } from "./embedding.js";
import { iterate } from "./iteration.js";
import { dot, meanGap, type PrimalDual } from "./neighbourhood.js";
import type { LayeredPlan } from "./options.js";

/** A big number that proves too small grows by this factor, in so many rounds at most. */
const [GROWTH, ROUNDS] = [100, 5];
/** A relative gap below this is beyond what any layered step could still resolve in double precision. */
const LEAST_GAP = 1e-30;
/** Of the test for independent columns, at the first attempt and at the alternative. */
const INDEPENDENCE = [1e-9, 1e-6];

interface Ending {
  point: PrimalDual;
  /** The relative gap, which is 0 for an exact optimum alone. */
  gap: number;
}

/**
 * Iterates until a layered step lands on the optimal face. If rounding prevents that, the ending is the first iterate
 * well within the tolerance, since later ones gain nothing but noise. `watch` sees each iterate, with its objective.
 */
export function descend(
  directions: Directions,
  data: Data,
  start: PrimalDual,
  plan: LayeredPlan,
  run: Run,
  watch?: (point: PrimalDual, objective: number, gap: number) => void,
): Ending {
  const enough = 1e-3 * run.settings.tolerance;
  let ending = { point: start, gap: Infinity };
  if (start.x.length === 0) return { point: start, gap: 0 };
  for (let point = start; ; run.iterations++) {
    const objective = dot(point.x, data.c);
    const gap = (meanGap(point) * point.x.length) / Math.max(Math.abs(objective), 1e-4);
    if (ending.gap > enough) ending = { point, gap };
    watch?.(point, objective, gap);
    const step = !run.stop && gap > (plan.trigger > 0 ? LEAST_GAP : enough) && iterate(directions, data, point, plan);
    if (!step) return ending;
    point = step.next;
    if (!step.exact) continue;
    run.iterations++;
    return { point, gap: 0 };
  }
}

/**
 * Solves `subject` for the goal, in ever larger boxes. Returns the point that it offered, if that is strictly
 * complementary.
 */
export function pursueLayered(task: Task, subject: CanonicalProblem, goal: Goal, plan: LayeredPlan): Point | undefined {
  const { run, referee } = task;
  const embedding = new Embedding(subject);
  const offer = ({ point, gap }: Ending): Point => {
    const offered = embedding.toPoint(point);
    goal.fallBack({ point: () => offered, farkasRays: () => [], directions: () => [] }, gap);
    return offered;
  };
  const watch = (point: PrimalDual, value: number, gap: number): void => {
    const objective = (value + embedding.offset) / goal.objectiveUnit;
    const dualObjective = objective - (meanGap(point) * point.x.length) / goal.objectiveUnit;
    run.report({ objective, dualObjective, primalResidual: 0, dualResidual: 0, gap }, () => embedding.toPoint(point));
  };
  return Heap.temporary((heap) => {
    const { A } = embedding;
    const directions = new Directions(heap, A, budgetOf(run, false), INDEPENDENCE[Number(task.alternative)]);
    const ones = new Float64Array(A.columns).fill(1);
    // From x = s = e with c = s, the corrector goes to the nearest solution of the equations.
    const unit = { x: ones, y: new Float64Array(A.rows), s: ones };
    const nearest = directions.newton({ b: embedding.dataFor({ M: 1, P: 1 }).b, c: ones }, unit, 1);
    if (!nearest) return undefined;
    const d = embedding.net(nearest.x);
    const box = embedding.boxFor(d, plan.radius);
    const endings: Ending[] = [];
    while (endings.length < ROUNDS && !run.stop) {
      const ending = descend(directions, embedding.dataFor(box), embedding.start(d, box), plan, run, watch);
      const { M, P } = embedding.binding(ending.point, box);
      if (!M && !P) {
        const offered = offer(ending);
        if (ending.gap === 0 && referee.acceptedOptimum === offered) return offered;
        break;
      }
      endings.push(ending);
      if (M) box.M *= GROWTH;
      if (P) box.P *= GROWTH;
    }
    // A box may bind by no more than the tolerance.
    for (const ending of endings) if (!referee.verdict) offer(ending);
    return undefined;
  });
}
