import type { CanonicalProblem } from "@opt/core";
import { coneSize } from "@opt/core/internal";
import { times } from "@opt/linalg/internal";
import type { Transform } from "@opt/presolve";

/** Heads closer than this lose too few digits to matter. */
const UNEVEN = 1e4;

/**
 * A rotated cone is solved as a plain one, in the sum and difference of its two heads, and the smaller head drowns if
 * they are far apart, as in t ≥ x² with a large x. Dividing one by k and multiplying the other leaves the cone as it
 * is. This levels the heads at the point x, or returns nothing if they are level enough.
 */
export function levelRotatedCones(problem: CanonicalProblem, x: Float64Array): Transform | undefined {
  const { G, h, cones } = problem as Required<CanonicalProblem>;
  const s = times(G, x);
  const factors = new Float64Array(h.length).fill(1);
  let at = 0;
  for (const cone of cones) {
    const ratio = cone.type === "rotated-second-order" ? (s[at] + h[at]) / (s[at + 1] + h[at + 1]) : 1;
    const exponent = Math.log2(ratio);
    if (Number.isFinite(exponent) && Math.abs(exponent) > Math.log2(UNEVEN)) {
      factors[at + 1] = 2 ** Math.round(exponent / 2);
      factors[at] = 1 / factors[at + 1];
    }
    at += coneSize(cone);
  }
  if (factors.every((factor) => factor === 1)) return undefined;
  const scaled = (v: Float64Array): Float64Array => v.map((entry, i) => entry * factors[i]);
  return {
    problem: {
      ...problem,
      G: { ...G, values: G.values.map((entry, k) => entry * factors[G.rowIndex[k]]) },
      h: scaled(h),
    },
    undoPoint: (point) => ({ ...point, coneDuals: point.coneDuals && scaled(point.coneDuals) }),
    undoFarkasRay: (ray) => ({ ...ray, cones: ray.cones && scaled(ray.cones) }),
    undoDirection: (direction) => direction,
  };
}
