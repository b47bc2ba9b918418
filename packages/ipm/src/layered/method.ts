import { type CanonicalProblem, type Point, type Problem, type Result, UnsupportedError } from "@opt/core";
import { isLinearProgram, type Method, solveWith, type Task, withScaling } from "@opt/presolve/internal";
import { pursueInTurn } from "../inexact/pursue.js";
import { type LayeredOptions, type LayeredPlan, toLayeredPlan } from "./options.js";
import { pursueLayered } from "./run.js";

/**
 * "lower" and "upper": on that bound at every optimum, which a nonzero dual proves. "between": off both bounds at some
 * optimum, such as the one returned, so its dual is zero at all of them. "fixed": its bounds are equal.
 */
export type FaceStatus = "lower" | "upper" | "between" | "fixed";

/** The strictly complementary partition, which describes the whole optimal face. */
export interface OptimalPartition {
  columns: FaceStatus[];
  rows: FaceStatus[];
}

export interface LayeredResult extends Result {
  /** Present if a layered step landed on the optimal face, and the problem was not presolved. */
  partition?: OptimalPartition;
}

const NAME = "ipm-layered";

function admit(problem: CanonicalProblem): void {
  if (isLinearProgram(problem)) return;
  const feature = problem.Q ? "quadratic objective" : "cones";
  throw new UnsupportedError(
    feature,
    `${NAME} is for linear programs, but this has ${problem.Q ? "a " : ""}${feature}`,
  );
}

function partitionAt({ lower, upper, rowLower, rowUpper }: CanonicalProblem, point: Point): OptimalPartition {
  const sides = (duals: Float64Array, low: Float64Array, high: Float64Array): FaceStatus[] =>
    Array.from(duals, (dual, k) =>
      low[k] === high[k] ? "fixed" : dual > 0 ? "lower" : dual < 0 ? "upper" : "between",
    );
  return { columns: sides(point.reducedCosts, lower, upper), rows: sides(point.rowDuals, rowLower, rowUpper) };
}

/**
 * `afterwards` is given the scaled task, in whose terms the referee has had its offers. `found` hears of the partition,
 * whose rows go on into the linear cones. Presolve keeps just one optimum of many, so by default there is none.
 */
export function layeredMethod(
  afterwards?: (task: Task) => void,
  plan: LayeredPlan = toLayeredPlan(),
  found?: (partition: OptimalPartition) => void,
): Method {
  const work = (task: Task): void =>
    withScaling(task, (scaled) => {
      pursueInTurn(scaled, (subject, goal) => {
        const point = pursueLayered(scaled, subject, goal, plan);
        if (point && task.problem === task.whole.problem) found?.(partitionAt(subject, point));
      });
      afterwards?.(scaled);
    });
  return { name: NAME, defaultMaxIterations: 10_000, admit, prefers: () => ({ presolve: false, vertex: true }), work };
}

/**
 * Solves a linear program by Monteiro and Tsuchiya's layered predictor-corrector method, which ends on the optimal
 * face.
 */
export function solveLayered(problem: Problem, options: LayeredOptions = {}): LayeredResult {
  const plan = toLayeredPlan(options);
  let partition: OptimalPartition | undefined;
  const method = layeredMethod(undefined, plan, (found) => {
    partition = found;
  });
  const result = solveWith(method, problem, options, Object.keys(plan));
  return partition
    ? { ...result, partition: { ...partition, rows: partition.rows.slice(0, result.rowDuals.length) } }
    : result;
}
