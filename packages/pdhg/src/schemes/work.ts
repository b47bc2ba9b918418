import { Heap } from "@opt/kernels";
import { type Task, withoutObjective } from "@opt/presolve/internal";
import { NormalSolver } from "../central/normal.js";
import { CentralPath } from "../central/path.js";
import type { Tally } from "../core/space.js";
import { Steward } from "../core/steward.js";
import { translate } from "../form/conic.js";
import { standardise } from "../form/standard.js";
import type { Recipe } from "../recipe.js";
import { rescale } from "../rescale/rescale.js";
import { followPath, type RoundTrace, rescaleAdaptively } from "./adaptive.js";
import { runRound, type Setting } from "./round.js";

/** Line 5 of Algorithm 3: x goes to the nearest solution of the rescaled equations before it is carried back. */
function projectBeforeOffers({ heap, steward }: Setting): void {
  steward.finish = (frame, point) =>
    heap.scratch(() => {
      const copy = frame.space.allocate();
      frame.space.copy(point, copy);
      return frame.read(new NormalSolver(frame.space, () => steward.task.run.outOfTime).projectOntoRows(copy));
    });
}

function pursue(task: Task, recipe: Recipe, tally: Tally, trace?: (round: RoundTrace) => void): void {
  const own = translate(task.problem);
  const steward = new Steward(task, recipe.standardForm ? standardise(own) : own);
  const { form, fromStart } = steward.translation;
  const start = task.start && fromStart(task.start);
  const { centralError, adaptiveHessian, firstBudget } = recipe;
  Heap.temporary((heap) => {
    const setting = { heap, steward, recipe, tally };
    if (recipe.preProjection) projectBeforeOffers(setting);
    const hasPath = (adaptiveHessian || centralError !== undefined) && form.K.columns > 0;
    if (!hasPath) return runRound(setting, { rescaling: rescale(form, recipe), start });
    // The interior-point phase can use no start, so a caller's gets one round of its own first.
    if (adaptiveHessian && start && !runRound(setting, { rescaling: rescale(form, recipe), start }, firstBudget))
      return;
    const path = new CentralPath(heap, form, tally, () => task.run.outOfTime);
    if (centralError === undefined) return rescaleAdaptively(setting, path, trace);
    followPath(setting, path, () => path.errors.worst <= centralError);
    return runRound(setting, { rescaling: rescale(form, recipe, path.read()), start });
  });
}

/** Seeks the optimum. An improving ray leaves one question, which is asked without the objective: is there a point? */
export function work(task: Task, recipe: Recipe, tally: Tally, trace?: (round: RoundTrace) => void): void {
  const { referee, run } = task;
  if (!referee.hasRay) pursue(task, recipe, tally, trace);
  if (!referee.hasRay || referee.verdict || run.stop) return;
  pursue(
    { ...task, problem: withoutObjective(task.problem), objectiveUnit: Number.NaN, start: undefined },
    recipe,
    tally,
  );
}
