import type { Result, Status } from "@opt/core";
import { measureIntegral, relativeGap } from "@opt/core/internal";
import { times } from "@opt/linalg/internal";
import type { Solution } from "./completion.js";
import type { Ledger } from "./ledger.js";

const STOPS: Partial<Record<Status, string>> = {
  "time-limit": "The time limit was reached",
  "iteration-limit": "The iteration limit was reached",
  cancelled: "The run was cancelled",
};

/** What stands in for a solution: the origin, moved into the bounds. */
function placeholder({ problem, sign }: Ledger): Solution {
  const x = problem.lower.map((least, j) => {
    const value = Math.min(problem.upper[j], Math.max(least, 0));
    return problem.integer?.[j] ? Math.sign(value) * Math.ceil(Math.abs(value)) : value;
  });
  const [rowDuals, reducedCosts] = [new Float64Array(problem.A.rows), new Float64Array(x.length)];
  return { x, rowDuals, reducedCosts, objective: sign * Infinity, residual: measureIntegral(problem, x).value };
}

function explain(status: Status, hasSolution: boolean): string {
  if (status === "optimal")
    return "The solution is verified on the original data, and the search leaves no better one beyond the gap.";
  if (status === "infeasible") return "No integer point is feasible. The search shows it; there is no ray to check.";
  const cause = STOPS[status] ?? "Some linear programs of the search could not be solved";
  return `${cause}; ${hasSolution ? "this is the best solution so far" : "no integer solution was found"}.`;
}

export function statusOf(ledger: Ledger): Status {
  if (ledger.isWithinGap(ledger.bound)) return "optimal";
  if (ledger.bound === Infinity) return "infeasible";
  return ledger.run.stop ?? (ledger.solution ? "inaccurate" : "numerical-error");
}

export function toResult(ledger: Ledger, status: Status): Result {
  const { problem, run, solution, sign } = ledger;
  const { x, rowDuals, reducedCosts, objective, residual } = solution ?? placeholder(ledger);
  const bound = sign * Math.min(ledger.best, ledger.bound) + 0;
  const gap = relativeGap(objective, bound);
  return {
    status,
    message: explain(status, solution !== undefined),
    objective,
    x: x.slice(),
    rowValues: times(problem.A, x),
    rowDuals: rowDuals.slice(),
    reducedCosts: reducedCosts.slice(),
    residuals: status === "infeasible" ? { primal: 0, dual: 0, gap: 0 } : { primal: residual, dual: 0, gap },
    iterations: run.iterations,
    seconds: run.seconds,
    method: run.method,
    tolerance: run.settings.tolerance,
    relaxed: false,
    bound,
    nodes: ledger.nodes,
  };
}
