// How far the linear projection methods reach: each family doubles until the next run would pass the time limit.
import { findNonnegativeSolution, integerLowerBound, type Problem, solve } from "@opt/all";
import { assignmentLp, markovDecisionLp, plantedSystem, Random, type SystemKind } from "@opt/problems";
import { type Suite, US } from "./suite.js";

interface Trial {
  columns: number;
  expected: string;
  run(timeLimit: number): { status: string; iterations: number };
}

type Family = [name: string, firstSize: number, trial: (size: number, random: Random) => Trial];

function systems(
  method: "vegh-zambelli" | "basic-procedure" | "matrix-projection",
  kind: SystemKind,
  first: number,
): Family {
  const trial = (columns: number, random: Random): Trial => {
    const { A, b } = plantedSystem(random, columns, kind);
    const expected = kind === "infeasible" ? kind : "feasible";
    return { columns, expected, run: (timeLimit) => findNonnegativeSolution(A, b, { method, timeLimit }) };
  };
  return [`${method}, ${kind}`, first, trial];
}

function optimum(problem: Problem): Trial {
  const { objective } = solve(problem, { method: "ipm" });
  const run: Trial["run"] = (timeLimit) => {
    const result = solve(problem, { method: "chubanov-lp", timeLimit });
    const differs = result.status === "optimal" && Math.abs(result.objective / objective - 1) > 1e-6;
    return differs ? { ...result, status: "not the objective of ipm" } : result;
  };
  return { columns: problem.c.length, expected: "optimal", run };
}

/** Equations with a solution of zeros and ones. */
function binary(columns: number, rows: number, random: Random): { c: number[]; A: number[][]; b: number[] } {
  const list = (most: number): number[] => Array.from({ length: columns }, () => random.integer(0, most));
  const [x, c, A] = [list(1), list(99), Array.from({ length: rows }, () => list(9))];
  return { c, A, b: A.map((row) => row.reduce((sum, entry, j) => sum + entry * x[j], 0)) };
}

const FAMILIES: Family[] = [
  systems("vegh-zambelli", "interior", 300),
  systems("vegh-zambelli", "no interior", 300),
  systems("vegh-zambelli", "infeasible", 300),
  systems("basic-procedure", "no interior", 75),
  systems("matrix-projection", "no interior", 20),
  [
    "ellipsoid, zeros and ones",
    10,
    (columns, random) => {
      const { A, b } = binary(columns, 0.6 * columns, random);
      const run: Trial["run"] = (timeLimit) =>
        findNonnegativeSolution(A, b, { method: "ellipsoid", upper: 1, timeLimit });
      return { columns, expected: "feasible", run };
    },
  ],
  ["chubanov-lp, assignment", 64, (columns, random) => optimum(assignmentLp(random, Math.round(Math.sqrt(columns))))],
  ["chubanov-lp, Markov decisions", 60, (columns, random) => optimum(markovDecisionLp(random, columns / 3, 3))],
  [
    "integer lower bound",
    10,
    (columns, random) => {
      const problem = { ...binary(columns, columns / 5, random), upper: 1 };
      return { columns, expected: "bounded", run: (timeLimit) => integerLowerBound(problem, { timeLimit }) };
    },
  ],
];

export const chubanovLpSuite: Suite = {
  solvers: [US],
  defaults: { timeLimit: 20 },
  async run({ timeLimit, quick }, report) {
    const faults: string[] = [];
    report.table(["Family", "Columns", "Status", "Steps", "CPU seconds"]);
    for (const [name, firstSize, trialOf] of FAMILIES) {
      for (let size = firstSize; ; size *= 2) {
        const { columns, expected, run } = trialOf(size, new Random(1));
        const before = process.cpuUsage();
        const { status, iterations } = run(timeLimit);
        const seconds = process.cpuUsage(before).user / 1e6;
        report.row([name, columns, status, iterations, seconds.toFixed(2)]);
        const isExcused = status === "time-limit" && size > firstSize;
        if (status !== expected && !isExcused) faults.push(`${name} with ${columns} columns: ${status}`);
        // Twice the size takes at least five times as long.
        if (quick || status !== expected || 5 * seconds > timeLimit) break;
      }
    }
    return faults;
  },
};
