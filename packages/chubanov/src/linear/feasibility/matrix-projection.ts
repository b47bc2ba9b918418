// Algorithm 2.1 of Chubanov's 2015 paper: n alternating projections at once, of which the j-th seeks a point with
// xⱼ ≥ ½.
import { InputError, type Vector } from "@opt/linalg";
import { describe, requireCount, toFiniteVector } from "@opt/linalg/internal";
import type { Flat } from "../geometry/flat.js";
import type { Work } from "../work.js";
import type { Finding } from "./shrink.js";

/**
 * `project` maps the columns of X, which lie end to end, into the set. uⱼ bounds the squared distance from column j to
 * any point of the set in the cube with xⱼ ≥ ½, so a negative one shows that there is none.
 */
export function projectColumns(n: number, project: (X: Float64Array, u: Float64Array) => Float64Array): Finding {
  const u = new Float64Array(n).fill(n);
  for (let X: Float64Array = new Float64Array(n * n); ; ) {
    X = project(X, u);
    const point = new Float64Array(n);
    for (let j = 0; j < n; j++) for (let i = 0; i < n; i++) point[i] += X[j * n + i] / n;
    if (point.every((entry) => entry >= 0)) return { point };
    if (!u.every((left) => left >= 0)) return { divisors: u.map((left) => (left < 0 ? 2 : 1)) };
    for (let j = 0; j < n; j++) {
      for (let i = 0; i < n; i++) {
        const lift = Math.max(0, (i === j ? 0.5 : 0) - X[j * n + i]);
        X[j * n + i] += lift;
        u[j] -= lift * lift;
      }
    }
  }
}

export function matrixProjection(flat: Flat, work: Work): Finding {
  return projectColumns(flat.n, (X) => {
    work.step();
    return flat.project(X);
  });
}

/**
 * For a closed convex set S, finds a nonnegative `point` of S, or coordinates that are `belowHalf` at all points of
 * S in the unit cube. `project` must return a point of S that is no farther than its argument from any point of S.
 * It is called at most 4n⁴ + 2n times. The answer is only as exact as `project`.
 */
export function searchUnitCube(
  project: (x: Float64Array) => Vector,
  dimension: number,
): { point: Float64Array } | { belowHalf: number[] } {
  if (typeof project !== "function") throw new InputError("project", `must be a function, got ${describe(project)}`);
  const n = requireCount(dimension, "dimension", 1);
  const { point, divisors = [] } = projectColumns(n, (X) => {
    for (let at = 0; at < n * n; at += n) X.set(toFiniteVector(project(X.slice(at, at + n)), "project(x)", n), at);
    return X;
  });
  return point ? { point } : { belowHalf: [...divisors.keys()].filter((j) => divisors[j] > 1) };
}
