import type { CanonicalProblem, Point } from "@opt/core";
import { traceWeighted } from "@opt/core/internal";
import { times, transposeTimes } from "@opt/linalg/internal";

/** Qx + c − Aᵀy − Gᵀw, with zeros where its sign would select an infinite bound. */
export function impliedReducedCosts(
  { sense, c, Q, A, G, cones, lower, upper }: CanonicalProblem,
  { x, rowDuals, coneDuals }: Omit<Point, "reducedCosts">,
): Float64Array {
  const z = transposeTimes(A, rowDuals);
  const ofCones = G && cones && coneDuals && transposeTimes(G, traceWeighted(cones, coneDuals));
  const curvature = Q && times(Q, x);
  const sign = sense === "maximize" ? -1 : 1;
  for (let j = 0; j < z.length; j++) {
    const cost = c[j] + (curvature ? curvature[j] : 0) - z[j] - (ofCones ? ofCones[j] : 0);
    z[j] = Number.isFinite(sign * cost > 0 ? lower[j] : upper[j]) ? cost : 0;
  }
  return z;
}
