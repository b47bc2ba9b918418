import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { milliseconds } from "../report.js";
import { type Suite, US } from "./suite.js";

const TEXT = "Maximize\n 3 x + 5 y\nSubject To\n x <= 4\n 2 y <= 12\n 3 x + 2 y <= 18\nEnd\n";
const RUNS = 9;

/** Each loads its library and finds the optimum of `text`. */
const PROGRAMS: Record<string, string> = {
  opt: 'const { readProblem, solve } = await import("@opt/all"); const value = solve(readProblem(text)).objective;',
  highs: 'const highs = await (await import("highs")).default(); const value = highs.solve(text).ObjectiveValue;',
};

/** In a new process, whose own start is not counted. */
function timeStart(name: string): number {
  const program = `const text = ${JSON.stringify(TEXT)}; const start = performance.now(); ${PROGRAMS[name]}
    if (value !== 36) throw new Error("wrong optimum"); console.log((performance.now() - start) / 1000);`;
  const cwd = fileURLToPath(new URL(".", import.meta.url));
  const output = execFileSync(process.execPath, ["--input-type=module", "--eval", program], { cwd, encoding: "utf8" });
  return Number(output.trim().split("\n").at(-1));
}

export const startupSuite: Suite = {
  solvers: Object.keys(PROGRAMS),
  async run({ solvers }, report) {
    const runs = Array.from({ length: RUNS }, () => solvers.map(timeStart));
    const medians = solvers.map((_, k) => runs.map((times) => times[k]).sort((a, b) => a - b)[RUNS >> 1]);
    report.table(["Import and a first solve", `Median of ${RUNS}, ms`, `Ratio of ${US} to it`]);
    for (const [k, name] of solvers.entries()) {
      report.row([name, milliseconds(medians[k]), (medians[solvers.indexOf(US)] / medians[k]).toFixed(2)]);
    }
    return [];
  },
};
