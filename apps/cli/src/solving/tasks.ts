import {
  type BallOptions,
  type BallResult,
  type CanonicalProblem,
  enclosingBall,
  type FacilityOptions,
  type FacilityProblem,
  type FacilityRelaxation,
  type FacilityResult,
  facilityLocation,
  facilityRelaxation,
  type LeastSquaresResult,
  type NnlsOptions,
  nnls,
  type PolishedResult,
  polish,
  type Result,
  type SolveOptions,
  solve,
} from "@opt/all";
import { describeBracketProgress } from "../display/facility.js";
import { describeBallProgress, describeFitProgress, describeProgress } from "../display/progress.js";
import { type Analysis, type AnalysisFlags, analyse } from "./analysis.js";
import { type ExactJob, solveAndSpell } from "./exact.js";
import { studyTraffic, type TrafficAnswer, type TrafficJob } from "./traffic.js";

/** What the solving thread can do. Inputs and results are plain data, since they pass between threads. */
interface Tasks {
  solve: { input: { problem: CanonicalProblem; options: SolveOptions }; result: Result };
  polish: { input: { problem: CanonicalProblem; result: Result; timeLimit?: number }; result: PolishedResult };
  exact: { input: ExactJob; result: ReturnType<typeof solveAndSpell> };
  analyse: {
    input: { problem: CanonicalProblem; result: Result; options: SolveOptions; flags: AnalysisFlags };
    result: Analysis;
  };
  ball: { input: { points: Float64Array; options: BallOptions }; result: BallResult };
  facility: {
    input: { problem: FacilityProblem; options: FacilityOptions; relax: boolean };
    result: FacilityResult | FacilityRelaxation;
  };
  traffic: { input: TrafficJob; result: TrafficAnswer };
  nnls: { input: { A: Float64Array[]; b: Float64Array; options: NnlsOptions }; result: LeastSquaresResult };
}

export type TaskName = keyof Tasks;
export type InputOf<Name extends TaskName> = Tasks[Name]["input"];
export type ResultOf<Name extends TaskName> = Tasks[Name]["result"];

/** Hears of each iteration, and returns whether to go on. */
type Report = <State extends { seconds: number }>(progress: State, describe: (progress: State) => string) => boolean;

const TASKS: { [Name in TaskName]: (input: InputOf<Name>, report: Report) => ResultOf<Name> } = {
  solve: ({ problem, options }, report) =>
    solve(problem, { ...options, onProgress: (progress) => report(progress, describeProgress) }),
  polish: ({ problem, result, timeLimit }, report) =>
    polish(problem, result, { timeLimit, onProgress: (progress) => report(progress, describeProgress) }),
  exact: (job, report) =>
    solveAndSpell({
      ...job,
      options: { ...job.options, onProgress: (progress) => report(progress, describeProgress) },
    }),
  analyse: ({ problem, result, options, flags }, report) =>
    analyse(problem, result, options, flags, (progress) =>
      report(progress, ({ members }) => `Narrowing a conflict of ${members} constraints and bounds`),
    ),
  ball: ({ points, options }, report) =>
    enclosingBall(points, { ...options, onProgress: (progress) => report(progress, describeBallProgress) }),
  facility: ({ problem, options, relax }, report) =>
    (relax ? facilityRelaxation : facilityLocation)(problem, {
      ...options,
      onProgress: (progress) => report(progress, describeBracketProgress),
    }),
  traffic: (job, report) => studyTraffic(job, (progress) => report(progress, describeBracketProgress)),
  nnls: ({ A, b, options }, report) =>
    nnls(A, b, { ...options, onProgress: (progress) => report(progress, describeFitProgress) }),
};

export function runTask<Name extends TaskName>(task: Name, input: InputOf<Name>, report: Report): ResultOf<Name> {
  return TASKS[task](input, report);
}
