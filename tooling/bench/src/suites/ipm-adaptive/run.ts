// Runs in an `Isolate`.
import type { Problem } from "@opt/all";
import { type AdaptiveOptions, solveAdaptive, solveIpm } from "@opt/ipm";
import { Random, transshipmentLp } from "@opt/problems";
import { judge, type Verdict } from "../../judge/judge.js";
import { problemAt } from "../../problem-file.js";
import type { Reference } from "../../references.js";

/** A file, or a generated network of so many nodes and arcs. */
export type Instance = Reference & { network?: [nodes: number, arcs: number] };

export interface Effort extends Pick<Verdict, "grade"> {
  status: string;
  objective: number;
  iterations: number;
  factorizations: number;
  cgSteps: number;
  /** Of the processor. */
  seconds: number;
}

/** Without a `method` it is `ipm`, which factorises for its start and once in each iteration. */
export function measureEffort(instance: Instance, options: AdaptiveOptions, repeats: number): Effort {
  const { network, path } = instance;
  const problem: Problem = network ? transshipmentLp(new Random(1), ...network) : problemAt(path);
  const before = process.cpuUsage();
  const result = (options.method ? solveAdaptive : solveIpm)(problem, options);
  const { user, system } = process.cpuUsage(before);
  const seconds = (user + system) / 1e6;
  const { status, objective, iterations } = result;
  const { factorizations, cgSteps } = { factorizations: iterations + 1, cgSteps: 0, ...result };
  const verified = status === "optimal" ? "solved" : "missed";
  const grade = network ? verified : judge(problemAt(path), result, instance, 1e-6).grade;
  const again = repeats > 1 && seconds < 1 ? measureEffort(instance, options, repeats - 1).seconds : Infinity;
  return { grade, status, objective, iterations, factorizations, cgSteps, seconds: Math.min(seconds, again) };
}
