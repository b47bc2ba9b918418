// Runs in an `Isolate`. Where that is a fresh one, the peak memory is that of one solve with its input.
import { addLowRankHessian, solveInexact, solveIpm, solveLayered } from "@opt/ipm";
import { factorPortfolio, minCostFlow, Random } from "@opt/problems";
import { judge } from "../../judge/judge.js";
import { problemAt } from "../../problem-file.js";
import type { Reference } from "../../references.js";

const SOLVERS = { ipm: solveIpm, "ipm-layered": solveLayered, "ipm-inexact": solveInexact };
export type MethodName = keyof typeof SOLVERS;

/** A file, a network of so many nodes with ten times the arcs, or a portfolio of so many assets with 50 factors. */
export type Instance = { file: Reference } | { nodes: number } | { assets: number };

export interface Outcome {
  solved: boolean;
  status: string;
  objective: number;
  iterations: number;
  innerIterations?: number;
  hasPartition: boolean;
  /** Of the processor. */
  seconds: number;
  peakBytes: number;
}

export function rowsOf({ path }: Reference): number {
  return problemAt(path).A.rows;
}

function build(instance: Instance) {
  if ("file" in instance) return problemAt(instance.file.path);
  if ("nodes" in instance) return minCostFlow(new Random(1), instance.nodes, 10 * instance.nodes);
  const { problem, factors } = factorPortfolio(new Random(1), instance.assets, 50);
  return addLowRankHessian(problem, factors);
}

export function solveInstance(instance: Instance, method: MethodName, timeLimit: number): Outcome {
  const problem = build(instance);
  const before = process.cpuUsage();
  const result = SOLVERS[method](problem, { timeLimit });
  const { user, system } = process.cpuUsage(before);
  const { status, objective, iterations } = result;
  const file = "file" in instance ? instance.file : undefined;
  return {
    solved: file ? judge(problemAt(file.path), result, file, 1e-6).grade === "solved" : status === "optimal",
    status,
    objective,
    iterations,
    innerIterations: "innerIterations" in result ? Number(result.innerIterations) : undefined,
    hasPartition: "partition" in result,
    seconds: (user + system) / 1e6,
    peakBytes: 1024 * process.resourceUsage().maxRSS,
  };
}
