import type { CanonicalProblem, FarkasRay, Point } from "@opt/core";
import { judge, traceWeighted } from "@opt/core/internal";
import { transposeTimes } from "@opt/linalg/internal";
import type { Transform } from "../transform.js";
import { undoBasis } from "./basis.js";
import type { Remainder } from "./extract.js";
import { Answer, type History } from "./history.js";

/**
 * A ray is checked against each column's or row's own terms, so a value that should be zero must be exactly that.
 * How much of a cancelled sum is noise depends on the solver that found the ray: these shares are tried in turn.
 */
const NOISE_LEVELS = [2 ** -49, 1e-13, 1e-11, 1e-9, 1e-7];

/** A ray with no larger error needs no second try. */
export const GOOD_RAY = 1e-9;

/** The error that the check finds in a Farkas ray: Infinity if it proves nothing. */
export function farkasError(problem: CanonicalProblem, farkasRay: FarkasRay): number {
  return judge(problem, { status: "infeasible", farkasRay }, GOOD_RAY).residuals.dual;
}

/** The same for a direction. With every finite bound at 0 the rays are unchanged, and the origin is feasible. */
export function directionError(problem: CanonicalProblem, ray: Float64Array): number {
  const atOrigin = (bounds: Float64Array): Float64Array => bounds.map((bound) => (Number.isFinite(bound) ? 0 : bound));
  const homogeneous = {
    ...problem,
    lower: atOrigin(problem.lower),
    upper: atOrigin(problem.upper),
    rowLower: atOrigin(problem.rowLower),
    rowUpper: atOrigin(problem.rowUpper),
    ...(problem.h && { h: new Float64Array(problem.h.length) }),
  };
  return judge(homogeneous, { status: "unbounded", x: new Float64Array(ray.length), ray }, GOOD_RAY).residuals.primal;
}

/** A dual that selects an infinite bound counts as zero, as it does in the check. */
function admissible(dual: number, lower: number, upper: number): number {
  return Number.isFinite(dual > 0 ? lower : upper) ? dual : 0;
}

function cleanestRay<Ray>(undo: (noise: number) => Ray, errorOf: (ray: Ray) => number): Ray {
  let best = undo(NOISE_LEVELS[0]);
  let least = errorOf(best);
  for (let level = 1; level < NOISE_LEVELS.length && least > GOOD_RAY; level++) {
    const ray = undo(NOISE_LEVELS[level]);
    const error = errorOf(ray);
    if (error >= least) continue;
    best = ray;
    least = error;
  }
  return best;
}

/** The maps from the answers of `remainder` to those of `original`. They keep no part of the workspace alive. */
export function toTransform(original: CanonicalProblem, history: History, remainder: Remainder): Transform {
  const { problem, rows, columns } = remainder;
  const { A, G, cones = [], lower, upper, rowLower, rowUpper } = problem;
  const sign = original.sense === "maximize" ? -1 : 1;

  function undoPoint({ x, rowDuals, reducedCosts, coneDuals, basis }: Point): Point {
    const answer = new Answer(history, original.A, false, NOISE_LEVELS[0]);
    answer.w = coneDuals && traceWeighted(cones, coneDuals).map((dual) => sign * dual);
    for (let i = 0; i < rows.length; i++) answer.y[rows[i]] = admissible(sign * rowDuals[i], rowLower[i], rowUpper[i]);
    for (let j = 0; j < columns.length; j++) {
      answer.x[columns[j]] = answer.within(x[j], lower[j], upper[j]);
      answer.z[columns[j]] = admissible(sign * reducedCosts[j], lower[j], upper[j]);
    }
    const { y, z } = answer.undoAll();
    for (let i = 0; i < y.length; i++) y[i] = sign * y[i] + 0;
    for (let j = 0; j < z.length; j++) z[j] = sign * z[j] + 0;
    const point = { x: answer.x, rowDuals: y, reducedCosts: z, ...(coneDuals && { coneDuals: coneDuals.slice() }) };
    return basis ? { ...point, basis: undoBasis(original, point, basis, remainder) } : point;
  }

  function undoFarkasRay(ray: FarkasRay, noise: number): FarkasRay {
    const answer = new Answer(history, original.A, true, noise);
    answer.w = ray.cones && traceWeighted(cones, ray.cones);
    for (let i = 0; i < rows.length; i++) answer.y[rows[i]] = admissible(ray.rows[i], rowLower[i], rowUpper[i]);
    const conic = G && ray.cones && transposeTimes(G, ray.cones);
    for (let j = 0; j < columns.length; j++) {
      let sum = conic ? conic[j] : 0;
      let terms = Math.abs(sum);
      for (let q = A.columnStart[j]; q < A.columnStart[j + 1]; q++) {
        const term = A.values[q] * answer.y[rows[A.rowIndex[q]]];
        sum += term;
        terms += Math.abs(term);
      }
      if (Math.abs(sum) > noise * terms) answer.z[columns[j]] = admissible(-sum, lower[j], upper[j]);
    }
    return { rows: answer.undoAll().y, ...(ray.cones && { cones: ray.cones.slice() }) };
  }

  function undoDirection(direction: Float64Array, noise: number): Float64Array {
    const answer = new Answer(history, original.A, true, noise);
    for (let j = 0; j < columns.length; j++) answer.x[columns[j]] = answer.within(direction[j], lower[j], upper[j]);
    return answer.undoAll().x;
  }

  return {
    problem,
    undoPoint,
    undoFarkasRay: (ray) =>
      cleanestRay(
        (noise) => undoFarkasRay(ray, noise),
        (undone) => farkasError(original, undone),
      ),
    undoDirection: (direction) =>
      cleanestRay(
        (noise) => undoDirection(direction, noise),
        (undone) => directionError(original, undone),
      ),
  };
}
