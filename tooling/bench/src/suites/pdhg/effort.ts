// Runs in an `Isolate`.
import type { CanonicalProblem } from "@opt/all";
import { type PdhgOptions, type PdhgResult, solvePdhg } from "@opt/pdhg";
import { judge, type Verdict } from "../../judge/judge.js";
import { problemAt } from "../../problem-file.js";
import type { Reference } from "../../references.js";
import { solveByPipm } from "../../solvers/pipm.js";
import type { Answer } from "../../solvers/solver.js";

export type Budget = Record<"tolerance" | "timeLimit" | "maxIterations", number>;

export interface Effort extends Verdict {
  status: string;
  /** Products, or the factorisations of `pipm`. */
  count: number;
}

/** The efforts on the central path among which hindsight chooses. The first is that of `rpdhg-ahr` itself. */
export const LADDER: PdhgOptions[] = [
  { method: "rpdhg-ahr" },
  ...[500, 8000, 32_000].map((firstBudget): PdhgOptions => ({ method: "rpdhg-ahr", firstBudget })),
  ...[0.5, 0.1, 0.01].map((centralError): PdhgOptions => ({ method: "rpdhg", centralError })),
];

type Scheme = (problem: CanonicalProblem, budget: Budget) => Answer & { products?: number };

const solveIdeally: Scheme = (problem, budget) => {
  const solveAt = (rung: PdhgOptions, maxIterations: number): PdhgResult =>
    solvePdhg(problem, { ...budget, ...rung, maxIterations, relax: true });
  const cost = ({ status, products }: PdhgResult): number => (status === "optimal" ? products : Infinity);
  let best = solveAt(LADDER[0], budget.maxIterations);
  for (const rung of LADDER.slice(1)) {
    // An iteration takes two products, so a longer run cannot win.
    const result = solveAt(rung, Math.min(budget.maxIterations, Math.ceil(cost(best) / 2)));
    if (cost(result) < cost(best)) best = result;
  }
  return best;
};

const SCHEMES: Record<string, Scheme> = {
  opt: (problem, budget) => solvePdhg(problem, { ...budget, method: "rpdhg-ahr", relax: true }),
  rpdhg: (problem, budget) => solvePdhg(problem, { ...budget, method: "rpdhg", relax: true }),
  "rpdhg-ideal": solveIdeally,
  pipm: solveByPipm,
};

export function measureEffort(scheme: string, file: Reference, budget: Budget): Effort {
  const problem = problemAt(file.path);
  const answer = SCHEMES[scheme](problem, budget);
  const verdict = judge(problem, answer, file, 100 * budget.tolerance);
  return { ...verdict, status: answer.status, count: answer.products ?? answer.iterations };
}
