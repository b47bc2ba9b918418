import { Heap } from "@opt/kernels";
import type { Vector } from "@opt/linalg";
import { Run } from "../run.js";
import type { HullOptions, HullResult } from "../types.js";
import { checkNearestPoint } from "../verify/hull.js";
import { toOffsets } from "./points.js";
import { Wolfe } from "./wolfe.js";

/** The point of the convex hull of `points` that is nearest to `options.target`, by Wolfe's method. */
export function nearestPointInHull(points: readonly Vector[], options: HullOptions = {}): HullResult {
  const startedAt = performance.now();
  const offsets = toOffsets(points, options);
  const run = new Run(options, offsets.count, startedAt);
  return Heap.temporary((heap) => {
    const wolfe = new Wolfe(heap, offsets, run);
    const stop = wolfe.solve();
    const support = wolfe.corral;
    const weights = Float64Array.from(support, (j) => wolfe.weights[j]);
    const point = offsets.target.map((_, i) => support.reduce((sum, j, k) => sum + weights[k] * points[j][i], 0));
    const answer = { point, distance: wolfe.distance, support, weights };
    const accepted = !stop && checkNearestPoint(offsets, answer, run.tolerance).ok;
    return { ...run.summary(stop ?? (accepted ? "optimal" : "inaccurate")), ...answer, method: "wolfe" };
  });
}
