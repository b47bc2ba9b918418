import type { CanonicalProblem, Result, Status } from "@opt/core";
import { findCrossedBounds, type Run, type Stop } from "@opt/core/internal";
import { times } from "@opt/linalg/internal";
import type { Referee } from "./referee.js";

const STOPS: Record<Stop, string> = {
  "time-limit": "The time limit was reached",
  "iteration-limit": "The iteration limit was reached",
  cancelled: "The run was cancelled",
};

/** The `Result` of a run: the referee's verdict, or else its best point. */
export function toResult(problem: CanonicalProblem, referee: Referee, run: Run, relaxed: boolean): Result {
  const { point, judgement } = referee.bestPoint;
  const claim = referee.verdict?.claim;
  const residuals = referee.verdict?.residuals ?? judgement.residuals;
  const worstObjective = problem.sense === "maximize" ? -Infinity : Infinity;
  const result = (status: Status, message: string, proof: Partial<Result> = {}): Result => ({
    status,
    message,
    objective: judgement.objective as number,
    ...point,
    rowValues: judgement.rowValues as Float64Array,
    ...proof,
    residuals,
    iterations: run.iterations,
    seconds: run.seconds,
    method: run.method,
    tolerance: run.settings.tolerance,
    relaxed,
  });

  if (claim?.status === "optimal") return result("optimal", "The optimum is verified on the original data.");
  if (claim?.status === "infeasible") {
    const reason = findCrossedBounds(problem) ?? "the Farkas ray combines the constraints into a contradiction";
    return result("infeasible", `No point is feasible: ${reason}.`, {
      objective: worstObjective,
      farkasRay: claim.farkasRay,
    });
  }
  if (claim?.status === "unbounded") {
    const proof = { objective: -worstObjective, x: claim.x, rowValues: times(problem.A, claim.x), ray: claim.ray };
    return result("unbounded", "The objective improves without end along the ray, from the feasible point x.", proof);
  }
  const { stop } = run;
  if (stop) return result(stop, `${STOPS[stop]}; this is the best point so far.`);
  const status = referee.hasPoint ? "inaccurate" : "numerical-error";
  const flaw = judgement.failures[0] ?? "the method did not converge";
  return result(status, `No answer could be verified. At the best point, ${flaw}.`);
}
