import { type CanonicalProblem, solveIpm, toSparse } from "@opt/all";
import { findInteriorPoint, type InteriorOptions } from "@opt/chubanov";
import { Random, randomWideMatrix } from "@opt/problems";
import { milliseconds, type Report } from "../../report.js";
import { highsSolver } from "../../solvers/highs.js";
import { type BenchOptions, type Suite, US } from "../suite.js";
import { cpuTimed, mean, seeds } from "./measure.js";

const VARIANTS: [string, InteriorOptions][] = [
  ["0.5", { threshold: 0.5 }],
  ["0.1", {}],
  ["Pure", { threshold: 0 }],
];

/** For each variant, Zhang and Roos's mean rounds and steps on the feasible matrices, and then on the others. */
const PAPER = [
  { rows: 5, instances: 100, counts: ["1.90/3.53", "2.47/0.37", "1.18/5.71", "1.96/1.88", "1/8.55", "1/113.92"] },
  { rows: 25, instances: 100, counts: ["2.31/19.18", "6.18/6.00", "1.08/24.14", "2.84/10.06", "1/28.71", "1/81.06"] },
  {
    rows: 125,
    instances: 40,
    counts: ["2.57/72.71", "8.24/24.69", "1.14/88.31", "3.43/44.37", "1/123.69", "1/151.69"],
  },
  { rows: 625, instances: 8, counts: ["1.07/36.65", "9.62/62.82", "1.00/36.02", "3.56/77.07", "1/35.02", "1/135.96"] },
];

/** HiGHS is slow on the largest, so it gets only the first few matrices of each size. */
const RACED = 2;

/** Ax = 0 with x ≥ 1. */
function asProgram(rows: number[][]): CanonicalProblem {
  const A = toSparse(rows);
  const [none, c] = [new Float64Array(A.rows), new Float64Array(A.columns)];
  const [lower, upper] = [c.map(() => 1), c.map(() => Infinity)];
  return { sense: "minimize", c, offset: 0, A, rowLower: none, rowUpper: none, lower, upper };
}

/** The paper's floor on the scales is 1e-6. */
const search = (A: number[][], options: InteriorOptions = {}) =>
  findInteriorPoint(A, { type: "nonnegative", size: 2 * A.length }, { epsilon: 1e-6, ...options });

function counts({ quick }: BenchOptions, report: Report): string[] {
  const faults: string[] = [];
  report.table([
    "Size",
    "Threshold",
    "Agree with ipm",
    "Feasible: rounds/steps",
    "Paper",
    "Infeasible",
    "Paper",
    "CPU ms",
  ]);
  for (const { rows, instances, counts } of PAPER.filter(({ rows }) => !quick || rows < 100)) {
    const matrices = seeds(instances).map((seed) => randomWideMatrix(new Random(seed), rows));
    const truths = matrices.map((A) => solveIpm(asProgram(A)).status);
    for (const [v, [name, options]] of VARIANTS.entries()) {
      const { value: results, seconds } = cpuTimed(() => matrices.map((A) => search(A, options)));
      const agreed = results.filter(({ status }, k) =>
        truths[k] === "optimal"
          ? status === "interior"
          : truths[k] === "infeasible" && /alternative|no-eps/.test(status),
      ).length;
      // The paper does not count the point at which a round starts.
      const effort = (truth: string): string => {
        const chosen = results.filter((_, k) => truths[k] === truth);
        const steps = mean(chosen.map(({ iterations, rounds }) => iterations - rounds));
        return `${mean(chosen.map(({ rounds }) => rounds)).toFixed(2)}/${steps.toFixed(1)}`;
      };
      const cells = [effort("optimal"), counts[2 * v], effort("infeasible"), counts[2 * v + 1]];
      report.row([
        `${rows} × ${2 * rows}`,
        name,
        `${agreed}/${instances}`,
        ...cells,
        milliseconds(seconds / instances),
      ]);
      if (agreed < instances) faults.push(`${rows} rows, threshold ${name}: a verdict differs from ipm's`);
    }
  }
  return faults;
}

function race({ quick, timeLimit }: BenchOptions, report: Report): string[] {
  const faults: string[] = [];
  report.table(["Size", "Seed", "Verdict", "CPU ms", "ipm", "highs, simplex", "highs, ipm", "Speed-up over highs"]);
  for (const { rows } of PAPER.slice(2, quick ? 3 : 4)) {
    for (const seed of seeds(RACED)) {
      const A = randomWideMatrix(new Random(seed), rows);
      const program = asProgram(A);
      const ours = cpuTimed(() => search(A));
      const ipm = cpuTimed(() => solveIpm(program));
      const peers = (["choose", "ipm"] as const).map(
        (name) => cpuTimed(() => highsSolver(name)(program, { timeLimit }, "")).seconds,
      );
      const speedUp = Math.min(...peers) / ours.seconds;
      const times = [ours.seconds, ipm.seconds, ...peers].map(milliseconds);
      report.row([`${rows} × ${2 * rows}`, seed, ours.value.status, ...times, speedUp.toFixed(1)]);
      if (rows === 625 && speedUp <= 1) faults.push(`highs is faster on seed ${seed}`);
    }
  }
  return faults;
}

export const mirrorProxSuite: Suite = {
  solvers: [US, "highs"],
  run: async (options, report) => [
    ...counts(options, report),
    ...(options.solvers.includes("highs") ? race(options, report) : []),
  ],
};
