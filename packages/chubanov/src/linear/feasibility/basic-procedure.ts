// The procedure behind Theorem 2.1 of Chubanov's 2015 paper, which is von Neumann's method on the homogeneous system.
import { dot, type Flat } from "../geometry/flat.js";
import type { Work } from "../work.js";
import type { Finding } from "./shrink.js";

/**
 * With P̃ the projector onto the span of the points (y, 1), it keeps z = P̃w for w in the simplex. A solution in the
 * cube has wⱼyⱼ ≤ wᵀ(y, 1) = zᵀ(y, 1) ≤ Σz⁺, and 1/‖z‖² rises by 1 or more in each step.
 */
export function basicProcedure(flat: Flat, work: Work): Finding {
  const { n } = flat;
  const lifted = Float64Array.of(...flat.origin, 1);
  const length = dot(lifted, lifted);
  const [w, z, column] = [0, 1, 2].map(() => new Float64Array(n + 1));
  // The start is the last corner, whose projection is a multiple of the origin.
  for (let i = n, isFirst = true; ; isFirst = false) {
    work.step();
    column.fill(0);
    if (i < n) column.set(flat.row(i));
    for (let j = 0; j <= n; j++) column[j] += (lifted[i] * lifted[j]) / length;
    const kept = isFirst ? 0 : (column[i] - z[i]) / (column[i] - 2 * z[i] + dot(z, z));
    let [positive, heaviest] = [0, 0];
    for (let j = 0; j <= n; j++) {
      w[j] = kept * w[j] + (j === i ? 1 - kept : 0);
      z[j] = kept * z[j] + (1 - kept) * column[j];
      positive += Math.max(0, z[j]);
      heaviest = Math.max(heaviest, w[j]);
    }
    i = n;
    for (let j = 0; j < n; j++) if (z[j] < z[i]) i = j;
    if (z[i] >= 0 && z[n] > 0) return { point: z.slice(0, n).map((entry) => entry / z[n]) };
    // The margin keeps a solution at a corner of the cube.
    if (!(w[n] <= 1.000001 * positive)) return {};
    if (2 * positive <= heaviest) {
      return { divisors: w.slice(0, n).map((entry) => (entry > 0 && entry >= 2 * positive ? 2 : 1)) };
    }
  }
}
