import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { Rational, readProblem, solveExact } from "@opt/all";
import { parse } from "csv-parse/sync";
import { Isolate } from "../isolate.js";
import { chooseFiles, type Reference, type Row, readReferences } from "../references.js";
import { milliseconds, ratioFigure } from "../report.js";
import { fastest, type Timed, timed } from "../timing.js";
import { type BenchOptions, deadline, type Suite, US } from "./suite.js";

const PEER = "qsopt-ex";
const PEER_SECONDS = 20;
const TARGET_SHARE = 0.9;
/** Koch's values have this many digits, less any trailing zeros. */
const KOCH_DIGITS = 32;

interface Answer {
  status: string;
  /** "p/q". */
  objective?: string;
}

/** Runs in an `Isolate`. The reading is timed too, since the peer's cannot be left out. */
export function timeExact(path: string, timeLimit: number, repeats: number): Promise<Timed<Answer>> {
  const text = gunzipSync(readFileSync(path));
  return fastest(repeats, () => {
    const { value, seconds } = timed(() => solveExact(readProblem(text, { format: "mps" }), { timeLimit }));
    return { value: { status: value.status, objective: value.exact?.objective?.toString() }, seconds };
  });
}

async function timePeer(path: string, timeLimit: number, repeats: number): Promise<Timed<Answer>> {
  const cwd = mkdtempSync(join(tmpdir(), "opt-qsopt-"));
  try {
    writeFileSync(join(cwd, "problem.mps"), gunzipSync(readFileSync(path)));
    return await fastest<Answer>(repeats, () => {
      const limits = { cwd, timeout: 1000 * timeLimit, killSignal: "SIGKILL", stdio: "ignore" } as const;
      const { value: exit, seconds } = timed(() => spawnSync("esolver", ["-O", "answer.sol", "problem.mps"], limits));
      if (exit.status !== 0) return { value: { status: seconds >= timeLimit ? "time-limit" : "failed" }, seconds };
      const answer = readFileSync(join(cwd, "answer.sol"), "utf8");
      const status = /^status = (\w+)/.exec(answer)?.[1].toLowerCase() ?? "failed";
      return { value: { status, objective: /Value = (\S+)/.exec(answer)?.[1] }, seconds };
    });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** Whether the value rounds to the published one. The few that are not Koch's have ten digits. */
function agrees(value: string, { objective, source }: Row): boolean {
  const digits = source?.includes("Koch") ? KOCH_DIGITS : 10;
  const halfUnit = `5e${Math.floor(Math.log10(Math.abs(Number(objective)))) - digits}`;
  return Rational.from(value).subtract(objective).abs().compare(halfUnit) <= 0;
}

function secondsIfRight({ value, seconds }: Timed<Answer>, file: Reference, row: Row | undefined): number | undefined {
  if (value.status !== file.status) return undefined;
  return value.objective === undefined || !row || agrees(value.objective, row) ? seconds : undefined;
}

function filesOf(options: BenchOptions): Reference[] {
  const all = { ...options, files: undefined, except: [] };
  const cplex2 = readReferences(["netlib-infeasible"], all).filter(({ name }) => name === "cplex2");
  return chooseFiles([...readReferences(["netlib"], all), ...cplex2], options, "exact");
}

export const exactSuite: Suite = {
  solvers: [US, PEER],
  defaults: { timeLimit: 60 },
  async run(options, report) {
    const { solvers, timeLimits, repeats, data = "" } = options;
    const files = filesOf(options);
    const rows = parse<Row & { name: string }>(readFileSync(join(data, "netlib", "reference.csv")), { columns: true });
    if (solvers.includes(PEER) && spawnSync("esolver", ["-v"]).error) {
      throw new Error("esolver is not on the PATH: install Debian's qsopt-ex");
    }
    const limitOf = (solver: string): number =>
      timeLimits[solver] ?? (solver === US ? options.timeLimit : PEER_SECONDS);
    const isolate = new Isolate();
    const solve = async (solver: string, path: string): Promise<Timed<Answer>> => {
      const timeLimit = limitOf(solver);
      if (solver === PEER) return timePeer(path, timeLimit, repeats);
      const call = { module: import.meta.url, name: "timeExact", args: [path, timeLimit, repeats] };
      const reply = await isolate.call<Timed<Answer>>(call, deadline({ timeLimit, repeats }));
      return "value" in reply ? reply.value : { value: { status: reply.failure }, seconds: timeLimit };
    };

    const faults: string[] = [];
    const times = new Map(solvers.map((solver) => [solver, [] as (number | undefined)[]]));
    report.table(["File", ...solvers.map((solver) => `${solver}, ms`)]);
    for (const file of files) {
      const cells = [file.name];
      const row = rows.find(({ name }) => name === file.name);
      for (const solver of solvers) {
        const answer = await solve(solver, file.path);
        const seconds = secondsIfRight(answer, file, row);
        const { status } = answer.value;
        const miss = status === file.status ? "another value" : status;
        times.get(solver)?.push(seconds !== undefined && seconds <= limitOf(solver) ? seconds : undefined);
        cells.push(seconds === undefined ? miss : milliseconds(seconds));
        if (solver === US && seconds === undefined && status !== "time-limit") faults.push(`${file.name}: ${miss}`);
      }
      report.row(cells);
    }
    isolate.close();

    for (const [solver, seconds] of times) {
      const solved = seconds.filter((time) => time !== undefined).length;
      report.paragraph(
        `${solver} gives every published digit on ${solved} of ${files.length} files within ${limitOf(solver)} s.`,
      );
      if (solver === US && solved < TARGET_SHARE * files.length) faults.push(`only ${solved} files are solved`);
    }
    const [ours, theirs] = [times.get(US), times.get(PEER)];
    if (ours && theirs) report.paragraph(`Ratio to ${PEER}, with reading: ${ratioFigure(ours, theirs)}.`);
    return faults;
  },
};
