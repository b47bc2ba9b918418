import {
  type BallOptions,
  type BallResult,
  type CanonicalProblem,
  enclosingBall,
  type Result,
  type SolveOptions,
  solve,
} from "@opt/all";
import { describeBallProgress, describeProgress } from "../display/progress.js";

/** What the solving thread can do. Inputs and results are plain data, since they pass between threads. */
interface Tasks {
  solve: { input: { problem: CanonicalProblem; options: SolveOptions }; result: Result };
  ball: { input: { points: Float64Array; options: BallOptions }; result: BallResult };
}

export type TaskName = keyof Tasks;
export type InputOf<Name extends TaskName> = Tasks[Name]["input"];
export type ResultOf<Name extends TaskName> = Tasks[Name]["result"];

/** Hears of each iteration, and returns whether to go on. */
type Report = <State extends { seconds: number }>(progress: State, describe: (progress: State) => string) => boolean;

const TASKS: { [Name in TaskName]: (input: InputOf<Name>, report: Report) => ResultOf<Name> } = {
  solve: ({ problem, options }, report) =>
    solve(problem, { ...options, onProgress: (progress) => report(progress, describeProgress) }),
  ball: ({ points, options }, report) =>
    enclosingBall(points, { ...options, onProgress: (progress) => report(progress, describeBallProgress) }),
};

export function runTask<Name extends TaskName>(task: Name, input: InputOf<Name>, report: Report): ResultOf<Name> {
  return TASKS[task](input, report);
}
