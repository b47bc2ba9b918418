import { readFileSync } from "node:fs";
import { type CanonicalProblem, readProblem } from "@opt/all";
import { Isolate } from "../isolate.js";
import type { judgeLinear, Verdict } from "../judge.js";
import { type Reference, readReferences } from "../references.js";
import { errorFigure, milliseconds, type Report, ratioFigure } from "../report.js";
import type { SolverName } from "../solvers/registry.js";
import type { Answer } from "../solvers/solver.js";
import { shiftedGeometricMean, type Timed } from "../timing.js";
import { type BenchOptions, deadline, type Suite, US } from "./suite.js";

/** A data set on which solvers are timed and judged. */
export interface SolvingSet {
  folder: string;
  solvers: readonly SolverName[];
  judge: typeof judgeLinear;
  /** Files on which `--check` accepts the status `inaccurate`. */
  mayBeInaccurate?: readonly string[];
}

interface Outcome extends Verdict {
  status: string;
  seconds?: number;
  iterations?: number;
  /** Why there is no answer at all. */
  reason?: string;
}

interface Contestant {
  name: string;
  isolate: Isolate;
  /** One for each file. */
  outcomes: Outcome[];
}

const REGISTRY = new URL("../solvers/registry.js", import.meta.url).href;

async function attempt(
  { name, isolate }: Contestant,
  problem: CanonicalProblem,
  judge: (answer: Answer) => Verdict,
  options: BenchOptions,
): Promise<Outcome> {
  const { timeLimit, tolerance, repeats } = options;
  const call = { module: REGISTRY, name: "timeSolver", args: [name, problem, { timeLimit, tolerance }, repeats] };
  const reply = await isolate.call<Timed<Answer>>(call, deadline(options));
  if ("failure" in reply) return { grade: "missed", status: reply.failure, reason: reply.reason };
  const { value: answer, seconds } = reply.value;
  const outcome = { ...judge(answer), status: answer.status, seconds, iterations: answer.iterations };
  return outcome.grade === "solved" && seconds > timeLimit ? { ...outcome, grade: "missed", status: "late" } : outcome;
}

async function runFile(set: SolvingSet, file: Reference, field: Contestant[], options: BenchOptions): Promise<void> {
  let problem: CanonicalProblem;
  try {
    problem = readProblem(readFileSync(file.path), { name: file.path });
  } catch (error) {
    for (const { outcomes } of field) outcomes.push({ grade: "missed", status: "unread", reason: String(error) });
    return;
  }
  const judge = (answer: Answer): Verdict => set.judge(problem, answer, file, 100 * (options.tolerance ?? 1e-8));
  for (const contestant of field) contestant.outcomes.push(await attempt(contestant, problem, judge, options));
}

function cells({ grade, status, seconds, iterations, error }: Outcome): (string | number)[] {
  const shown = { solved: status, missed: `*${status}*`, wrong: `**wrong: ${status}**` }[grade];
  return [shown, seconds === undefined ? "" : milliseconds(seconds), iterations ?? "", errorFigure(error)];
}

function solvedTimes({ outcomes }: Contestant): (number | undefined)[] {
  return outcomes.map(({ grade, seconds }) => (grade === "solved" ? seconds : undefined));
}

function summarise(field: Contestant[], files: Reference[], report: Report): void {
  const us = field.find(({ name }) => name === US);
  report.table(["Solver", "Solved", "Wrong claims", "Mean ms of those solved", `Ratio of ${US} to it`]);
  for (const contestant of field) {
    const times = solvedTimes(contestant).filter((seconds) => seconds !== undefined);
    report.row([
      contestant.name,
      `${times.length} of ${files.length}`,
      contestant.outcomes.filter(({ grade }) => grade === "wrong").length,
      times.length > 0 ? milliseconds(shiftedGeometricMean(times)) : "",
      us && contestant !== us ? ratioFigure(solvedTimes(us), solvedTimes(contestant)) : "",
    ]);
  }
  for (const { name, outcomes } of field) {
    for (const [k, { reason }] of outcomes.entries()) {
      if (reason) report.paragraph(`${name} on ${files[k].name}: ${reason}`);
    }
  }
}

function faults(set: SolvingSet, files: Reference[], outcomes: Outcome[]): string[] {
  return outcomes.flatMap(({ grade, status }, k) => {
    const excused = status === "inaccurate" && set.mayBeInaccurate?.includes(files[k].name);
    return grade === "solved" || excused ? [] : [`${files[k].name}: ${grade} (${status})`];
  });
}

export function solvingSuite(set: SolvingSet): Suite {
  return {
    solvers: set.solvers,
    async run(options, report) {
      const files = readReferences([set.folder], options);
      const field = options.solvers.map((name): Contestant => ({ name, isolate: new Isolate(), outcomes: [] }));
      report.paragraph(
        `Time limit ${options.timeLimit} s; tolerance ${options.tolerance ?? "as each solver's default"}.`,
      );
      report.table(["File", ...field.flatMap(({ name }) => [name, "ms", "Iterations", "Error"])]);
      try {
        for (const [k, file] of files.entries()) {
          await runFile(set, file, field, options);
          report.row([file.name, ...field.flatMap(({ outcomes }) => cells(outcomes[k]))]);
        }
      } finally {
        for (const { isolate } of field) isolate.close();
      }
      summarise(field, files, report);
      return faults(set, files, field.find(({ name }) => name === US)?.outcomes ?? []);
    },
  };
}
