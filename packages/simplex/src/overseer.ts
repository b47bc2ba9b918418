import type { Task } from "@opt/presolve/internal";
import { readPoint } from "./engine/answers.js";
import type { Engine } from "./engine/engine.js";
import type { Overseer } from "./engine/optimise.js";
import { BASIC, FIXED, LOOSE } from "./engine/states.js";

/** Between two looks at the clock. */
const PIVOTS_PER_GRANT = 64;
/** On a problem this small, `onProgress` hears of every pivot. */
const WATCHED_SIZE = 50;

function report({ run, problem, objectiveUnit }: Task, engine: Engine, isAuxiliary: boolean): void {
  const { tableau, states } = engine;
  const [value, reducedCost] = [engine.view(tableau.value), engine.view(tableau.reducedCost)];
  const [cost, lower, upper] = [engine.view(engine.cost), engine.view(engine.lower), engine.view(engine.upper)];
  const basicValue = engine.heap.viewF64(tableau.basicValue, engine.rows);
  for (const [i, j] of engine.basic.entries()) value[j] = basicValue[i];
  let [sum, primalResidual, dualResidual] = [0, 0, 0];
  for (let j = 0; j < engine.size; j++) {
    sum += cost[j] * value[j];
    const state = states[j];
    if (state === BASIC) primalResidual = Math.max(primalResidual, lower[j] - value[j], value[j] - upper[j]);
    else if (state !== FIXED)
      dualResidual = Math.max(dualResidual, state === LOOSE ? Math.abs(reducedCost[j]) : -state * reducedCost[j]);
  }
  // A basic solution has no gap.
  const objective = isAuxiliary ? Number.NaN : (sum * engine.objectiveUnit + problem.offset) / objectiveUnit;
  run.report({ objective, dualObjective: objective, primalResidual, dualResidual, gap: 0 }, () => readPoint(engine));
}

/** Counts pivots as the run's iterations, keeps its limits and reports its progress. */
export function overseerOf(task: Task): Overseer {
  const { run, problem } = task;
  const { onProgress, timeLimit } = run.settings;
  const atOnce = onProgress && problem.A.rows + problem.A.columns <= WATCHED_SIZE ? 1 : PIVOTS_PER_GRANT;
  return {
    grant(taken) {
      run.iterations += taken;
      return run.stop ? 0 : Math.min(atOnce, run.iterationsLeft);
    },
    secondsLeft: () => (timeLimit === Infinity ? Infinity : timeLimit - run.seconds),
    look: onProgress && ((engine, isAuxiliary) => report(task, engine, isAuxiliary)),
  };
}
