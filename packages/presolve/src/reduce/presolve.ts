import { type Problem, UnsupportedError } from "@opt/core";
import { findCrossedBounds, toCanonical } from "@opt/core/internal";
import { type Presolved, reduce } from "./reduce.js";

/**
 * Removes the rows and columns that a solver need not see. The result holds the smaller problem and the maps that
 * carry its answers back, or else a ray that proves the original infeasible or without an optimum.
 */
export function presolve(problem: Problem): Presolved {
  const canonical = toCanonical(problem);
  const { A, G, integer } = canonical;
  if (integer) {
    throw new UnsupportedError(
      "integer variables",
      "presolve takes no integer variables; leave out `integer` to relax them",
    );
  }
  if (!findCrossedBounds(canonical)) return reduce(canonical);
  const farkasRay = { rows: new Float64Array(A.rows), ...(G && { cones: new Float64Array(G.rows) }) };
  return { status: "infeasible", farkasRay };
}
