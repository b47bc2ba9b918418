import type { CanonicalProblem } from "@opt/core";
import type { Task } from "@opt/presolve/internal";
import type { Formulation } from "../newton/partition.js";
import { elasticProblem, recessionProblem } from "../proofs/auxiliary.js";
import { feasibility, optimum, recession } from "./goals.js";
import { followPath, type Goal } from "./loop.js";

/** A run that gets this near an optimum has probably failed for want of accuracy, not of an optimum. */
const NEARLY_OPTIMAL = 1e-5;

/** Seeks the optimum. If none is found, asks whether the problem is feasible, and then whether it has a ray. */
export function solveByMehrotra(task: Task, chosen: Formulation): void {
  const { problem, referee, run } = task;
  // The augmented system is the more accurate where free columns or a wide range of weights spoil the normal equations.
  const formulation = task.alternative && chosen === "auto" ? "augmented" : chosen;
  const pursue = (subject: CanonicalProblem, goal: Goal): number => followPath(subject, goal, run, formulation);
  const undecided = (): boolean => !referee.verdict && !run.stop;
  if (pursue(problem, optimum(task)) < NEARLY_OPTIMAL && !task.last) return;
  if (undecided() && !referee.hasFeasiblePoint) pursue(elasticProblem(problem), feasibility(task));
  if (undecided() && referee.hasFeasiblePoint && !referee.hasRay) pursue(recessionProblem(problem), recession(task));
}
