import type { Basis, BasisStatus, CanonicalProblem, ExactAnswer, Point, Result, Status } from "@opt/core";
import { judge, type Run } from "@opt/core/internal";
import type { Rational } from "@opt/linalg/exact";
import { times } from "@opt/linalg/internal";

type Proof<Keys extends keyof ExactAnswer> = ExactAnswer & Required<Pick<ExactAnswer, Keys>>;

/** A `Result` whose status says what `exact` holds. */
export type ExactResult = Result &
  (
    | { status: "optimal"; exact: Proof<"objective" | "x" | "rowValues" | "rowDuals" | "reducedCosts"> }
    | { status: "infeasible"; exact: Proof<"farkasRay"> }
    | { status: "unbounded"; exact: Proof<"x" | "rowValues" | "ray"> }
    | { status: Exclude<Status, "optimal" | "infeasible" | "unbounded">; exact?: undefined }
  );

const MESSAGES: Partial<Record<Status, string>> = {
  optimal: "The optimum is exact, and verified on the original data with no tolerance",
  infeasible: "No point is feasible: the exact Farkas ray combines the constraints into a contradiction",
  unbounded: "The objective improves without end along the exact ray, from the feasible point x",
  "time-limit": "The time limit was reached before an exact answer",
  "iteration-limit": "The iteration limit was reached before an exact answer",
  cancelled: "The run was cancelled before an exact answer",
};

export function rounded(values: readonly Rational[] | undefined, length = 0): Float64Array {
  return values ? new Float64Array(values.map((value) => value.toNumber())) : new Float64Array(length);
}

export function toBasis({ A, G }: CanonicalProblem, statuses: readonly BasisStatus[]): Basis {
  const end = A.columns + A.rows;
  const [columns, rows] = [statuses.slice(0, A.columns), statuses.slice(A.columns, end)];
  return { columns, rows, ...(G && { cones: statuses.slice(end) }) };
}

/** Without an `x`, it is the origin moved into its bounds. */
function pointOf({ A, G, lower, upper }: CanonicalProblem, answer: ExactAnswer): Point {
  return {
    x: answer.x ? rounded(answer.x) : lower.map((low, j) => Math.min(upper[j], Math.max(low, 0))),
    rowDuals: rounded(answer.rowDuals, A.rows),
    reducedCosts: rounded(answer.reducedCosts, A.columns),
    ...(G && { coneDuals: rounded(answer.coneDuals, G.rows) }),
  };
}

function describeRun(
  problem: CanonicalProblem,
  run: Run,
): Pick<Result, "iterations" | "seconds" | "method" | "tolerance" | "relaxed"> {
  const { iterations, seconds, method, settings } = run;
  return { iterations, seconds, method, tolerance: settings.tolerance, relaxed: problem.integer !== undefined };
}

/** The result of a run that proved nothing, at the point in `answer` or else at `x`. */
export function unfinishedResult(
  problem: CanonicalProblem,
  run: Run,
  status: Status,
  { answer = {}, x, reason }: { answer?: ExactAnswer; x?: Float64Array; reason?: string },
): ExactResult {
  const point = { ...pointOf(problem, answer), ...(x && { x }) };
  const { objective, rowValues, residuals } = judge(problem, { status: "optimal", point }, run.settings.tolerance);
  const message = `${MESSAGES[status] ?? "No exact answer was found"}${reason ? `: ${reason}` : ""}.`;
  return { status, message, objective, ...point, rowValues, residuals, ...describeRun(problem, run) } as ExactResult;
}

/** The result of an answer that has passed the check. */
export function provedResult(
  problem: CanonicalProblem,
  run: Run,
  status: Status,
  exact: ExactAnswer,
  message?: string,
): ExactResult {
  const { farkasRay, ray } = exact;
  const point = pointOf(problem, exact);
  const worst = problem.sense === "maximize" ? -Infinity : Infinity;
  return {
    status,
    message: `${message ?? MESSAGES[status]}.`,
    objective: exact.objective?.toNumber() ?? (farkasRay ? worst : -worst),
    ...point,
    rowValues: exact.rowValues ? rounded(exact.rowValues) : times(problem.A, point.x),
    ...(farkasRay && {
      farkasRay: { rows: rounded(farkasRay.rows), ...(farkasRay.cones && { cones: rounded(farkasRay.cones) }) },
    }),
    ...(ray && { ray: rounded(ray) }),
    residuals: { primal: 0, dual: 0, gap: 0 },
    exact,
    ...describeRun(problem, run),
  } as ExactResult;
}
