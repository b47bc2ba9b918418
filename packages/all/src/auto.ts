import { LimitError } from "@opt/core";
import { ipmMethod } from "@opt/ipm/internal";
import { pdhgMethod } from "@opt/pdhg/internal";
import { isLinearProgram, type Method, type Task } from "@opt/presolve/internal";
import { requireLinear, simplexMethod } from "@opt/simplex/internal";
import { simplexAllowance } from "./choice.js";
import { withCrossover } from "./vertex.js";

/** Lets the method work, for that many iterations if the caller's limit is no nearer. Returns whether the solve is over. */
function attempt(method: Method, task: Task, iterations?: number): boolean {
  const { run, referee } = task;
  run.handOver(method.name, method.defaultMaxIterations, iterations);
  if (!run.stop || task.problem.A.columns === 0) method.work(task);
  if (referee.verdict) return true;
  // The method's own limit does not bind the next one.
  if (iterations !== undefined) run.handOver(method.name, method.defaultMaxIterations);
  return run.stop !== undefined;
}

/**
 * A linear program goes to `simplex` for as many pivots as its structure warrants, then to `ipm`, and then back. Anything
 * else goes to `ipm`. Where its factorisations would not fit in memory or in the time limit, `pdhg` takes its place.
 */
export function autoMethod(vertex: boolean | undefined): Method {
  let isTooLarge = false;
  const pdhg = (): Method =>
    vertex ? withCrossover((afterwards) => pdhgMethod("pdhg", { afterwards })) : pdhgMethod("pdhg");

  function byInteriorPoint(task: Task, isLinear: boolean): boolean {
    const ipm = isLinear && vertex !== false ? withCrossover(ipmMethod) : ipmMethod();
    try {
      if (!isTooLarge) {
        ipm.admit(task.problem);
        return attempt(ipm, { ...task, hasSuccessor: true }, isLinear ? ipm.defaultMaxIterations : undefined);
      }
    } catch (error) {
      if (!(error instanceof LimitError) || (task.referee.hasPoint && task.run.outOfTime)) throw error;
      isTooLarge = true;
    }
    return attempt(pdhg(), task);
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
      const isLinear = isLinearProgram(task.whole.problem);
      if (!isLinear) return void byInteriorPoint(task, false);
      const pivots = simplexAllowance(task);
      if (pivots > 0 && attempt(simplexMethod, task, pivots)) return;
      if (!byInteriorPoint(task, true) && pivots < Infinity) attempt(simplexMethod, task);
    },
  };
}
