import { LimitError, type Result } from "@opt/all";
import { denseEqualityLp, type EqualityLp, minCostFlow, Random } from "@opt/problems";
import { type ExactOptions, solveCircuitFom, solveExact } from "@opt/tardos";
import { errorFigure, type Report } from "../report.js";
import { type BenchOptions, type Suite, US } from "./suite.js";
import { roundingOracle, selfDual, tauBisection } from "./tardos-baselines.js";

/** A series ends with its first run over this many seconds of processor time. */
const LONG_RUN = 15;
const BASELINE_STEPS = 300_000;

type Solver = (problem: EqualityLp, timeLimit: number) => Result;

const exactly =
  (options: ExactOptions): Solver =>
  (problem, timeLimit) =>
    solveExact(problem, { ...options, timeLimit });

const SOLVERS: Record<string, Solver> = {
  "tardos-dnv": exactly({ method: "tardos-dnv" }),
  "tardos-dnv, strict": exactly({ method: "tardos-dnv", strict: true }),
  "tardos-msd": exactly({ method: "tardos-msd" }),
  "tardos-msd, strict": exactly({ method: "tardos-msd", strict: true }),
  "circuit-fom": (problem, timeLimit) => solveCircuitFom(problem, { timeLimit }),
};

/** Problems by their number of columns. */
const FAMILIES = {
  dense: (columns: number) => denseEqualityLp(new Random(1), Math.round(0.4 * columns), columns),
  flow: (arcs: number) => minCostFlow(new Random(1), Math.round(arcs / 5), arcs),
};

/** The solver, the family, the first size, and the factor from each size to the next. */
const SERIES: [string, keyof typeof FAMILIES, number, number][] = [
  ["tardos-dnv", "dense", 100, 1.5],
  ["tardos-dnv", "flow", 500, 1.7],
  ["tardos-dnv, strict", "dense", 15, 1.5],
  ["tardos-msd", "dense", 100, 1.5],
  ["tardos-msd", "flow", 500, 1.7],
  ["tardos-msd, strict", "dense", 100, 1.5],
  ["circuit-fom", "dense", 100, 2],
  ["circuit-fom", "flow", 1000, 3],
];

/** Nothing if the method refuses the size. */
function measure(solve: () => Result): { result: Result; seconds: number } | undefined {
  const before = process.cpuUsage();
  try {
    const result = solve();
    const { user, system } = process.cpuUsage(before);
    return { result, seconds: (user + system) / 1e6 };
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

function reach({ quick, timeLimit }: BenchOptions, report: Report): string[] {
  const faults: string[] = [];
  report.table(["Method", "Problem", "Rows × columns", "Status", "Iterations", "Processor seconds"]);
  for (const [name, family, first, growth] of SERIES) {
    for (let size = first; ; size *= growth) {
      const problem = FAMILIES[family](Math.round(size));
      const run = measure(() => SOLVERS[name](problem, timeLimit));
      const figures = run ? [run.result.status, run.result.iterations, run.seconds.toFixed(2)] : ["too large", "", ""];
      report.row([name, family, `${problem.A.rows} × ${problem.A.columns}`, ...figures]);
      if (!run) break;
      const { status } = run.result;
      if (status !== "optimal" && (size === first || status !== "time-limit")) {
        faults.push(`${name} ends as ${status} on the ${family} problem with ${problem.A.columns} columns`);
      }
      if (quick || status !== "optimal" || run.seconds > LONG_RUN) break;
    }
  }
  return faults;
}

/** Costs that tie but for a part in `spread`, which is how the self-dual system's Hoffman constant grows. */
function baselines(report: Report): void {
  report.table(["Flow of 10 × 40, ties broken at", "Method", "Iterations", "Error of the objective"]);
  const flow = minCostFlow(new Random(1), 10, 40);
  for (const spread of [1e2, 1e4, 1e6]) {
    const problem = { ...flow, c: flow.c.map((cost) => 1 + cost / 100 / spread) };
    const { objective } = solveExact(problem);
    const row = (name: string, iterations: number, x: ArrayLike<number>): void => {
      const value = problem.c.reduce((sum, cost, j) => sum + cost * x[j], 0);
      report.row([errorFigure(1 / spread), name, iterations, errorFigure(Math.abs(value / objective - 1))]);
    };
    const ours = solveCircuitFom(problem, { presolve: false });
    row("circuit-fom", ours.iterations, ours.x);
    for (const [name, baseline] of Object.entries({ "Bisection on τ": tauBisection, "Self-dual": selfDual })) {
      const { x, steps } = baseline(problem, 1e-7, BASELINE_STEPS);
      row(name, steps, x);
    }
    const rounded = solveExact(problem, { method: "tardos-dnv", oracle: roundingOracle(4096) });
    row("tardos-dnv on rounded subproblems", rounded.iterations, rounded.x);
  }
}

export const tardosSuite: Suite = {
  solvers: [US],
  defaults: { timeLimit: 60 },
  async run(options, report) {
    const faults = reach(options, report);
    baselines(report);
    return faults;
  },
};
