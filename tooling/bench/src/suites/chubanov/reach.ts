import { type Cone, type Problem, solveIpm } from "@opt/all";
import { findInteriorPoint, type InteriorOptions, polish, solveChubanov, testStrongFeasibility } from "@opt/chubanov";
import { optimalStandardForm, Random, randomWideMatrix, stronglyFeasibleSystem } from "@opt/problems";
import { type Suite, US } from "../suite.js";
import { cpuTimed, worstError } from "./measure.js";

/** Sizes double until a run takes this many seconds, since the next would take eight times as long or more. */
const ENOUGH = 4;

interface Ladder {
  name: string;
  first: number;
  /** Builds the instance, and returns the work to time, which tells its outcome. */
  prepare(n: number, timeLimit: number): () => string;
}

const triples = (count: number): Cone[] => Array.from({ length: count }, () => ({ type: "second-order", size: 3 }));

function searching(A: number[][], cones: Cone[], options: InteriorOptions): () => string {
  return () => findInteriorPoint(A, cones, options).status;
}

/** The semidefinite bound on the maximum cut of a random graph, in the form of an SDPA file. */
function maxCut(order: number): Problem {
  const random = new Random(1);
  const h = Array.from({ length: order }, (_, i) =>
    Array.from({ length: i + 1 }, (_, j) => +(j < i && random.chance(0.2))),
  ).flat();
  const columnIndex = Array.from({ length: order }, (_, j) => j);
  const ones = columnIndex.map(() => 1);
  const G = {
    rows: h.length,
    columns: order,
    rowIndex: columnIndex.map((j) => (j * (j + 3)) / 2),
    columnIndex,
    values: ones,
  };
  return { c: ones, G, h, cones: [{ type: "semidefinite", order }] };
}

const LADDERS: Ladder[] = [
  {
    name: "zhang-roos: n × 2n, dense",
    first: 250,
    prepare: (n, timeLimit) =>
      searching(randomWideMatrix(new Random(1), n), [{ type: "nonnegative", size: 2 * n }], { timeLimit }),
  },
  {
    name: "kanoh-yoshise: order n, ν = 0.1, strongly feasible",
    first: 35,
    prepare(n, timeLimit) {
      // The planted eigenvalues are about 1e-4, until their product would underflow.
      const { A, cones } = stronglyFeasibleSystem(
        new Random(1),
        n,
        Math.round((n * (n + 1)) / 20),
        10 ** -Math.min(300, 4 * n),
      );
      return searching(A, cones, { timeLimit });
    },
  },
  {
    name: "kitahara-tsuchiya: n cones of size 3, 3n/2 rows",
    first: 100,
    prepare: (n, timeLimit) =>
      searching(randomWideMatrix(new Random(1), 1.5 * n), triples(n), { method: "kitahara-tsuchiya", timeLimit }),
  },
  {
    name: "chubanov-socp: n cones of size 3, n rows",
    first: 2,
    prepare(n, timeLimit) {
      const { problem } = optimalStandardForm(new Random(1), triples(n), n);
      return () => solveChubanov(problem, { method: "chubanov-socp", timeLimit }).status;
    },
  },
  {
    name: "chubanov-sdp: cut of n nodes",
    first: 25,
    prepare: (n, timeLimit) => () => solveChubanov(maxCut(n), { timeLimit }).status,
  },
  {
    name: "polish: cut of n nodes",
    first: 35,
    prepare(n, timeLimit) {
      const problem = maxCut(n);
      const given = solveIpm(problem);
      return () => worstError(polish(problem, given, { timeLimit }).dimacsErrors).toExponential(0);
    },
  },
  {
    name: "testStrongFeasibility: cut of n nodes, dual side",
    first: 60,
    prepare: (n, timeLimit) => () => testStrongFeasibility(maxCut(n), { side: "dual", timeLimit }).status,
  },
];

export const reachSuite: Suite = {
  solvers: [US],
  defaults: { timeLimit: 60 },
  async run({ quick, timeLimit, files }, report) {
    report.table(["Method and problem", "n", "Outcome", "CPU s"]);
    for (const { name, first, prepare } of LADDERS.filter(
      ({ name }) => files?.some((file) => name.startsWith(file)) ?? true,
    )) {
      for (let n = first, seconds = 0; seconds < (quick ? ENOUGH / 50 : ENOUGH); n *= 2) {
        const run = cpuTimed(prepare(n, timeLimit));
        seconds = run.seconds;
        report.row([name, n, run.value, seconds.toFixed(1)]);
      }
    }
    return [];
  },
};
