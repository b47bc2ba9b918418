import type { Task } from "@opt/presolve/internal";
import type { Form, Pair, Translation } from "../form/form.js";
import type { Verdict } from "../parts/restart.js";
import type { Descent, Supervisor } from "./descent.js";
import type { Frame } from "./frame.js";
import type { Errors } from "./gauge.js";
import { RayWatch } from "./rays.js";
import type { Place } from "./space.js";
import type { Trajectory } from "./trajectory.js";

/** The work between two looks at the clock, in entries of the matrix: some tens of milliseconds. */
const WORK_PER_CALL = 1e7;
const CHECKS_PER_RAY_SEARCH = 8;
/** The objectives may be off by this many tolerances on account of the violations. The check allows a hundred. */
const SLIPPAGE = 30;
/** A point that is refused at this error is refused for what presolve did, and more steps will not help. */
const HOPELESS = 1e-14;

function workPerStep({ K, columnCones, rowCones }: Form): number {
  const cubes = [...columnCones, ...rowCones].reduce((sum, cone) => sum + ("order" in cone ? cone.order ** 3 : 0), 0);
  return K.values.length + K.rows + K.columns + cubes;
}

/** Ties descents to a task: it keeps the limits, reports progress, and offers points and rays to the referee. */
export class Steward implements Supervisor {
  /** Applied to each point before it is offered. */
  finish: (frame: Frame, point: Place) => Pair = (frame, point) => frame.read(point);
  private readonly rays: RayWatch;
  private readonly stepsPerCall: number;
  /** The error at which to offer a point. It is halved at each refusal, since the check goes row by row. */
  private target: number;
  private checks = 0;

  constructor(
    readonly task: Task,
    readonly translation: Translation,
  ) {
    this.rays = new RayWatch(task, translation);
    this.stepsPerCall = Math.ceil(WORK_PER_CALL / (workPerStep(translation.form) + 1));
    this.target = task.run.settings.tolerance;
  }

  walk(trajectory: Trajectory, wanted: number): number {
    const { run } = this.task;
    let taken = 0;
    while (taken < wanted && !run.stop) {
      const steps = Math.min(wanted - taken, this.stepsPerCall, run.iterationsLeft);
      trajectory.advance(steps);
      run.iterations += steps;
      taken += steps;
    }
    return taken;
  }

  look(descent: Descent, { candidate }: Verdict, errors: Errors): boolean {
    this.report(errors, () => descent.frame.read(candidate));
    if (errors.worst <= this.target && this.hasItsDigits(errors)) {
      this.target = errors.worst / 2;
      return this.offer(descent.frame, candidate, true) || errors.worst < HOPELESS;
    }
    return ++this.checks % CHECKS_PER_RAY_SEARCH === 0 && this.rays.look(descent);
  }

  /** Returns whether the problem is settled. */
  offer(frame: Frame, point: Place, final: boolean): boolean {
    return this.task.referee.offerPoint(this.translation.toPoint(this.finish(frame, point)), final);
  }

  report({ primalObjective, dualObjective, primal, dual, gap }: Errors, pair: () => Pair): void {
    const { run, objectiveUnit } = this.task;
    const { offset } = this.translation.form;
    run.report(
      {
        objective: (primalObjective + offset) / objectiveUnit,
        dualObjective: (dualObjective + offset) / objectiveUnit,
        primalResidual: primal,
        dualResidual: dual,
        gap,
      },
      () => this.translation.toPoint(pair()),
    );
  }

  /** Two objectives can agree and both be wrong, if small violations meet large duals. */
  private hasItsDigits({ primalObjective, dualObjective, slippage, worst }: Errors): boolean {
    const { objectiveUnit, run } = this.task;
    if (Number.isNaN(objectiveUnit) || worst < HOPELESS) return true;
    const doubt = Math.max(slippage, Math.abs(primalObjective - dualObjective));
    const size = Math.max(Math.abs(primalObjective + this.translation.form.offset), 1e-2 * Math.abs(objectiveUnit));
    return doubt <= SLIPPAGE * run.settings.tolerance * size;
  }
}
