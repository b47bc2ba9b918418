import type { CanonicalProblem, Point, Result, Status } from "@opt/core";
import { findCrossedBounds, type Run, type Stop } from "@opt/core/internal";
import { times } from "@opt/linalg/internal";
import type { JudgedPoint, Referee } from "./referee.js";

const STOPS: Record<Stop, string> = {
  "time-limit": "The time limit was reached",
  "iteration-limit": "The iteration limit was reached",
  cancelled: "The run was cancelled",
};

/** The vector, or a copy if it is a view of more. */
const own = (vector: Float64Array): Float64Array =>
  vector.byteLength === vector.buffer.byteLength ? vector : new Float64Array(vector);

function describePoint(
  { point, judgement }: JudgedPoint,
  run: Run,
  relaxed: boolean,
  status: Status,
  message: string,
): Result {
  const result: Result = {
    status,
    message,
    objective: judgement.objective as number,
    x: own(point.x),
    rowValues: own(judgement.rowValues as Float64Array),
    rowDuals: own(point.rowDuals),
    reducedCosts: own(point.reducedCosts),
    residuals: judgement.residuals,
    iterations: run.iterations,
    seconds: run.seconds,
    method: run.method,
    tolerance: run.settings.tolerance,
    relaxed,
  };
  if (point.coneDuals) result.coneDuals = own(point.coneDuals);
  if (point.basis) result.basis = point.basis;
  return result;
}

/** An iterate of a run that goes on. */
export function toInterimResult(point: Point | undefined, referee: Referee, run: Run, relaxed: boolean): Result {
  const judged = point ? referee.appraise(point) : referee.bestPoint;
  return describePoint(judged, run, relaxed, "cancelled", "The run had not ended; this is its latest point.");
}

/** The `Result` of a run: the referee's verdict, or else its best point. */
export function toResult(problem: CanonicalProblem, referee: Referee, run: Run, relaxed: boolean): Result {
  const best = referee.bestPoint;
  const { judgement } = best;
  const claim = referee.verdict?.claim;
  const residuals = referee.verdict?.residuals ?? judgement.residuals;
  const worstObjective = problem.sense === "maximize" ? -Infinity : Infinity;
  const result = (status: Status, message: string, proof?: Partial<Result>): Result =>
    Object.assign(describePoint(best, run, relaxed, status, message), proof, { residuals });

  if (claim?.status === "optimal") return result("optimal", "The optimum is verified on the original data.");
  if (claim?.status === "infeasible") {
    const reason = findCrossedBounds(problem) ?? "the Farkas ray combines the constraints into a contradiction";
    return result("infeasible", `No point is feasible: ${reason}.`, {
      objective: worstObjective,
      farkasRay: claim.farkasRay,
    });
  }
  if (claim?.status === "unbounded") {
    const proof = { objective: -worstObjective, x: own(claim.x), rowValues: times(problem.A, claim.x), ray: claim.ray };
    return result("unbounded", "The objective improves without end along the ray, from the feasible point x.", proof);
  }
  const { stop } = run;
  if (stop) return result(stop, `${STOPS[stop]}; this is the best point so far.`);
  const status = referee.hasPoint ? "inaccurate" : "numerical-error";
  const flaw = judgement.failures[0] ?? "the method did not converge";
  return result(status, `No answer could be verified. At the best point, ${flaw}.`);
}
