import { readFileSync } from "node:fs";
import { readProblem, writeProblem } from "@opt/all";
import { facilityLp, planarFacilities } from "@opt/problems";
import {
  type FacilityOptions,
  facilityLocation,
  facilityRelaxation,
  readFacilities,
  verifyFacilityLocation,
} from "@opt/smoothing";
import { Isolate } from "../isolate.js";
import { readReferences } from "../references.js";
import type { Report } from "../report.js";
import { fastest } from "../timing.js";
import { type BenchOptions, deadline, type Suite, US } from "./suite.js";

const PEER = "highs";
/** A facility opens for √n over one of these. */
const DIVISORS = [10, 100, 1000];
const ALLOWED_STEP_FACTOR = 1.5;
const WANTED_SPEED_UP = 10;
const ALLOWED_MEGABYTES = 600;
const ALLOWED_EXCESS = 0.01;

/** Steps to a 5% gap at n = 500, from Tables 7.3 and 7.5 of Eleutério's thesis. It stops at 100,000. */
const THESIS: [FacilityOptions, number[]][] = [
  [{ method: "excessive-gap", prox: "euclidean" }, [42, 29, 4]],
  [{ method: "excessive-gap", prox: "entropy" }, [1409, 310, 50]],
  [{ method: "truncated-averaging", prox: "euclidean" }, [1091, 331, 15]],
  [{ method: "truncated-averaging", prox: "entropy" }, [15083, 707, 11]],
  [{ method: "weighted-averaging", prox: "euclidean" }, [5769, Infinity, Infinity]],
  [{ method: "weighted-averaging", prox: "entropy" }, [4308, 399, 363]],
  [{ method: "simple-averaging", prox: "euclidean" }, [7463, Infinity, Infinity]],
  [{ method: "simple-averaging", prox: "entropy" }, [78063, 65516, 97042]],
];
/** Runs that took the thesis more steps than this are left out, as they take minutes. */
const MOST_STEPS = 1500;

interface Outcome {
  status: string;
  objective: number;
  lowerBound: number;
  iterations: number;
  /** Of processor time. */
  seconds: number;
  /** The peak of the whole process. */
  megabytes: number;
}

function measure<T>(work: () => T): T & Pick<Outcome, "seconds" | "megabytes"> {
  const before = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(before);
  return { ...result, seconds: (user + system) / 1e6, megabytes: (1024 * process.resourceUsage().maxRSS) / 1e6 };
}

const percent = (ratio: number): string => `${(100 * ratio).toFixed(2)}%`;

/** Runs in an `Isolate`. A small solve comes first, to compile the code. */
export async function solvePlanar(
  contestant: string,
  n: number,
  divisor: number,
  { timeLimit, repeats }: BenchOptions,
): Promise<Outcome> {
  const prepare = async (size: number): Promise<() => Omit<Outcome, "seconds" | "megabytes">> => {
    const problem = planarFacilities(size, divisor);
    if (contestant !== PEER)
      return () => (contestant === "plan" ? facilityLocation : facilityRelaxation)(problem, { timeLimit });
    const solver = (await import("../solvers/highs.js")).highsSolver("choose");
    const lp = readProblem(writeProblem(facilityLp(problem), "json"));
    return () => {
      const { value } = solver(lp, { timeLimit }, "") as Awaited<ReturnType<typeof solver>>;
      return { ...value, lowerBound: value.objective };
    };
  };
  (await prepare(100))();
  const solve = await prepare(n);
  const { value } = await fastest(n > 500 ? 1 : repeats, () => {
    const outcome = measure(solve);
    return { value: outcome, seconds: outcome.seconds };
  });
  const { status, objective, lowerBound, iterations, seconds, megabytes } = value;
  return { status, objective, lowerBound, iterations, seconds, megabytes };
}

async function isolated(contestant: string, n: number, divisor: number, options: BenchOptions): Promise<Outcome> {
  const isolate = new Isolate();
  const call = { module: import.meta.url, name: "solvePlanar", args: [contestant, n, divisor, options] };
  const reply = await isolate.call<Outcome>(call, deadline(options) + 30);
  isolate.close();
  if ("failure" in reply) throw new Error(`${contestant} at n = ${n}: ${reply.reason}`);
  return reply.value;
}

function stepCounts({ quick }: BenchOptions, report: Report): string[] {
  const faults: string[] = [];
  const problems = DIVISORS.map((divisor) => planarFacilities(500, divisor));
  report.table(["Steps to 5%, n = 500", ...DIVISORS.flatMap((divisor) => [`√n/${divisor}`, "Thesis"])]);
  for (const [v, [variant, published]] of THESIS.slice(0, quick ? 1 : undefined).entries()) {
    const cells = problems.flatMap((problem, k) => {
      if (published[k] > MOST_STEPS) return ["–", published[k] < Infinity ? published[k] : "over 100000"];
      const { status, iterations } = facilityRelaxation(problem, {
        ...variant,
        gap: 0.05,
        maxIterations: 2 * MOST_STEPS,
      });
      if (v === 0 && iterations > ALLOWED_STEP_FACTOR * published[k])
        faults.push(`√n/${DIVISORS[k]} takes ${iterations} steps`);
      return [status === "optimal" ? iterations : `over ${iterations}`, published[k]];
    });
    report.row([`${variant.method}, ${variant.prox}`, ...cells]);
  }
  return faults;
}

