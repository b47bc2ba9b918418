import {
  type CanonicalProblem,
  InputError,
  type Point,
  type Problem,
  type Result,
  type SolverOptions,
  UnsupportedError,
} from "@opt/core";
import { judge, Run, STATUSES, toCanonical, toSettings } from "@opt/core/internal";
import { describe, isRecord, requireKnownKeys, requireOneOf, toFiniteVector } from "@opt/linalg/internal";
import { Pool } from "../levels/pool.js";
import { refine } from "../levels/refine.js";
import { type DimacsErrors, errorsOf, rateDual, ratePrimal, type Triple, worstOf } from "../standard/form.js";
import { admitCones } from "../standard/lines.js";
import { type Reduction, reduce, withDualsInside } from "../standard/reduction.js";

export interface PolishOptions {
  /** The worst DIMACS error to aim at, from 1e-15 to 1e-2. Default: 1e-13. */
  tolerance?: number;
  /** In seconds. Default: 120. */
  timeLimit?: number;
  /** Called at each rescaling, as in a solve. */
  onProgress?: SolverOptions["onProgress"];
}

export interface PolishedResult extends Result {
  dimacsErrors: DimacsErrors;
}

/** A slow machine's flops in a second. The first factorisations cannot be interrupted, so they must fit the limit. */
const SPEED = 1e9;

function toPoint({ A, G }: CanonicalProblem, result: Point): Point {
  if (!isRecord(result)) throw new InputError("result", `must be an object, got ${describe(result)}`);
  const read = (field: keyof Point, length: number): Float64Array =>
    toFiniteVector(result[field] ?? (length === 0 ? [] : undefined), `result.${field}`, length);
  return {
    x: read("x", A.columns),
    rowDuals: read("rowDuals", A.rows),
    reducedCosts: read("reducedCosts", A.columns),
    ...(G && { coneDuals: read("coneDuals", G.rows) }),
  };
}

function errorsAt({ form, fromPoint }: Reduction, point: Point): DimacsErrors {
  const { x, y, z } = fromPoint(point);
  return errorsOf(form, ratePrimal(form, x), rateDual(form, y, z));
}

/** The six DIMACS errors of a point and its duals, on a problem with a linear objective and symmetric cones. */
export function dimacsErrors(problem: Problem, result: Point): DimacsErrors {
  const canonical = toCanonical(problem, { borrow: true });
  admitCones("dimacsErrors", canonical);
  return errorsAt(reduce(canonical), toPoint(canonical, result));
}

/**
 * Makes an approximate optimum more accurate by projection and rescaling. The given point is kept unless the new one
 * has a smaller worst DIMACS error and, if the given one was `optimal`, also passes the check at its tolerance.
 */
export function polish(problem: Problem, result: Result, options: PolishOptions = {}): PolishedResult {
  const startedAt = performance.now();
  const { integer, ...canonical } = toCanonical(problem, { borrow: true });
  requireKnownKeys(options, "options", ["tolerance", "timeLimit", "onProgress"]);
  const { tolerance = 1e-13, timeLimit = 120, onProgress } = options;
  const run = new Run("polish", toSettings({ tolerance, timeLimit, onProgress }), Infinity, startedAt);
  admitCones("polish", canonical);
  const start = toPoint(canonical, result);
  const status = requireOneOf(result.status, "result.status", STATUSES);
  if (integer && !result.relaxed) {
    throw new UnsupportedError("integer variables", "polish cannot keep variables integer; it takes only a relaxation");
  }
  const reduction = reduce(canonical);
  const { form } = reduction;
  const given = { ...result, dimacsErrors: errorsAt(reduction, start) };
  if (status === "infeasible" || status === "unbounded" || result.exact) return given;

  const pool = new Pool(form, reduction.fromPoint(start));
  const judged = (triple: Triple) => {
    const point = reduction.toPoint(triple);
    point.x = point.x.map((entry, j) => Math.min(canonical.upper[j], Math.max(canonical.lower[j], entry)));
    return { point, ...judge(canonical, { status: "optimal", point }, result.tolerance ?? 1e-8) };
  };
  const present = (note = run.stop ? `, when it was stopped (${run.stop})` : ""): PolishedResult => {
    const plain = judged(pool.triple);
    const { point, failures, residuals, objective, rowValues } =
      plain.failures.length === 0 ? plain : judged(withDualsInside(reduction, pool.triple));
    const errors = errorsAt(reduction, point);
    const spent = { iterations: result.iterations + run.iterations, seconds: result.seconds + run.seconds };
    const [before, after] = [given.dimacsErrors, errors].map(worstOf);
    if (!(after < before) || (status === "optimal" && failures.length > 0)) {
      return { ...given, ...spent, message: `${result.message} Polishing found no better point${note}.` };
    }
    const change = `from ${before.toExponential(1)} to ${after.toExponential(1)}`;
    const { basis: _, ...rest } = result;
    const verdict =
      failures.length === 0 ? "The optimum is verified on the original data." : "No answer could be verified.";
    return {
      ...rest,
      ...point,
      ...spent,
      status: failures.length === 0 ? "optimal" : "inaccurate",
      message: `${verdict} Polishing took the worst DIMACS error ${change}${note}.`,
      method: `${result.method}+polish`,
      objective: objective as number,
      rowValues: rowValues as Float64Array,
      residuals,
      dimacsErrors: errors,
    };
  };
  if (pool.worst > tolerance && 4 * form.b.length ** 2 * form.space.size > SPEED * timeLimit) {
    return present(", as its first factorisation would not fit in the time limit");
  }
  run.present = () => present();
  refine(
    form,
    pool,
    () => pool.worst <= tolerance,
    run,
    () => run.report(pool.progress(reduction)),
  );
  return present();
}
