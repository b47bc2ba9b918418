// Runs in an `Isolate` of its own, so that the peak memory is that of one solve with its input.
import { type Progress, solve } from "@opt/all";
import { sparseLp } from "@opt/problems";
import { judge, type Verdict } from "../../judge/judge.js";
import type { SolveSettings } from "../../solvers/solver.js";

export interface ScaleRun extends Verdict {
  status: string;
  iterations: number;
  seconds: number;
  /** From the first report of progress to the last, which leaves out setting up. */
  secondsPerIteration: number;
  peakBytes: number;
}

export function solveSparseLp(nonzeros: number, settings: Required<SolveSettings>): ScaleRun {
  const { problem, objective } = sparseLp(nonzeros, 1);
  const reports: Progress[] = [];
  const result = solve(problem, { ...settings, onProgress: (progress) => reports.push(progress) });
  const peakBytes = 1024 * process.resourceUsage().maxRSS;
  const [first, last] = [reports[0], reports[reports.length - 1]];
  const secondsPerIteration = first ? (last.seconds - first.seconds) / (last.iteration - first.iteration) : Number.NaN;
  const verdict = judge(problem, result, { status: "optimal", objective }, 100 * settings.tolerance);
  const { status, iterations, seconds } = result;
  return { ...verdict, status, iterations, seconds, secondsPerIteration, peakBytes };
}
