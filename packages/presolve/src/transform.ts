import type { CanonicalProblem, FarkasRay, Point } from "@opt/core";
import type { Start } from "@opt/core/internal";

/** An equivalent problem, with the maps that carry its answers back to the problem that it was made from. */
export interface Transform {
  problem: CanonicalProblem;
  undoPoint(point: Point): Point;
  undoFarkasRay(ray: FarkasRay): FarkasRay;
  /** For a ray of unboundedness. */
  undoDirection(direction: Float64Array): Float64Array;
}

/** A transform that loses nothing, and so can also carry a start forward. */
export interface Reversible extends Transform {
  carry(start: Start): Start;
}
