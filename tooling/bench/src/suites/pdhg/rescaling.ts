// The experiments of Xiong and Freund. Effort is counted and not timed, so the tables repeat exactly.
import { statSync } from "node:fs";
import { type PdhgOptions, solvePdhg } from "@opt/pdhg";
import { thinLevelSetLp } from "@opt/problems";
import { Isolate } from "../../isolate.js";
import { readReferences } from "../../references.js";
import type { Report } from "../../report.js";
import { type BenchOptions, deadline, type Suite, US } from "../suite.js";
import { type Effort, LADDER } from "./effort.js";

const EFFORT = new URL("./effort.js", import.meta.url).href;
const QUICK_BYTES = 20_000;
const WANTED_GAIN = 100;

const PLAIN: PdhgOptions = {
  method: "rpdhg",
  stepRule: "theory",
  rescaling: "none",
  restartFrom: "average",
  checkEvery: 1,
  presolve: false,
};
const RESCALED: PdhgOptions = {
  ...PLAIN,
  completePreconditioner: true,
  stepRule: "constant",
  stepShare: 0.8,
  primalWeight: 1,
};
const CENTRAL_ERRORS = [0.5, 1e-2, 1e-4];

/** The target is for the last line and the last central error. */
function thinLevelSets({ tolerance, timeLimit }: BenchOptions, report: Report): string[] {
  report.paragraph("Iterations on Pν, those on the central path included.");
  report.table([
    "ν",
    "No rescaling",
    ...CENTRAL_ERRORS.map((error) => `Hessian at error ${error}`),
    "Gain of the last",
  ]);
  const variants = [PLAIN, ...CENTRAL_ERRORS.map((centralError) => ({ ...RESCALED, centralError }))];
  const gains = [0, 1e-2, 1e-4].map((nu) => {
    const results = variants.map((variant) => solvePdhg(thinLevelSetLp(nu), { ...variant, tolerance, timeLimit }));
    const counts = results.map(({ status, iterations }) => (status === "optimal" ? iterations : Number.NaN));
    const gain = counts[0] / counts[counts.length - 1];
    report.row([
      nu,
      ...counts.map((count, k) => (Number.isNaN(count) ? `*${results[k].status}*` : count)),
      gain.toFixed(0),
    ]);
    return gain;
  });
  const gain = gains[gains.length - 1];
  return gain >= WANTED_GAIN ? [] : [`Pν: the gain is ${gain.toFixed(0)}, and the target ${WANTED_GAIN}`];
}

function heading(scheme: string): string {
  return { [US]: "rpdhg-ahr", pipm: "pipm, factorisations" }[scheme] ?? scheme;
}

function cell({ grade, status, count }: Effort): string | number {
  return grade === "solved" ? count : grade === "wrong" ? `**wrong: ${status}**` : `*${status}*`;
}

/** The geometric mean of the ratios of products, on the files that both solve and presolve does not. */
function productRatio(efforts: Effort[], baseline: Effort[]): string {
  const iterated = ({ grade, count }: Effort): boolean => grade === "solved" && count > 0;
  const logs = efforts.flatMap((effort, k) =>
    iterated(effort) && iterated(baseline[k]) ? Math.log(effort.count / baseline[k].count) : [],
  );
  if (logs.length === 0) return "no file in common";
  return `${Math.exp(logs.reduce((sum, log) => sum + log) / logs.length).toFixed(2)} on ${logs.length} files`;
}

async function products(options: BenchOptions, report: Report): Promise<string[]> {
  const { solvers, tolerance, timeLimit, iterations, quick } = options;
  const files = readReferences(["miplib3", "netlib"], options).filter(
    ({ path }) => !quick || statSync(path).size <= QUICK_BYTES,
  );
  report.paragraph(`Products to reach ${tolerance}, within ${iterations} iterations and ${timeLimit} s.`);
  report.table(["File", ...solvers.map(heading)]);
  const columns = solvers.map((): Effort[] => []);
  const faults: string[] = [];
  const isolate = new Isolate();
  for (const [k, file] of files.entries()) {
    for (const [s, scheme] of solvers.entries()) {
      const args = [scheme, file, { tolerance, timeLimit, maxIterations: iterations }];
      const seconds = deadline(options) * (scheme === "rpdhg-ideal" ? LADDER.length : 1);
      const reply = await isolate.call<Effort>({ module: EFFORT, name: "measureEffort", args }, seconds);
      columns[s].push("value" in reply ? reply.value : { grade: "missed", status: reply.failure, count: 0 });
      const { grade, status } = columns[s][k];
      if (scheme === "pipm" || (grade !== "wrong" && status !== "crash")) continue;
      faults.push(`${file.name}: ${heading(scheme)}: ${"reason" in reply ? reply.reason : `wrong (${status})`}`);
    }
    report.row([file.name, ...columns.map((column) => cell(column[k]))]);
  }
  isolate.close();

  const ruiz = columns[solvers.indexOf("rpdhg")];
  report.table(["Method", "Solved", "Wrong claims", "Products over those of rpdhg"]);
  for (const [s, scheme] of solvers.entries()) {
    const [solved, wrong] = ["solved", "wrong"].map((word) => columns[s].filter(({ grade }) => grade === word).length);
    const ratio = ruiz && scheme !== "rpdhg" && scheme !== "pipm" ? productRatio(columns[s], ruiz) : "";
    report.row([heading(scheme), `${solved} of ${files.length}`, wrong, ratio]);
  }
  return faults;
}

export const rescalingSuite: Suite = {
  solvers: [US, "rpdhg", "rpdhg-ideal", "pipm"],
  defaults: { tolerance: 1e-8 },
  async run(options, report) {
    return [...thinLevelSets(options, report), ...(await products(options, report))];
  },
};
