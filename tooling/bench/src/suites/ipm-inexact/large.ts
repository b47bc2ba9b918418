import { Isolate } from "../../isolate.js";
import { chooseFiles } from "../../references.js";
import type { Report } from "../../report.js";
import { type BenchOptions, deadline, type Suite, US } from "../suite.js";
import type { Instance, MethodName, Outcome } from "./run.js";

const module = new URL("./run.js", import.meta.url).href;
const HEADINGS = ["Instance", "Method", "Status", "Objective", "Iterations", "Inner steps", "CPU s", "Peak MiB"];

/** Solves in a process of its own, and reports the row. */
async function measure(
  name: string,
  instance: Instance,
  method: MethodName,
  options: BenchOptions,
  report: Report,
): Promise<Outcome | undefined> {
  const isolate = new Isolate();
  const call = { module, name: "solveInstance", args: [instance, method, options.timeLimit] };
  const reply = await isolate.call<Outcome>(call, deadline(options));
  isolate.close();
  if ("failure" in reply) {
    report.row([name, method, `*${reply.reason}*`]);
    return undefined;
  }
  const { solved, status, objective, iterations, innerIterations = "", seconds, peakBytes } = reply.value;
  const figures = [iterations, innerIterations, seconds.toFixed(1), Math.round(peakBytes / 2 ** 20)];
  report.row([name, method, status, solved ? objective.toPrecision(8) : "", ...figures]);
  return reply.value;
}

const sized = (options: BenchOptions, ...sizes: number[]): { name: string; size: number }[] =>
  chooseFiles(
    sizes.map((size) => ({ name: String(size), size })),
    options,
    "this suite",
  ).slice(0, options.quick ? 1 : undefined);

/** Random minimum-cost flows. At the largest, the inexact method must need less time and memory than `ipm`. */
export const networkSuite: Suite = {
  solvers: [US],
  defaults: { timeLimit: 600 },
  async run(options, report) {
    report.table(HEADINGS);
    const faults: string[] = [];
    for (const { size: nodes } of sized(options, 1250, 5000, 20_000)) {
      const name = `${nodes} nodes`;
      const ours = await measure(name, { nodes }, "ipm-inexact", options, report);
      const plain = await measure(name, { nodes }, "ipm", options, report);
      if (!ours?.solved) faults.push(`${name}: not solved`);
      else if (nodes === 20_000 && plain && (ours.seconds > plain.seconds || ours.peakBytes > plain.peakBytes))
        faults.push(`${name}: ipm needs less time or memory`);
    }
    return faults;
  },
};

/** Factor-model portfolios. The memory for each asset may not grow with their number. */
export const portfolioSuite: Suite = {
  solvers: [US],
  defaults: { timeLimit: 600 },
  async run(options, report) {
    report.table(HEADINGS);
    const faults: string[] = [];
    let first: number | undefined;
    for (const { size: assets } of sized(options, 12_500, 25_000, 50_000)) {
      const outcome = await measure(`${assets} assets`, { assets }, "ipm-inexact", options, report);
      const each = (outcome?.peakBytes ?? Number.NaN) / assets;
      first ??= each;
      if (!outcome?.solved || each > 1.25 * first) faults.push(`${assets} assets: not solved in linear memory`);
    }
    return faults;
  },
};
