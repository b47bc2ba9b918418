import type { Heap } from "@opt/kernels";
import { NormalSolver } from "../central/normal.js";
import { Descent } from "../core/descent.js";
import { Frame, type Rescaling } from "../core/frame.js";
import type { Place, Tally } from "../core/space.js";
import type { Steward } from "../core/steward.js";
import type { Stride } from "../core/trajectory.js";
import type { Pair } from "../form/form.js";
import { setOut } from "../parts/stride.js";
import type { Recipe } from "../recipe.js";

/** What all phases of a solve share. */
export interface Setting {
  heap: Heap;
  steward: Steward;
  recipe: Recipe;
  tally: Tally;
}

/** Where a round starts. It is plain data, so a round can be taken up again after another. */
export interface Outset {
  rescaling: Rescaling;
  start?: Pair;
  /** Left out, the step rule chooses it. */
  stride?: Stride;
}

export interface Paused extends Required<Outset> {
  error: number;
}

/** The paper's length for each trial of the ratio search. A small problem or budget gets shorter ones. */
const TRIAL_STEPS = 10_000;

function startingPoint({ steward, recipe }: Setting, frame: Frame, start: Pair | undefined, point: Place): Place {
  const { space, heap } = frame;
  if (start) return frame.write(start, point);
  if (!recipe.projectObjective) return point;
  // Replacing c by c − Kᵀy₀ shifts every y by y₀ and changes nothing else. So it is the same to start at y₀.
  return heap.scratch(() => new NormalSolver(space, () => steward.task.run.outOfTime).projectObjective(point));
}

/** Runs PDHG on one rescaling for up to `budget` steps. Returns its best point if the budget is what ended it. */
export function runRound(
  setting: Setting,
  { rescaling, start, stride }: Outset,
  budget = Infinity,
): Paused | undefined {
  const { heap, steward, recipe, tally } = setting;
  const { run, referee } = steward.task;
  const { form } = steward.translation;
  return heap.scratch(() => {
    const frame = new Frame(heap, form, rescaling, tally);
    const descent = new Descent(frame, recipe);
    const searches = !stride && recipe.stepRule === "ratio-search";
    const point = startingPoint(setting, frame, start, searches ? frame.space.allocate() : descent.trajectory.anchor);
    const before = run.iterations;
    const trialSteps = Math.ceil(Math.min(TRIAL_STEPS, budget / 10, 200 + form.K.rows + form.K.columns));
    if (stride) descent.begin(point, stride);
    const chosen = stride ?? setOut(descent, steward, recipe, point, trialSteps);
    const isOver = !chosen || descent.proceed(steward, budget - (run.iterations - before));
    const best = descent.leastError < Infinity ? descent.best : point;
    if (referee.verdict || steward.offer(frame, best, false) || isOver) return undefined;
    return { rescaling, start: frame.read(best), stride: chosen, error: descent.leastError };
  });
}
