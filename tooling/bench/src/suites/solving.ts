import { writeFileSync } from "node:fs";
import { plotProfile } from "../profile-plot.js";
import { chooseFiles, type Reference, readReferences } from "../references.js";
import { errorFigure, milliseconds, type Report, ratioFigure } from "../report.js";
import type { SolverName } from "../solvers/registry.js";
import { NOT_TAKEN } from "../solvers/solver.js";
import { shiftedGeometricMean } from "../timing.js";
import { Contest, type Contestant, type Outcome, type QuickSize, SKIPPED, solvedTimes } from "./contest.js";
import { type Goal, wrongClaims } from "./goals.js";
import { isPeer, type Suite, US, US_ON_ONE_THREAD } from "./suite.js";
import { faultyFiles, measureRate, type Target } from "./target.js";

/** A data set on which solvers are timed and judged. */
export interface SolvingSet {
  folder: string;
  /** Generated problems, which take the place of the folder's files. */
  files?: Reference[];
  defaults?: Suite["defaults"];
  solvers: readonly SolverName[];
  /** How far its published values may be off, in units of their last digit. Default: 0, for exact values. */
  rounding?: number;
  /** Seconds, where they differ from the default. */
  timeLimits?: Partial<Record<string, number>>;
  quick: QuickSize;
  target?: Target;
  /** Files on which `--check` accepts the status `inaccurate`. */
  mayBeInaccurate?: readonly string[];
  /** Takes the place of `target`: a miss is then no fault in itself, but a wrong claim still is. */
  goal?: Goal;
}

function cells({ grade, status, seconds, iterations, error }: Outcome): (string | number)[] {
  const shown = {
    solved: status,
    disputed: `${status}, disputed`,
    missed: `*${status}*`,
    wrong: `**wrong: ${status}**`,
  };
  return [shown[grade], seconds === undefined ? "" : milliseconds(seconds), iterations ?? "", errorFigure(error)];
}

/** The ratios of one thread, and those to whichever peer is the fastest on each file. */
function compareFurther(field: Contestant[], report: Report): void {
  const peers = field.filter(isPeer).map((peer) => ({ name: peer.name, times: solvedTimes(peer) }));
  const fastest = peers[0]?.times.map((_, k) => Math.min(...peers.map(({ times }) => times[k] ?? Infinity)));
  if (peers.length > 1)
    peers.push({ name: "the fastest peer", times: fastest.map((time) => (time < Infinity ? time : undefined)) });
  for (const ours of field.filter((contestant) => !isPeer(contestant))) {
    const ratios = peers.slice(ours.name === US_ON_ONE_THREAD ? 0 : field.filter(isPeer).length);
    const phrases = ratios.map(({ name, times }) => `to ${name}, ${ratioFigure(solvedTimes(ours), times)}`);
    if (phrases.length > 0) report.paragraph(`Ratio of ${ours.name} ${phrases.join("; ")}.`);
  }
}

function summarise(field: Contestant[], files: Reference[], report: Report): void {
  const us = field.find(({ name }) => name === US);
  const counts = ["Solved", "Wrong claims", "Disputed", "Not taken", "Skipped"];
  report.table(["Solver", ...counts, "Mean ms of those solved", `Ratio of ${US} to it`]);
  for (const contestant of field) {
    const times = solvedTimes(contestant).filter((seconds) => seconds !== undefined);
    const [wrong, disputed, notTaken, skipped] = ["wrong", "disputed", NOT_TAKEN, SKIPPED].map(
      (word) => contestant.outcomes.filter(({ grade, status }) => grade === word || status === word).length,
    );
    report.row([
      contestant.name,
      `${times.length} of ${files.length - notTaken - skipped}`,
      wrong,
      disputed,
      notTaken,
      skipped,
      times.length > 0 ? milliseconds(shiftedGeometricMean(times)) : "",
      us && contestant !== us ? ratioFigure(solvedTimes(us), solvedTimes(contestant)) : "",
    ]);
  }
  compareFurther(field, report);
  const remarks = files.flatMap((file, k) =>
    field.flatMap(({ name, outcomes }) =>
      outcomes[k].remark ? `- ${name} on ${file.name}: ${outcomes[k].remark}` : [],
    ),
  );
  if (remarks.length > 0) report.paragraph(remarks.join("\n"));
}

function check(set: SolvingSet, files: Reference[], field: Contestant[], report: Report): string[] {
  const us = field.find(({ name }) => name === US);
  if (!us) return [];
  if (set.goal) {
    const findings = set.goal(files, us, field);
    for (const { finding } of findings) report.paragraph(finding);
    return [...wrongClaims(files, us), ...findings.filter(({ met }) => !met).map(({ finding }) => finding)];
  }
  const faults = faultyFiles(set, files, us);
  if (!set.target) return faults;
  const { finding, met } = measureRate(set.target, files, us, field);
  report.paragraph(finding);
  return met ? faults : [...faults, finding];
}

export function solvingSuite(set: SolvingSet): Suite {
  return {
    solvers: set.solvers,
    defaults: set.defaults,
    async run(options, report) {
      const listed = set.files
        ? chooseFiles(set.files, options, set.folder)
        : readReferences([set.folder], options, set.rounding);
      const files: Reference[] = [];
      const contest = new Contest(options);
      const { field } = contest;
      try {
        for (const name of options.solvers) {
          await contest.enter(name, options.timeLimits[name] ?? set.timeLimits?.[name] ?? options.timeLimit, report);
        }
        report.paragraph(`Tolerance ${options.tolerance ?? "as each solver's default"}.`);
        if (options.method) report.paragraph(`${US} runs the method ${options.method}.`);
        report.table(["File", ...field.flatMap(({ name }) => [name, "ms", "Iterations", "Error"])]);
        for (const file of listed) {
          if (options.quick && !(await contest.isSmall(file, set.quick))) continue;
          await contest.run(file);
          report.row([file.name, ...field.flatMap(({ outcomes }) => cells(outcomes[files.length]))]);
          files.push(file);
        }
      } finally {
        contest.close();
      }
      if (files.length === 0) throw new Error(`the flags leave no file of ${set.folder}`);
      summarise(field, files, report);
      const series = field.map((contestant) => ({ name: contestant.name, seconds: solvedTimes(contestant) }));
      if (options.plot) writeFileSync(options.plot, plotProfile(set.folder, series));
      return check(set, files, field, report);
    },
  };
}
