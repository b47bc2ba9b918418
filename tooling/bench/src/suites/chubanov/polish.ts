import { join } from "node:path";
import { solveIpm, verify } from "@opt/all";
import { dimacsErrors, polish } from "@opt/chubanov";
import { problemAt } from "../../problem-file.js";
import { type Suite, US } from "../suite.js";
import { cpuTimed, worstError } from "./measure.js";

const TARGET = 1e-12;
const WELL_POSED = ["control1", "control2", "control3", "truss1", "truss2", "truss3", "truss4", "theta1", "mcp100"];
/** These have no target: the primal or the dual has no interior point, or nearly none. */
const ILL_POSED = ["hinf1", "hinf2", "hinf5", "qap5"];

export const polishSuite: Suite = {
  solvers: [US],
  defaults: { timeLimit: 120 },
  async run({ data, files, timeLimit }, report) {
    if (data === undefined) return ["this suite needs --data"];
    const faults: string[] = [];
    report.table([
      "File",
      "Worst before",
      "Worst after",
      "err1",
      "err2",
      "err3",
      "err4",
      "err5",
      "err6",
      "Rounds",
      "CPU s",
    ]);
    for (const name of files ?? [...WELL_POSED, ...ILL_POSED]) {
      const problem = problemAt(join(data, "sdplib", `${name}.dat-s.gz`));
      const given = solveIpm(problem);
      const { value: result, seconds } = cpuTimed(() => polish(problem, given, { timeLimit }));
      const [before, after] = [dimacsErrors(problem, given), result.dimacsErrors].map(worstError);
      const errors = [before, after, ...result.dimacsErrors].map((error) => (error === 0 ? 0 : error.toExponential(1)));
      report.row([name, ...errors, result.iterations - given.iterations, seconds.toFixed(1)]);
      if (after > (WELL_POSED.includes(name) ? TARGET : before)) faults.push(`${name} ends with the error ${after}`);
      if (given.status === "optimal" && !verify(problem, result).ok) faults.push(`${name} fails the check`);
    }
    return faults;
  },
};
