import { Isolate } from "../../isolate.js";
import { chooseFiles } from "../../references.js";
import { errorFigure, milliseconds } from "../../report.js";
import { deadline, type Suite, US } from "../suite.js";
import type { ScaleRun } from "./scale-run.js";

const RUN = new URL("./scale-run.js", import.meta.url).href;
const SIZES = [1, 2, 5, 10].map((millions) => ({ name: `${millions}m`, nonzeros: 1e6 * millions }));
const MOST_BYTES = 2 ** 30;
/** How much dearer a nonzero may be, in time or in memory, than at the smallest size. */
const LINEAR_WITHIN = 1.5;

export const scaleSuite: Suite = {
  solvers: [US],
  defaults: { timeLimit: 600 },
  async run(options, report) {
    const { method = "pdhg", tolerance = 1e-4, timeLimit, quick } = options;
    report.paragraph(`${US} runs the method ${method}, at tolerance ${tolerance} and with ${timeLimit} s.`);
    const perNonzero = ["ns an iteration and nonzero", "Bytes a nonzero"];
    report.table(["Nonzeros", "Status", "Error", "Iterations", "s", "ms an iteration", "Peak MiB", ...perNonzero]);
    const faults: string[] = [];
    let smallest: { time: number; memory: number } | undefined;
    for (const { name, nonzeros } of chooseFiles(SIZES, options, "pdhg-scale").slice(0, quick ? 1 : undefined)) {
      const isolate = new Isolate();
      const call = { module: RUN, name: "solveSparseLp", args: [nonzeros, { method, tolerance, timeLimit }] };
      const reply = await isolate.call<ScaleRun>(call, deadline(options));
      isolate.close();
      if ("failure" in reply) {
        report.row([name, `*${reply.failure}*`]);
        faults.push(`${name}: ${reply.reason}`);
        continue;
      }
      const { grade, status, error, iterations, seconds, secondsPerIteration, peakBytes } = reply.value;
      const cost = { time: (1e9 * secondsPerIteration) / nonzeros, memory: peakBytes / nonzeros };
      smallest ??= cost;
      const mebibytes = Math.round(peakBytes / 2 ** 20);
      const figures = [seconds.toFixed(1), milliseconds(secondsPerIteration), mebibytes, cost.time.toFixed(2)];
      report.row([name, status, errorFigure(error), iterations, ...figures, cost.memory.toFixed(0)]);
      if (grade !== "solved") faults.push(`${name}: ${grade} (${status})`);
      if (peakBytes >= MOST_BYTES) faults.push(`${name} takes ${mebibytes} MiB`);
      for (const kind of ["time", "memory"] as const) {
        const growth = cost[kind] / smallest[kind];
        if (!(growth <= LINEAR_WITHIN)) faults.push(`${name} takes ${growth.toFixed(1)} times the ${kind} a nonzero`);
      }
    }
    return faults;
  },
};
