import type { CanonicalProblem } from "@opt/core";
import type { Task } from "@opt/presolve/internal";
import type { Formulation } from "../newton/partition.js";
import { elasticProblem, recessionProblem } from "../proofs/auxiliary.js";
import { feasibility, optimum, recession } from "./goals.js";
import { followPath, type Goal } from "./loop.js";

/** Seeks the optimum. If none is found, asks whether the problem is feasible, and then whether it has a ray. */
export function solveByMehrotra(task: Task, formulation: Formulation): void {
  const { problem, referee, run } = task;
  const pursue = (subject: CanonicalProblem, goal: Goal): void => followPath(subject, goal, run, formulation);
  const undecided = (): boolean => !referee.verdict && !run.stop;
  pursue(problem, optimum(task));
  if (undecided() && !referee.hasFeasiblePoint) pursue(elasticProblem(problem), feasibility(task));
  if (undecided() && referee.hasFeasiblePoint && !referee.hasRay) pursue(recessionProblem(problem), recession(task));
}
