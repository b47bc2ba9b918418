// Without an optimum, PDHG's iterates drift along a ray. Moves that look like one are put to the referee.
import { offerDirection, offerFarkasRay, type Task } from "@opt/presolve/internal";
import type { Translation } from "../form/form.js";
import type { Descent } from "./descent.js";

/** A move is first offered when its defect is below this. */
const PROMISING = 1e-2;

/** A refused kind of move is offered again when its defect has fallen, or else when the run has doubled in length. */
class Schedule {
  private defect = Infinity;
  private iterations = 0;

  isDue(defect: number, iterations: number): boolean {
    const due = defect < PROMISING && (defect < this.defect / 3 || iterations > 2 * this.iterations);
    if (due) [this.defect, this.iterations] = [defect, iterations];
    return due;
  }
}

export class RayWatch {
  /** For the moves from the last iterate, from the anchor and from the origin. */
  private readonly schedules = [0, 1, 2].map(() => ({ farkas: new Schedule(), improving: new Schedule() }));

  constructor(
    private readonly task: Task,
    private readonly translation: Translation,
  ) {}

  /** Returns whether the referee has taken a ray. */
  look({ frame, trajectory, gauge }: Descent): boolean {
    const { task, translation } = this;
    const { space, plain, heap } = frame;
    const { image, current, anchor } = trajectory;
    const { x, y } = frame.toPlain(image);
    const lengths = { x: plain.norm(plain.saddle.columns, x), y: plain.norm(plain.saddle.rows, y) };
    return heap.scratch(() => {
      const move = space.allocate();
      return [current, anchor, undefined].some((from, k) => {
        space.combine(1, image, from ? -1 : 0, from ?? image, move);
        const defects = gauge.rayDefects(move, lengths);
        const isDue = (kind: "farkas" | "improving"): boolean =>
          this.schedules[k][kind].isDue(defects[kind], task.run.iterations);
        if (isDue("farkas") && offerFarkasRay(task, translation.toFarkasRay(frame.read(move).y))) return true;
        return isDue("improving") && offerDirection(task, translation.toDirection(frame.read(move).x));
      });
    });
  }
}
