import type { CanonicalProblem, Point } from "@opt/core";
import type { Run, Start } from "@opt/core/internal";
import { scale } from "../scale/scale.js";
import type { Transform } from "../transform.js";
import type { Referee } from "./referee.js";
import { withoutFarBounds } from "./simplify.js";

/**
 * What a method is given: a minimisation without integers, crossed bounds or linear cones, and whom to tell of its
 * findings.
 */
export interface Task {
  problem: CanonicalProblem;
  /** The size in `problem` of one unit of the caller's objective, negative if the caller maximises. */
  objectiveUnit: number;
  /** The problem before presolve and scaling, and how many of the referee's transforms lead to it. */
  whole: { problem: CanonicalProblem; objectiveUnit: number; depth: number };
  /** Set after a failure: the method should take another numerical road than its first choice. */
  alternative: boolean;
  /** Whether no further attempt will follow. */
  last: boolean;
  /** Whether another method stands by, so that this one should throw a `LimitError` sooner than run out of time. */
  hasSuccessor: boolean;
  /**
   * Is told what the method expects to spend, in flops of the dense kernel, and may solve the task for less.
   * Returns whether the method need not go on.
   */
  rival?(task: Task, flops: number): boolean;
  /** The caller's, if the method takes one. */
  start?: Start;
  referee: Referee;
  run: Run;
}

export interface Preferences {
  /** Whether to presolve if the caller does not say. Default: true. */
  presolve?: boolean;
  /** Whether it uses the caller's start. One cannot pass through presolve, so the problem then stays unreduced. */
  start?: boolean;
  /** Whether it wants to find a basis even where presolve has left nothing to solve. */
  vertex?: boolean;
}

export interface Method {
  name: string;
  defaultMaxIterations: number;
  /** Throws if the method cannot take the problem, before any work is spent on it. */
  admit(problem: CanonicalProblem): void;
  prefers?(problem: CanonicalProblem, start: Start | undefined): Preferences;
  /** Works until the referee has a verdict, the run must stop, or nothing more can be done. */
  work(task: Task): void;
}

function under(transforms: Transform[], task: Task, work: (task: Task) => unknown): void {
  const { referee } = task;
  const before = referee.transforms;
  referee.transforms = transforms;
  try {
    work(task);
  } finally {
    referee.transforms = before;
  }
}

/**
 * Works on the task with its entries, bounds and costs brought near 1. Far bounds are set aside but in the last
 * attempt.
 */
export function withScaling(task: Task, work: (task: Task) => unknown): void {
  const scaling = scale(task.problem);
  const scaled = {
    ...task,
    problem: task.last ? scaling.problem : withoutFarBounds(scaling.problem),
    objectiveUnit: task.objectiveUnit * scaling.objectiveUnit,
    start: task.start && scaling.carry(task.start),
  };
  under([...task.referee.transforms, scaling], scaled, work);
}

/** Works on the problem as it was before presolve and scaling, from a point of the task's own. */
export function onWholeProblem(task: Task, point: Point, work: (task: Task) => unknown): void {
  const { problem, objectiveUnit, depth } = task.whole;
  const { transforms } = task.referee;
  const start = transforms.slice(depth).reduceRight((undone, step) => step.undoPoint(undone), point);
  under(transforms.slice(0, depth), { ...task, problem, objectiveUnit, start }, work);
}
