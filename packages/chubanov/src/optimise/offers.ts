import { offerDirection, offerFarkasRay, type Task } from "@opt/presolve/internal";
import type { Effort } from "../frame/rescalings.js";
import type { Side } from "../frame/scaling.js";
import { scaled } from "../frame/vectors.js";
import { Pool } from "../levels/pool.js";
import { effortOf } from "../levels/refine.js";
import { type StandardForm, slackOf } from "../standard/form.js";
import { type Reduction, reduce, withDualsInside } from "../standard/reduction.js";

/** A task in standard form, with the ways to bring what an optimiser finds before the referee. */
export class Offers {
  readonly form: StandardForm;
  readonly pool: Pool;
  readonly effort: Effort;
  private readonly reduction: Reduction;

  constructor(private readonly task: Task) {
    const reduction = reduce(task.problem);
    this.reduction = reduction;
    this.form = reduction.form;
    this.pool = new Pool(this.form);
    this.effort = effortOf(task.run, () =>
      task.run.report(this.pool.progress(reduction, task.objectiveUnit), () => reduction.toPoint(this.pool.triple)),
    );
    const { contradiction } = reduction;
    if (contradiction) offerFarkasRay(task, { rows: contradiction.rowDuals, cones: contradiction.coneDuals });
  }

  get isSettled(): boolean {
    return this.task.referee.verdict !== undefined;
  }

  /** Offers the pool's best pair. It may settle the problem only if `final`, or once its errors meet the tolerance. */
  best(final = false): void {
    const { pool, task, reduction } = this;
    task.referee.offerPoint(
      reduction.toPoint(withDualsInside(reduction, pool.triple)),
      final || pool.worst <= task.run.settings.tolerance / 2,
    );
  }

  /** Offers an x of (P), or a y of (D), as a feasible point if `unit` is 1, and also as a ray. */
  single(side: Side, vector: Float64Array, unit: number): void {
    const { form, task, reduction } = this;
    const [x, y] = side === "kernel" ? [vector, scaled(0, form.b)] : [scaled(0, form.c), vector];
    const rays = { x, y, z: scaled(-1, form.rows.combine(y)) };
    const { x: direction, rowDuals, coneDuals } = reduction.toPoint(withDualsInside(reduction, rays), 0);
    if (reduction.isPrimal !== (side === "kernel")) offerFarkasRay(task, { rows: rowDuals, cones: coneDuals });
    else {
      if (unit > 0) task.referee.offerPoint(reduction.toPoint({ x, y, z: slackOf(form, y) }), false);
      offerDirection(task, direction);
    }
  }
}
