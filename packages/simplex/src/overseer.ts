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

/** What touching an entry costs, in flops of the dense kernel. */
const ENTRY_COST = 16;
/** The pace is measured over this many pivots, or over an eighth of all so far if that is more. */
const LEAST_SAMPLE = 100;

/**
 * The pivots of a whole solve. The fuller a pivot is, in entries touched for each nonzero, the more it undoes of
 * earlier ones.
 */
const expectedPivots = (rows: number, fullness: number): number => rows * (1.5 + 2 * fullness);

/**
 * Says whether the rest of a solve, at the pace of its latest pivots, would cost more than `flops`, or the past has.
 */
function overspending(flops: number): (taken: number, engine: Engine) => boolean {
  let [pivots, last, isOver] = [0, { pivots: 0, effort: 0 }, false];
  return (taken, engine) => {
    pivots += taken;
    if (isOver || pivots < last.pivots + Math.max(LEAST_SAMPLE, pivots / 8)) return isOver;
    // Fresh factors and shortlists cost each pivot a share of the rows, which the dial does not count.
    const effort = engine.dial("effort") + (pivots * engine.rows) / 4;
    const pace = (effort - last.effort) / (pivots - last.pivots);
    last = { pivots, effort };
    const left = Math.max(expectedPivots(engine.rows, pace / engine.problem.A.values.length) - pivots, pivots / 4);
    isOver = ENTRY_COST * Math.max(effort, pace * left) > flops;
    return isOver;
  };
}

/**
 * Counts pivots as the run's iterations, keeps its limits and reports its progress. It gives up sooner than spend
 * `flops`.
 */
export function overseerOf(task: Task, flops = Infinity): Overseer {
  const { run, problem } = task;
  const { onProgress, timeLimit } = run.settings;
  const atOnce = onProgress && problem.A.rows + problem.A.columns <= WATCHED_SIZE ? 1 : PIVOTS_PER_GRANT;
  const overspends = flops < Infinity ? overspending(flops) : undefined;
  return {
    grant(taken, engine) {
      run.iterations += taken;
      return run.stop || overspends?.(taken, engine) ? 0 : Math.min(atOnce, run.iterationsLeft);
    },
    secondsLeft: () => (timeLimit === Infinity ? Infinity : timeLimit - run.seconds),
    look: onProgress && ((engine, isAuxiliary) => report(task, engine, isAuxiliary)),
  };
}
