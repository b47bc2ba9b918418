// Section 2.2 of Chubanov's 2015 paper: the ellipsoid method with axes that stay parallel to the coordinates.
import type { System } from "../exact/system.js";
import { Flat, unscale } from "../geometry/flat.js";
import { argmax, eliminate } from "../geometry/tableau.js";
import type { Work } from "../work.js";
import type { Finding } from "./shrink.js";

/**
 * Finds a solution, perhaps fractional, if there is one of zeros and ones. A fixed variable has an axis of zero.
 * `observe` sees the ellipsoid after each projection.
 */
export function diagonalEllipsoid(
  system: System,
  work: Work,
  observe?: (centre: Float64Array, axes: Float64Array) => void,
): Finding {
  let n = system.free.length;
  const centre = new Float64Array(n);
  for (let axes = centre.map(() => Math.sqrt(n)); ; ) {
    work.step();
    const tableau = eliminate(system, axes, work, centre);
    if (!tableau) return {};
    const move = Flat.with(tableau, axes, work, ({ origin }) => unscale(tableau.live, axes, origin));
    for (let j = 0; j < move.length; j++) centre[j] += move[j];
    observe?.(centre, axes);
    const cut = argmax(axes.length, (j) => (centre[j] < -work.noise ? -centre[j] / axes[j] : 0));
    if (cut < 0) return { point: centre };
    // The half of an interval needs no widening, and there is no other axis to widen.
    const widening = n > 1 ? n / Math.sqrt(n * n - 1) : 1;
    centre[cut] += axes[cut] / (n + 1);
    axes = axes.map((axis, j) => axis * (j === cut ? n / (n + 1) : widening));
    if (axes.reduce((sum, axis) => sum + (axis && Math.log2(axis)), n) >= 0) continue;
    // The shortest axis is below ½, so the ellipsoid misses one facet of the cube. The next starts afresh.
    const fixed = argmax(axes.length, (j) => axes[j] && 1 / axes[j]);
    centre[fixed] = centre[fixed] < 0.5 ? 0 : 1;
    axes[fixed] = 0;
    n--;
    for (const j of tableau.live) if (j !== fixed) [centre[j], axes[j]] = [0, Math.sqrt(n)];
  }
}