/** The plan and its bound bracket the LP too, so the target is held against them. */
async function race(options: BenchOptions, report: Report): Promise<string[]> {
  const faults: string[] = [];
  report.table([
    "1% gap, n = 500",
    "Steps",
    "Relaxation, s",
    "Plan, s",
    `${PEER}, s`,
    "Speed-ups",
    "LP optimum",
    "Our bracket",
  ]);
  for (const divisor of DIVISORS) {
    const ours = await isolated("relaxation", 500, divisor, options);
    const plan = await isolated("plan", 500, divisor, options);
    const peer = await isolated(PEER, 500, divisor, options);
    const speedUps = [ours, plan].map(({ seconds }) => peer.seconds / seconds);
    const times = [ours, plan, peer].map(({ seconds }) => seconds.toFixed(2));
    const optimum = peer.status === "optimal" ? peer.objective.toFixed(1) : peer.status;
    const bracket = `${ours.lowerBound.toFixed(1)} to ${ours.objective.toFixed(1)}`;
    report.row([
      `√n/${divisor}`,
      ours.iterations,
      ...times,
      speedUps.map((ratio) => ratio.toFixed(1)).join(", "),
      optimum,
      bracket,
    ]);
    if (plan.status !== "optimal" || speedUps[1] < WANTED_SPEED_UP)
      faults.push(`the plan at √n/${divisor} is not ${WANTED_SPEED_UP} times as fast`);
    if (peer.objective < ours.lowerBound || peer.objective > ours.objective)
      faults.push(`√n/${divisor} is outside its bracket`);
  }
  return faults;
}

async function scale(options: BenchOptions, report: Report): Promise<string[]> {
  const faults: string[] = [];
  report.table(["1% gap, n = 3000", "Answer", "Status", "Steps", "s", "Peak MB"]);
  for (const divisor of DIVISORS) {
    for (const contestant of ["relaxation", "plan"]) {
      const { status, iterations, seconds, megabytes } = await isolated(contestant, 3000, divisor, options);
      report.row([`√n/${divisor}`, contestant, status, iterations, seconds.toFixed(1), megabytes.toFixed(0)]);
      if (status.endsWith("limit") || megabytes > ALLOWED_MEGABYTES) {
        faults.push(`the ${contestant} at n = 3000 and √n/${divisor} is ${status} with ${megabytes.toFixed(0)} MB`);
      }
    }
  }
  return faults;
}

function publicFiles(options: BenchOptions, report: Report): string[] {
  const faults: string[] = [];
  report.table(["File", "Size", "Status", "Steps", "s", "Plan", "Above the optimum", "Bound", "Gap"]);
  for (const { name, path, objective: optimum, range } of readReferences(["ufl"], options, 1)) {
    const problem = readFacilities(readFileSync(path));
    const result = measure(() => facilityLocation(problem, { timeLimit: options.timeLimit }));
    const { status, iterations, seconds, objective, lowerBound, gap } = result;
    const size = `${problem.openingCosts.length} × ${result.prices.length}`;
    const excess = range ? percent(Math.max(0, objective / optimum - 1)) : "–";
    report.row([
      name,
      size,
      status,
      iterations,
      seconds.toFixed(2),
      objective.toFixed(3),
      excess,
      lowerBound.toFixed(3),
      percent(gap),
    ]);
    if (!verifyFacilityLocation(problem, result).ok) faults.push(`${name} does not verify`);
    if (range && lowerBound > range[1]) faults.push(`${name} has a bound above its optimum`);
    if (objective > (1 + ALLOWED_EXCESS) * optimum) faults.push(`${name} has a plan ${excess} above its optimum`);
  }
  return faults;
}

/** `--files` runs only those files. `--quick` omits the slower methods and the timings, and `--skip-slow` n = 3000. */
export const facilitySuite: Suite = {
  solvers: [US, PEER],
  defaults: { timeLimit: 600 },
  async run(options, report) {
    const faults = options.data ? publicFiles(options, report) : [];
    if (options.files) return faults;
    faults.push(...stepCounts(options, report));
    if (options.quick) return faults;
    if (options.solvers.includes(PEER)) faults.push(...(await race(options, report)));
    if (!options.skipSlow) faults.push(...(await scale(options, report)));
    return faults;
  },
};
