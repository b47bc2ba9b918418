import type { CanonicalProblem } from "@opt/core";
import type { Task } from "@opt/presolve/internal";
import { elasticProblem, recessionProblem } from "../auxiliary.js";
import { feasibility, optimum, recession } from "../path/goals.js";
import type { Goal } from "../path/loop.js";

export const isOpen = ({ referee, run }: Task): boolean => !referee.verdict && !run.stop;

/**
 * Seeks the optimum by `pursue`. Failing that, it seeks a feasible point or a Farkas ray, and then an improving ray.
 */
export function pursueInTurn(task: Task, pursue: (subject: CanonicalProblem, goal: Goal) => void): void {
  const { problem, referee } = task;
  pursue(problem, optimum(task));
  if (isOpen(task) && !referee.hasFeasiblePoint) pursue(elasticProblem(problem), feasibility(task));
  if (isOpen(task) && referee.hasFeasiblePoint && !referee.hasRay) pursue(recessionProblem(problem), recession(task));
}
