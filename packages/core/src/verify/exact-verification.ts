import type { Vector } from "@opt/linalg";
import type { Rational } from "@opt/linalg/exact";
import { describe, requireList } from "@opt/linalg/internal";
import { EXACT_VECTORS, toExactAnswer } from "../exact/answer.js";
import { toRationalProblem } from "../exact/rational-problem.js";
import { label } from "../problem/canonical.js";
import type { CanonicalProblem } from "../problem/types.js";
import { ExactCheck } from "./exact.js";
import type { Answer, Verification } from "./verify.js";

/**
 * The doubles of a result are what most programs read, so they must be the nearest to the rationals that were checked.
 */
function roundingFailures(field: string, exact: Rational[] | undefined, stated: Vector | undefined): string[] {
  if (!exact || stated === undefined) return [];
  const list = requireList(stated, `result.${field}`, exact.length);
  const k = exact.findIndex((value, k) => value.toNumber() !== list[k]);
  return k < 0
    ? []
    : [`${field}[${k}] is stated as ${describe(list[k])}, but its exact value is ${exact[k].toNumber()}`];
}

export function verifyExact(problem: CanonicalProblem, result: Answer): Verification {
  const { status, objective } = result;
  const exact = toExactAnswer(result.exact, "result.exact");
  const { failures, residuals } = new ExactCheck(problem, toRationalProblem(problem), exact).run(status);
  if (exact.objective && objective !== undefined && exact.objective.toNumber() !== objective) {
    failures.push(`the objective is stated as ${objective}, but its exact value is ${exact.objective.toNumber()}`);
  }
  failures.push(
    ...EXACT_VECTORS.flatMap((field) => roundingFailures(field, exact[field], result[field])),
    ...roundingFailures("farkasRay.rows", exact.farkasRay?.rows, result.farkasRay?.rows),
    ...roundingFailures("farkasRay.cones", exact.farkasRay?.cones, result.farkasRay?.cones),
  );
  if (result.relaxed !== true && status !== "infeasible") {
    const j = exact.x?.findIndex(({ denominator }, j) => problem.integer?.[j] && denominator !== 1n) ?? -1;
    if (j >= 0) failures.push(`${label(problem, "column", j)} must be an integer, but is not`);
  }
  return { ok: failures.length === 0, status, residuals, allowed: 0, failures };
}
