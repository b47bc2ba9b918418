import type { Task } from "@opt/presolve/internal";
import { offerDirection, offerFarkasRay } from "../proofs/rays.js";
import type { Iterate, Variables } from "./iterate.js";
import type { Goal } from "./loop.js";

/** An objective this many times the residual that goes with it makes the iterate look like a ray. */
const RAY_LIKE = 1e5;
/** How many such iterates may fail as proofs before the auxiliary problems take over. */
const RAY_ATTEMPTS = 5;
/** An auxiliary problem is examined once its error is below this. */
const NEARLY_SOLVED = 1e-4;

/** The task's own optimum. Diverging iterates are offered as rays. */
export function optimum(task: Task): Goal {
  const { referee, run, objectiveUnit } = task;
  const { tolerance } = run.settings;
  let failedRays = 0;
  return {
    objectiveUnit,
    reached({ iterate, direction, error, primalError, dualError, dualValue, linearCost, rowResidual, dualResidual }) {
      if (error <= tolerance) return referee.offerPoint(iterate.toPoint(iterate.point));
      const candidates = [direction, iterate.point];
      if (primalError > tolerance && dualValue > RAY_LIKE * iterate.primalScale * (iterate.dualScale + dualResidual)) {
        return candidates.some((ray) => offerFarkasRay(task, iterate.toRowVector(ray))) || ++failedRays > RAY_ATTEMPTS;
      }
      if (dualError > tolerance && -linearCost > RAY_LIKE * iterate.dualScale * (iterate.primalScale + rowResidual)) {
        return candidates.some((ray) => offerDirection(task, iterate.toDirection(ray))) || ++failedRays > RAY_ATTEMPTS;
      }
      return false;
    },
    fallBack(iterate, best, error) {
      referee.offerPoint(iterate.toPoint(best), error <= 100 * tolerance);
    },
  };
}

/** For the elastic problem: a feasible point or a Farkas ray. */
export function feasibility(task: Task): Goal {
  const { problem, referee, run } = task;
  const { rows, columns } = problem.A;
  const offerX = (iterate: Iterate, point: Variables): boolean => {
    const x = iterate.toPoint(point).x.subarray(0, columns);
    referee.offerPoint({ x, rowDuals: new Float64Array(rows), reducedCosts: new Float64Array(columns) }, false);
    return referee.hasFeasiblePoint;
  };
  return {
    objectiveUnit: Number.NaN,
    reached({ iterate, error, primalObjective, dualObjective }) {
      if (error > NEARLY_SOLVED) return false;
      if (dualObjective > primalObjective / 2 && offerFarkasRay(task, iterate.toRowVector(iterate.point))) return true;
      return primalObjective < 1e-4 * run.settings.tolerance && offerX(iterate, iterate.point);
    },
    fallBack(iterate, best) {
      if (!offerFarkasRay(task, iterate.toRowVector(best))) offerX(iterate, best);
    },
  };
}

/** For the recession problem: an improving ray, or the certainty that there is none. */
export function recession(task: Task): Goal {
  return {
    objectiveUnit: Number.NaN,
    reached({ iterate, error, primalObjective, dualObjective }) {
      if (error > NEARLY_SOLVED) return false;
      if (primalObjective < dualObjective / 2) return offerDirection(task, iterate.toDirection(iterate.point));
      return error < 1e-3 * task.run.settings.tolerance;
    },
    fallBack(iterate, best) {
      offerDirection(task, iterate.toDirection(best));
    },
  };
}
