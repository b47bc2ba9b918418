import { offerDirection, offerFarkasRay, type Task } from "@opt/presolve/internal";
import type { Goal } from "./loop.js";
import type { Readings } from "./path.js";

/** An objective this many times the residual that goes with it makes the iterate look like a ray. */
const RAY_LIKE = 1e3;
/** Past this the iterate has lost the data in its rounding, and will make no better ray. */
const DIVERGED = 1e20;
const MAX_POLISHES = 4;
/** An auxiliary problem is examined once its error is below this. */
const NEARLY_SOLVED = 1e-4;

const provesInfeasible = (task: Task, readings: Readings): boolean =>
  readings.farkasRays().some((ray) => offerFarkasRay(task, ray));

const yieldsRay = (task: Task, readings: Readings): boolean =>
  readings.directions().some((ray) => offerDirection(task, ray));

/** The task's own optimum. Diverging iterates are offered as rays. */
export function optimum(task: Task): Goal {
  const { referee, run, objectiveUnit } = task;
  const { tolerance } = run.settings;
  let nextTry = RAY_LIKE;
  let polishes = 0;
  return {
    objectiveUnit,
    reached({
      path,
      error,
      strictGap,
      primalError,
      dualError,
      primalObjective,
      dualObjective,
      primalResidual,
      dualResidual,
    }) {
      const { current, primalScale, dualScale } = path;
      if (error <= tolerance) {
        // A small objective deserves its digits too. One that is no larger than the gap may be zero, and has none.
        const wantsDigits = strictGap > 10 * tolerance && strictGap < 0.1 && polishes++ < MAX_POLISHES;
        return !wantsDigits && referee.offerPoint(current.point());
      }
      const infeasible = primalError > tolerance ? dualObjective / (primalScale * (dualScale + dualResidual)) : 0;
      const unbounded = dualError > tolerance ? -primalObjective / (dualScale * (primalScale + primalResidual)) : 0;
      const growth = Math.max(infeasible, unbounded);
      if (!(growth > nextTry)) return false;
      nextTry = 3 * growth;
      if (infeasible > RAY_LIKE && provesInfeasible(task, current)) return true;
      return (unbounded > RAY_LIKE && yieldsRay(task, current)) || growth > DIVERGED;
    },
    fallBack(best, error) {
      referee.offerPoint(best.point(), error <= 100 * tolerance);
    },
  };
}

/** For the elastic problem: a feasible point or a Farkas ray. */
export function feasibility(task: Task): Goal {
  const { problem, referee, run } = task;
  const { rows, columns } = problem.A;
  const isFeasible = (readings: Readings): boolean => {
    const x = readings.point().x.subarray(0, columns);
    referee.offerPoint({ x, rowDuals: new Float64Array(rows), reducedCosts: new Float64Array(columns) }, false);
    return referee.hasFeasiblePoint;
  };
  const multipliersProve = (readings: Readings): boolean => offerFarkasRay(task, { rows: readings.point().rowDuals });
  return {
    objectiveUnit: Number.NaN,
    reached({ path, error, primalObjective, dualObjective }) {
      if (error > NEARLY_SOLVED) return false;
      if (dualObjective > primalObjective / 2 && multipliersProve(path.current)) return true;
      return primalObjective < 1e-4 * run.settings.tolerance && isFeasible(path.current);
    },
    fallBack(best) {
      if (!multipliersProve(best)) isFeasible(best);
    },
  };
}

/** For the recession problem: an improving ray, or the certainty that there is none. */
export function recession(task: Task): Goal {
  return {
    objectiveUnit: Number.NaN,
    reached({ path, error, primalObjective, dualObjective }) {
      if (error > NEARLY_SOLVED) return false;
      if (primalObjective < dualObjective / 2) return offerDirection(task, path.current.point().x);
      return error < 1e-3 * task.run.settings.tolerance;
    },
    fallBack(best) {
      offerDirection(task, best.point().x);
    },
  };
}
