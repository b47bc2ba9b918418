// Solvers on one file. Reading, solving and judging all happen in child processes, each under a deadline.
import { statSync } from "node:fs";
import { isLarge } from "../generated.js";
import { Isolate, type Reply } from "../isolate.js";
import { compareAnswers, type Entry } from "../judge/compare.js";
import type { Verdict } from "../judge/judge.js";
import type { Reference } from "../references.js";
import type { Report } from "../report.js";
import { type Answer, NOT_TAKEN } from "../solvers/solver.js";
import type { Timed } from "../timing.js";
import { type BenchOptions, deadline, isPeer, US } from "./suite.js";

export interface Outcome extends Entry {
  seconds?: number;
  iterations?: number;
}

export interface Contestant {
  name: string;
  timeLimit: number;
  isolate: Isolate;
  /** One for each file. */
  outcomes: Outcome[];
}

/** The largest problems that `--quick` takes. */
export interface QuickSize {
  fileBytes: number;
  /** A short file can describe a huge semidefinite matrix. */
  coneEntries?: number;
}

export const SKIPPED = "skipped";
const OUT_OF_TIME = ["time-limit", "overrun", "late"];
/** For loading a solver, reading a file or judging an answer. */
const CHORE_SECONDS = 120;

const REGISTRY = new URL("../solvers/registry.js", import.meta.url).href;
const PROBLEM_FILE = new URL("../problem-file.js", import.meta.url).href;
const JUDGE = new URL("../judge/judge.js", import.meta.url).href;

function load(isolate: Isolate, { path }: Reference): Promise<Reply<number>> {
  return isolate.call({ module: PROBLEM_FILE, name: "load", args: [path] }, CHORE_SECONDS);
}

export function isSolved({ grade }: Verdict): boolean {
  return grade === "solved" || grade === "disputed";
}

export function solvedTimes({ outcomes }: Pick<Contestant, "outcomes">): (number | undefined)[] {
  return outcomes.map((outcome) => (isSolved(outcome) ? outcome.seconds : undefined));
}

export class Contest {
  readonly field: Contestant[] = [];
  private readonly judge = new Isolate();
  private readonly allowed: number;

  constructor(private readonly options: BenchOptions) {
    this.allowed = 100 * (options.tolerance ?? 1e-8);
  }

  /** A peer that cannot be loaded is left out, unless it was asked for by name. */
  async enter(name: string, timeLimit: number, report: Report): Promise<void> {
    const isolate = new Isolate();
    const call = { module: REGISTRY, name: "describeSolver", args: [name] };
    const reply = await isolate.call<string | undefined>(call, CHORE_SECONDS);
    if ("value" in reply) {
      this.field.push({ name, timeLimit, isolate, outcomes: [] });
      report.paragraph(`${name}: ${reply.value ? `${reply.value}; ` : ""}time limit ${timeLimit} s.`);
      return;
    }
    const reason = reply.reason.replace(/^Error: /, "");
    if (name === US || this.options.solversNamed) throw new Error(`${name} is missing: ${reason}`);
    report.paragraph(`**${name} is missing** and takes no part: ${reason}.`);
  }

  /** A file that cannot be read counts as small, so that it shows as a miss. */
  async isSmall(file: Reference, { fileBytes, coneEntries }: QuickSize): Promise<boolean> {
    if (isLarge(file.path) || (statSync(file.path, { throwIfNoEntry: false })?.size ?? 0) > fileBytes) return false;
    if (coneEntries === undefined) return true;
    const reply = await load(this.judge, file);
    return "failure" in reply || reply.value <= coneEntries;
  }

  /** Adds an outcome to each contestant. */
  async run(file: Reference): Promise<void> {
    const pacemaker = this.options.skipSlow ? this.field.find(isPeer) : undefined;
    const lead = pacemaker && (await this.attempt(pacemaker, file));
    const skip = pacemaker && lead && OUT_OF_TIME.includes(withinLimit(lead, pacemaker).status);
    const outcomes: Outcome[] = [];
    for (const contestant of this.field) {
      if (lead && contestant === pacemaker) outcomes.push(lead);
      else if (skip) outcomes.push({ solver: contestant.name, grade: "missed", status: SKIPPED });
      else outcomes.push(await this.attempt(contestant, file));
    }
    const compared = compareAnswers([...outcomes, ...(await this.secondOpinions(outcomes, file))], file, this.allowed);
    for (const [k, contestant] of this.field.entries()) contestant.outcomes.push(withinLimit(compared[k], contestant));
  }

  /**
   * Where our feasible point misses the reference, the peers' own default accuracy may be too coarse to tell who is
   * right.
   */
  private async secondOpinions(outcomes: Outcome[], file: Reference): Promise<Outcome[]> {
    const ours = compareAnswers(outcomes, file, this.allowed).find(({ solver }) => solver === US);
    const opinions: Outcome[] = [];
    if (ours?.grade !== "wrong" || ours.objective === undefined) return opinions;
    for (const peer of this.field) if (isPeer(peer)) opinions.push(await this.attempt(peer, file, 1e-5 * this.allowed));
    return opinions;
  }

  close(): void {
    this.judge.close();
    for (const { isolate } of this.field) isolate.close();
  }

  private async attempt(
    { name, timeLimit, isolate }: Contestant,
    file: Reference,
    tolerance = this.options.tolerance,
  ): Promise<Outcome> {
    const miss = (status: string, remark?: string): Outcome => ({ solver: name, grade: "missed", status, remark });
    const read = await load(isolate, file);
    if ("failure" in read) return miss("unread", read.reason);

    const { method, repeats } = this.options;
    const solving = {
      module: REGISTRY,
      name: "timeSolver",
      args: [name, file.path, { timeLimit, tolerance, method }, repeats],
    };
    const reply = await isolate.call<Timed<Answer>>(solving, deadline({ timeLimit, repeats }));
    if ("failure" in reply) return miss(reply.failure, reply.reason);
    const { value: answer, seconds } = reply.value;
    if (answer.status === NOT_TAKEN) return miss(NOT_TAKEN);

    const judging = { module: JUDGE, name: "judgeFile", args: [file, answer, this.allowed] };
    const verdict = await this.judge.call<Verdict>(judging, CHORE_SECONDS);
    if ("failure" in verdict) return miss("unjudged", verdict.reason);
    return { ...verdict.value, solver: name, status: answer.status, seconds, iterations: answer.iterations };
  }
}

function withinLimit(outcome: Outcome, { timeLimit }: Contestant): Outcome {
  const late = isSolved(outcome) && (outcome.seconds ?? 0) > timeLimit;
  return late ? { ...outcome, grade: "missed", status: "late" } : outcome;
}
