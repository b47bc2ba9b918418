import type { CanonicalProblem, FarkasRay, Point } from "@opt/core";

/** An equivalent problem, with the maps that carry its answers back to the problem that it was made from. */
export interface Transform {
  problem: CanonicalProblem;
  undoPoint(point: Point): Point;
  undoFarkasRay(ray: FarkasRay): FarkasRay;
  /** For a ray of unboundedness. */
  undoDirection(direction: Float64Array): Float64Array;
}
