import { InputError, type Vector } from "@opt/linalg";
import type { RationalInput } from "@opt/linalg/exact";
import { describe, isRecord, requireKnownKeys, requireList, requireNumber, requireOneOf } from "@opt/linalg/internal";
import { toExactCanonical } from "../exact/input.js";
import type { ExactAnswer, ExactProblem } from "../exact/types.js";
import { DEFAULT_TOLERANCE, requireTolerance } from "../options.js";
import { label } from "../problem/canonical.js";
import { requireConvex } from "../problem/convexity.js";
import type { CanonicalProblem } from "../problem/types.js";
import { type Residuals, STATUSES, type Status } from "../result.js";
import { verifyExact } from "./exact-verification.js";
import { judgeIntegral, relativeGap } from "./integral.js";
import { ALLOWANCE, type Claim, judge } from "./judge.js";

/** What `verify` reads of a `Result`. An answer from any other source can be given in this form. */
export interface Answer {
  status: Status;
  objective?: number;
  x?: Vector;
  rowDuals?: Vector;
  reducedCosts?: Vector;
  coneDuals?: Vector;
  rowValues?: Vector;
  farkasRay?: { rows: Vector; cones?: Vector };
  ray?: Vector;
  tolerance?: number;
  relaxed?: boolean;
  bound?: number;
  /** If present, this is what is checked, with no tolerance. */
  exact?: ExactAnswer<RationalInput>;
}

export interface VerifyOptions {
  /** The check allows a hundred times this. Default: the answer's own tolerance, or 1e-8. */
  tolerance?: number;
}

export interface Verification {
  /** Whether the answer proves its status, which must be `optimal`, `infeasible` or `unbounded`. */
  ok: boolean;
  status: Status;
  /** Recomputed from the problem's data. */
  residuals: Residuals;
  /** The largest residual that passes; 0 for an exact answer. */
  allowed: number;
  /** What fails, in words. Empty when `ok`. */
  failures: string[];
  /** Present if part of the status rests on a search tree, which is not rechecked: that part, in words. */
  unchecked?: string;
}

/** Reads the evidence. Evidence that is missing or not finite is a failure of the answer, not of the call. */
function readClaim(problem: CanonicalProblem, answer: Answer, failures: string[], needsDuals: boolean): Claim {
  const { rows, columns } = problem.A;
  const coneRows = problem.G?.rows ?? 0;
  const vector = (value: Vector | undefined, field: string, length: number): Float64Array => {
    if (value === undefined) {
      if (length > 0) failures.push(`${field} is missing`);
      return new Float64Array(length);
    }
    const list = requireList(value, `result.${field}`, length);
    for (let i = 0; i < length; i++) {
      if (Number.isFinite(list[i])) continue;
      failures.push(`${field}[${i}] is ${describe(list[i])}`);
      return new Float64Array(length);
    }
    return new Float64Array(value);
  };
  if (answer.status === "infeasible") {
    const farkasRay = {
      rows: vector(answer.farkasRay?.rows, "farkasRay.rows", rows),
      cones: vector(answer.farkasRay?.cones, "farkasRay.cones", coneRows),
    };
    return { status: "infeasible", farkasRay };
  }
  const x = vector(answer.x, "x", columns);
  if (answer.status === "unbounded") return { status: "unbounded", x, ray: vector(answer.ray, "ray", columns) };
  const duals = (field: "rowDuals" | "reducedCosts" | "coneDuals", length: number): Float64Array =>
    needsDuals ? vector(answer[field], field, length) : new Float64Array(length);
  const rowDuals = duals("rowDuals", rows);
  const reducedCosts = duals("reducedCosts", columns);
  const coneDuals = duals("coneDuals", coneRows);
  return { status: "optimal", point: { x, rowDuals, reducedCosts, coneDuals } };
}

/**
 * Checks that `result` proves its status, from the problem's original data and with arithmetic that no solver
 * shares. Each residual is relative to the magnitudes of its own row or column. A result with `exact` is checked
 * in rationals, and allowed no residual. Of an integer optimum, only feasibility and integrality are checked.
 */
export function verify(problem: ExactProblem, result: Answer, options: VerifyOptions = {}): Verification {
  const canonical = toExactCanonical(problem, { sumsExactly: isRecord(result) && result.exact !== undefined });
  requireConvex(canonical);
  requireKnownKeys(options, "options", ["tolerance"]);
  if (!isRecord(result)) throw new InputError("result", `must be an object, got ${describe(result)}`);
  const status = requireOneOf(result.status, "result.status", STATUSES);
  const tolerance =
    options.tolerance === undefined
      ? requireTolerance(result.tolerance ?? DEFAULT_TOLERANCE, "result.tolerance")
      : requireTolerance(options.tolerance, "options.tolerance");
  if (result.exact !== undefined) return verifyExact(canonical, result);
  const allowed = ALLOWANCE * tolerance;

  const failures: string[] = [];
  const isInteger = canonical.integer !== undefined && result.relaxed !== true;
  if (isInteger && status === "infeasible" && result.farkasRay === undefined) {
    failures.push("there is no Farkas ray to check, and a search tree is not rechecked");
    const residuals = { primal: 0, dual: 0, gap: 0 };
    return { ok: false, status, residuals, allowed, failures, unchecked: "that no integer point is feasible" };
  }
  const claim = readClaim(canonical, result, failures, !isInteger);
  const restsOnTree = isInteger && claim.status === "optimal";
  if (claim.status !== status) failures.push(`the status ${status} claims no answer`);
  const { residuals, objective, rowValues, failures: found } = judge(canonical, claim, tolerance);
  if (!restsOnTree) failures.push(...found);

  const differs = (stated: number, actual: number): boolean =>
    !(Math.abs(stated - actual) <= allowed * Math.max(1, Math.abs(actual)));
  if (objective !== undefined && result.objective !== undefined && differs(result.objective, objective)) {
    failures.push(`the objective is stated as ${result.objective}, but x gives ${objective}`);
  }
  if (rowValues && result.rowValues !== undefined) {
    const stated = requireList(result.rowValues, "result.rowValues", rowValues.length) as Vector;
    const i = rowValues.findIndex((value, i) => differs(stated[i], value));
    if (i >= 0) failures.push(`${label(canonical, "row", i)} is stated as ${stated[i]}, but x gives ${rowValues[i]}`);
  }
  if (isInteger && claim.status !== "infeasible") {
    const integral = judgeIntegral(canonical, claim.status === "optimal" ? claim.point.x : claim.x, allowed);
    failures.push(...integral.failures);
    residuals.primal = Math.max(residuals.primal, integral.primal);
  }
  if (!restsOnTree) return { ok: failures.length === 0, status, residuals, allowed, failures };

  const value = objective as number;
  const bound = requireNumber(result.bound ?? value, "result.bound", "a number", (given) => !Number.isNaN(given));
  if ((canonical.sense === "maximize" ? bound < value : bound > value) && differs(bound, value)) {
    failures.push(`the bound is stated as ${bound}, but x does better, with ${value}`);
  }
  Object.assign(residuals, { dual: 0, gap: relativeGap(value, bound) });
  return {
    ok: failures.length === 0,
    status,
    residuals,
    allowed,
    failures,
    unchecked: "that no integer point is better",
  };
}
