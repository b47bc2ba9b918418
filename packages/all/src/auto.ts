import { LimitError } from "@opt/core";
import { ipmMethod } from "@opt/ipm/internal";
import { pdhgMethod } from "@opt/pdhg/internal";
import { isLinearProgram, type Method, type Task } from "@opt/presolve/internal";
import { requireLinear, simplexMethod, workBySimplex } from "@opt/simplex/internal";
import { withCrossover } from "./vertex.js";

/** Up to this product of rows and nonzeros, all the pivots of a solve cost less than a run of factorisations. */
const FEW_PIVOTS = 1.5e6;
/** Factorisations of this many flops for each nonzero have filled in so much that sparse pivots may beat them. */
const HEAVY_FILL = 25_000;
/** Pivots are worth a trial if the columns are about as short as a network's, or the flops so many that it is cheap. */
const [SHORT_COLUMN, MANY_FLOPS] = [3, 3e10];
/** The pivots are given up once they promise to cost this share of those flops, which run nearer the peak speed. */
const RIVAL_SHARE = 0.12;

/**
 * Lets the method work. Returns whether the solve is over: a method's own limit on iterations does not bind the next.
 */
function attempt({ name, defaultMaxIterations, work }: Method, task: Task): boolean {
  const { run, referee } = task;
  run.handOver(name, defaultMaxIterations);
  work(task);
  if (!task.last && isLinearProgram(task.problem)) run.handOver(run.method, defaultMaxIterations);
  return referee.verdict !== undefined || run.stop !== undefined;
}

function simplexAsRival(task: Task, flops: number): boolean {
  const { columns, values } = task.problem.A;
  const isWorthATrial = values.length <= SHORT_COLUMN * columns || flops >= MANY_FLOPS;
  if (flops < HEAVY_FILL * values.length || !isWorthATrial) return false;
  const work = (): void => workBySimplex(task, { flops: RIVAL_SHARE * flops });
  if (attempt({ ...simplexMethod, work }, task)) return true;
  const { name, defaultMaxIterations } = ipmMethod();
  task.run.handOver(name, defaultMaxIterations);
  return false;
}

/** `ipm`, after which pivots finish the work if it has stalled near the optimum. */
function rescuedIpm(afterwards?: (task: Task) => void): Method {
  return ipmMethod((task) => {
    const { referee, run } = task;
    const start = referee.nearOptimum;
    if (referee.verdict || run.stop || !start) afterwards?.(task);
    else attempt({ ...simplexMethod, work: workBySimplex }, { ...task, start });
  });
}

/**
 * A small or warm linear program goes to `simplex` and any other to `ipm`, and each stands by for the other. Everything
 * else goes to `ipm`. Where its factorisations would not fit in memory or in the time limit, `pdhg` takes its place.
 */
export function autoMethod(vertex: boolean | undefined): Method {
  let isTooLarge = false;

  function byInteriorPoint(task: Task, crossesOver: boolean): boolean {
    const ipm = crossesOver ? withCrossover(rescuedIpm) : ipmMethod();
    try {
      if (!isTooLarge) {
        ipm.admit(task.problem);
        return attempt(ipm, { ...task, hasSuccessor: true });
      }
    } catch (error) {
      if (!(error instanceof LimitError) || task.run.iterations > 0) throw error;
      isTooLarge = true;
    }
    const pdhg = (afterwards?: (task: Task) => void): Method => pdhgMethod("pdhg", { afterwards });
    return attempt(vertex ? withCrossover(pdhg) : pdhg(), task);
  }

  return {
    name: "ipm",
    defaultMaxIterations: 1000,
    admit(problem) {
      if (vertex) requireLinear(problem, "the option vertex");
    },
    prefers: (problem, start) =>
      isLinearProgram(problem) ? { ...simplexMethod.prefers?.(problem, start), start: !!start?.basis } : {},
    work(task) {
      if (!isLinearProgram(task.whole.problem)) return void byInteriorPoint(task, false);
      const { rows, values } = task.problem.A;
      const pivotsFirst = task.start !== undefined || rows * values.length <= FEW_PIVOTS;
      if (pivotsFirst && attempt(simplexMethod, task)) return;
      const rival = pivotsFirst || task.alternative || task.last ? undefined : simplexAsRival;
      if (!byInteriorPoint({ ...task, rival }, vertex !== false) && !pivotsFirst) attempt(simplexMethod, task);
    },
  };
}
