import type { AdaptiveOptions } from "@opt/ipm";
import { Isolate } from "../../isolate.js";
import { chooseFiles, readReferences } from "../../references.js";
import { milliseconds, ratioFigure } from "../../report.js";
import { type BenchOptions, deadline, type Suite, US } from "../suite.js";
import type { Effort, Instance } from "./run.js";

const RUN = new URL("./run.js", import.meta.url).href;

interface Contestant {
  name: string;
  options: AdaptiveOptions;
  /** The share of the instances that it must solve. */
  share?: number;
}

const IPM: Contestant = { name: "ipm", options: {} };
const ADAPTIVE: Contestant = { name: "ipm-adaptive", options: { method: "ipm-adaptive" }, share: 0.95 };
const ENDGAME: Contestant = { name: "ipm-endgame", options: { method: "ipm-endgame" }, share: 0.95 };
const BARRIER: Contestant = { name: "ipm-barrier", options: { method: "ipm-barrier" } };

const PAPERS_FILES = ["pilot", "pilot87", "dfl001", "maros-r7", "d6cube", "cre-b", "pds-06", "pds-10", "ken-11"];
/** In thousands of nodes and arcs: the papers' sizes, and two whose factors are dearer. */
const NETWORKS = [
  [1, 2],
  [1, 4],
  [1, 8],
  [1, 16],
  [4, 8],
  [4, 16],
  [8, 32],
  [10, 60],
].map(
  ([nodes, arcs]): Instance => ({
    name: `net-${nodes}k-${arcs}k`,
    path: "",
    status: "optimal",
    objective: Number.NaN,
    network: [1000 * nodes, 1000 * arcs],
  }),
);

/** The papers' instances, or any of netlib and large-lp that `--files` names. */
function papersInstances(options: BenchOptions): Instance[] {
  const all = readReferences(["netlib", "large-lp"], { ...options, files: undefined, except: undefined });
  const files = options.files ? all : PAPERS_FILES.flatMap((name) => all.filter((file) => file.name === name));
  return chooseFiles([...files, ...NETWORKS.slice(0, options.quick ? 4 : undefined)], options, "ipm-adaptive");
}

function cellsOf(effort: Effort | undefined): (string | number)[] {
  if (!effort) return ["*failed*", ""];
  const { iterations, factorizations, cgSteps, grade, status, seconds } = effort;
  return [`${iterations} / ${factorizations} / ${cgSteps}`, grade === "solved" ? milliseconds(seconds) : `*${status}*`];
}

/** The first contestant is the one that the others are compared with. */
function effortSuite(contestants: Contestant[], instancesFor: (options: BenchOptions) => Instance[]): Suite {
  return {
    solvers: [US],
    defaults: { timeLimit: 600 },
    async run(options, report) {
      const { timeLimit, repeats } = options;
      report.paragraph("Iterations / factorisations / steps of conjugate gradients, and processor time on one thread.");
      report.table(["Instance", ...contestants.flatMap(({ name }) => [name, "ms"])]);
      const faults: string[] = [];
      const times = contestants.map((): (number | undefined)[] => []);
      const isolate = new Isolate();
      for (const instance of instancesFor(options)) {
        const efforts: (Effort | undefined)[] = [];
        for (const [k, contestant] of contestants.entries()) {
          const args = [instance, { ...contestant.options, timeLimit, relax: true, threads: 1 }, repeats];
          const reply = await isolate.call<Effort>({ module: RUN, name: "measureEffort", args }, deadline(options));
          const effort = "value" in reply ? reply.value : undefined;
          efforts.push(effort);
          times[k].push(effort?.grade === "solved" ? effort.seconds : undefined);
          if (effort?.grade === "wrong") faults.push(`${contestant.name} is wrong on ${instance.name}`);
        }
        const objectives = efforts.flatMap((effort) => (effort?.grade === "solved" ? [effort.objective] : []));
        const differs = (value: number): boolean => Math.abs(value - objectives[0]) > 2e-6 * (1 + Math.abs(value));
        if (objectives.some(differs)) faults.push(`the methods disagree on ${instance.name}`);
        report.row([instance.name, ...efforts.flatMap(cellsOf)]);
      }
      isolate.close();
      report.table(["Method", "Solved", `Time over ${contestants[0].name}'s`]);
      for (const [k, { name, share = 0 }] of contestants.entries()) {
        const solved = times[k].filter((seconds) => seconds !== undefined).length;
        report.row([name, `${solved} of ${times[k].length}`, ratioFigure(times[k], times[0])]);
        if (solved < share * times[k].length) faults.push(`${name} solves only ${solved} of ${times[k].length}`);
      }
      return faults;
    },
  };
}

export const ADAPTIVE_SUITES: Record<string, Suite> = {
  "ipm-adaptive": effortSuite([IPM, ADAPTIVE, ENDGAME], papersInstances),
  "ipm-adaptive-netlib": effortSuite([IPM, ADAPTIVE, ENDGAME, BARRIER], (options) =>
    readReferences(["netlib"], options),
  ),
};
