import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { Isolate } from "../../isolate.js";
import { judge, type Verdict } from "../../judge/judge.js";
import { problemAt } from "../../problem-file.js";
import { chooseFiles, interpret, type Reference } from "../../references.js";
import { milliseconds, ratioFigure } from "../../report.js";
import type { Answer } from "../../solvers/solver.js";
import type { Timed } from "../../timing.js";
import { type BenchOptions, type Suite, US } from "../suite.js";
import { CONTESTANTS } from "./contestants.js";

const FOLDER = "miplib3";
const ALLOWED = 1e-6;
/** HiGHS and GLPK take a value this near an integer for one. */
const INTEGRALITY = 1e-5;
const WANTED_SHARE = 0.8;
const TO_BEAT = ["glpk.js", "yalps", "javascript-lp-solver"];
/** Beyond the time limit, for starting, reading and repeating. */
const GRACE_SECONDS = 2;
const MODULE = new URL("./contestants.js", import.meta.url).href;

interface Outcome {
  grade: Verdict["grade"];
  /** If solved. */
  seconds?: number;
  cell: string;
  nodes?: number;
}

/** The catalogue's optima are cut off, and not rounded, so they stand for a whole unit of their last digit. */
function readOptima(options: BenchOptions): Reference[] {
  const { data } = options;
  if (!data) throw new Error("this suite reads files: name their folder with --data DIR or OPT_DATA");
  const text = readFileSync(join(data, FOLDER, "reference.csv"));
  const files = parse<Record<string, string>>(text, { columns: true }).map(({ name, file, integer_objective }) => ({
    name,
    path: join(data, FOLDER, file),
    ...interpret({ status: "optimal", objective: integer_objective }, 1),
  }));
  return chooseFiles(files, options, FOLDER);
}

async function attempt(name: string, isolate: Isolate, file: Reference, options: BenchOptions): Promise<Outcome> {
  const { repeats, timeLimits } = options;
  const limit = timeLimits[name] ?? options.timeLimit;
  const call = { module: MODULE, name: "timeContestant", args: [name, file.path, limit, repeats] };
  const reply = await isolate.call<Timed<Answer>>(call, Math.max(limit, repeats) + GRACE_SECONDS);
  if ("failure" in reply) return { grade: "missed", cell: `*${reply.failure}*` };
  const { value: answer, seconds } = reply.value;
  const problem = problemAt(file.path);
  const isWhole = answer.x.every(
    (value, j) => !problem.integer?.[j] || Math.abs(value - Math.round(value)) <= INTEGRALITY,
  );
  const { grade } = judge(problem, answer, file, ALLOWED);
  const nodes = answer.iterations;
  if (grade === "missed") return { grade, nodes, cell: `*${answer.status}*` };
  if (grade === "wrong" || !isWhole) return { grade: "wrong", nodes, cell: `**wrong: ${answer.status}**` };
  return seconds > limit
    ? { grade: "missed", nodes, cell: "*late*" }
    : { grade, seconds, nodes, cell: milliseconds(seconds) };
}

export const mipSuite: Suite = {
  solvers: Object.keys(CONTESTANTS),
  defaults: { timeLimit: 60 },
  async run(options, report) {
    const files = readOptima(options);
    const field = options.solvers.map((name) => ({ name, isolate: new Isolate(), outcomes: [] as Outcome[] }));
    const us = field.find(({ name }) => name === US);
    report.paragraph(`Milliseconds to a proved optimum, within ${options.timeLimit} s.`);
    report.table(["File", ...options.solvers, `Nodes of ${US}`]);
    try {
      for (const [k, file] of files.entries()) {
        for (const { name, isolate, outcomes } of field) outcomes.push(await attempt(name, isolate, file, options));
        report.row([file.name, ...field.map(({ outcomes }) => outcomes[k].cell), us?.outcomes[k].nodes ?? ""]);
      }
    } finally {
      for (const { isolate } of field) isolate.close();
    }
    const times = (outcomes: Outcome[]): (number | undefined)[] => outcomes.map(({ seconds }) => seconds);
    const count = (outcomes: Outcome[], wanted: string): number =>
      outcomes.filter(({ grade }) => grade === wanted).length;
    report.table(["Solver", "Solved", "Wrong claims", `Ratio of ${US} to it`]);
    for (const { name, outcomes } of field) {
      const ratio = us && name !== US ? ratioFigure(times(us.outcomes), times(outcomes)) : "";
      report.row([name, `${count(outcomes, "solved")} of ${files.length}`, count(outcomes, "wrong"), ratio]);
    }
    if (!us) return [];
    const solved = count(us.outcomes, "solved");
    const unbeaten = field.filter(
      ({ name, outcomes }) => TO_BEAT.includes(name) && count(outcomes, "solved") >= solved,
    );
    return [
      ...files.flatMap(({ name }, k) => (us.outcomes[k].grade === "wrong" ? `${name}: wrong` : [])),
      ...(solved < WANTED_SHARE * files.length ? [`${US} solves only ${solved} of ${files.length}`] : []),
      ...unbeaten.map(({ name }) => `${name} solves as many files`),
    ];
  },
};
