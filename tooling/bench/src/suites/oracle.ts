import { solveIpm } from "@opt/ipm";
import { symmetricEigen } from "@opt/linalg";
import { type OracleOptions, type OracleProblem, solveOracle, verifyOracle } from "@opt/oracle";
import { elliptopeProblem, queenGraph, Random, randomGraph } from "@opt/problems";
import { errorFigure, milliseconds, type Report } from "../report.js";
import {
  cliquePacking,
  countCutLoop,
  countIterations,
  ITERATION_LIMIT,
  matchingPackings,
  optimumByCutLoop,
  type Packing,
  toOracleProblem,
} from "./oracle-experiment.js";
import { type Suite, US } from "./suite.js";

const ALLOWED_ERROR = 1e-5;

/** The paper's basic method has no corrective step, and lowers q only after its line search. */
const VARIANTS: [name: string, options: OracleOptions][] = [
  ["Fully corrective", { correctEvery: 1, nonnegativeSearch: false }],
  ["Corrective every tenth", { correctEvery: 10, nonnegativeSearch: false }],
  ["Basic", { correctEvery: 0, nonnegativeSearch: false }],
];

/** Prints the mean counts beside the paper's, and returns those from the standard start. */
function compare(report: Report, title: string, packings: Packing[], published: string[]): Map<string, number> {
  const cases = packings.map((packing) => ({ packing, optimum: optimumByCutLoop(packing) }));
  const means = new Map<string, number>();
  const average = (counts: number[]): number => counts.reduce((sum, count) => sum + count) / counts.length;
  const figure = (counts: number[]): string => {
    const stopped = counts.filter((count) => count >= ITERATION_LIMIT).length;
    return average(counts).toFixed(1) + (stopped > 0 ? ` (${stopped} at the limit)` : "");
  };
  report.table([`${title}: mean iterations on ${cases.length} graphs`, "Standard start", "Optimal start", "Paper"]);
  for (const [k, [name, options]] of VARIANTS.entries()) {
    const [standard, optimal] = (["standard", "optimal"] as const).map((start) =>
      cases.map(({ packing, optimum }) => countIterations(packing, optimum, start, options)),
    );
    report.row([name, figure(standard), figure(optimal), published[k]]);
    means.set(name, average(standard));
  }
  const counts = cases.map(({ packing, optimum }) => countCutLoop(packing, optimum));
  report.row(["LP cut loop", figure(counts), "", published[VARIANTS.length]]);
  return means.set("LP cut loop", average(counts));
}

/** Solves to the default tolerance, prints a row, and returns what is wrong. */
function solveFully(
  report: Report,
  name: string,
  problem: OracleProblem,
  options: OracleOptions,
  reference: number,
): string[] {
  const result = solveOracle(problem, options);
  const { method, status, objective, iterations, oracleCalls, seconds } = result;
  const error = Math.abs(objective / reference - 1);
  const size = problem.c.length;
  report.row([
    name,
    size,
    method,
    status,
    objective.toFixed(5),
    errorFigure(error),
    iterations,
    oracleCalls,
    milliseconds(seconds),
  ]);
  const right = status === "optimal" && error <= ALLOWED_ERROR && verifyOracle(problem, result).ok;
  return right ? [] : [`${name} by ${method}: ${status}, ${objective} against ${reference}`];
}

export const oracleSuite: Suite = {
  solvers: [US],
  async run({ quick }, report) {
    const faults: string[] = [];
    // The order holds for the mean over all the graphs, so even a quick run takes them all.
    const matchings = matchingPackings();
    const means = compare(report, "Matching", matchings, ["45.5 / 30.1", "51.9 / 32.3", "169.3 / 86.8", "92.6"]);
    const [corrective, loop, basic] = ["Fully corrective", "LP cut loop", "Basic"].map((name) =>
      Number(means.get(name)),
    );
    if (!(corrective < loop && loop < basic)) faults.push("the matching counts are not in the paper's order");

    const graphs = [queenGraph(10), queenGraph(11), queenGraph(12), randomGraph(new Random(1), 125, 0.1)];
    const cliques = graphs.slice(0, quick ? 1 : undefined).map(cliquePacking);
    compare(report, "Cliques", cliques, ["36.3 / 35.2", "39.8 / 36.7", "62.8 / 55.9", "106.1"]);
    report.paragraph(
      "A run ends when the LP over its cuts is within 1% of the optimum. The paper's graphs are others.",
    );

    report.table([
      "Solved to 1e-6",
      "Variables",
      "Method",
      "Status",
      "Objective",
      "Error",
      "Iterations",
      "Oracle calls",
      "ms",
    ]);
    const packings = { "Matching, 30 triangles": matchings[0], "Cliques, 10×10 queens": cliques[0] };
    for (const [name, packing] of Object.entries(packings)) {
      const { value } = optimumByCutLoop(packing);
      faults.push(...solveFully(report, name, toOracleProblem(packing), { method: "packing" }, value));
    }
    for (const order of quick ? [5] : [5, 8, 10]) {
      const { conic, oracle } = elliptopeProblem(new Random(order), order, symmetricEigen);
      const { objective } = solveIpm(conic);
      for (const method of ["polar", "general"] as const) {
        faults.push(...solveFully(report, `SDP of order ${order}`, oracle, { method }, objective));
      }
    }
    report.paragraph("Errors are relative to the finished cut loop, and for the SDPs to `ipm`.");
    return faults;
  },
};
