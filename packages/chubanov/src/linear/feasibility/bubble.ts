// Végh and Zambelli, "A polynomial projection-type algorithm for linear programming", section 2. Their D-norm is twice
// the Euclidean norm of the flat's variables.
import { boxKernels } from "@opt/kernels";
import { dot, type Flat } from "../geometry/flat.js";
import type { Work } from "../work.js";
import type { Finding } from "./shrink.js";

/** The kernel's outcomes, after 0 for a step. */
const FEASIBLE = 1;
const EMPTY = 3;

/**
 * Section 2.2: rounds the multipliers of the unit normals, and moves to the nearest point of the plane that they
 * give.
 */
function roundMultipliers(flat: Flat, reach: Float64Array, d: Float64Array, w: Float64Array): Float64Array[] {
  const { n, origin } = flat;
  const grid = Math.sqrt(dot(d, d)) / (16 * n ** 3);
  const rounded = w.map((entry, j) => entry && Math.round(entry / (grid * reach[j])) * grid * reach[j]);
  const normal = flat.along(rounded);
  const length = rounded.reduce((sum, entry, j) => sum + entry * (0.5 / n - origin[j]), 0) / dot(normal, normal);
  return [normal, rounded].map((vector) => vector.map((entry) => entry * length));
}

/** The point is origin + d, with d = Pw. `observe` sees both after each step. */
export function bubble(flat: Flat, work: Work, observe?: (d: Float64Array, w: Float64Array) => void): Finding {
  const { heap, n, P, origin } = flat;
  const reach = origin.map((_, j) => flat.row(j)[j] && 1 / Math.sqrt(flat.row(j)[j]));
  const [originAt, reachAt, dAt, wAt] = [origin, reach, n + 1, n + 1].map((content) => heap.f64(content));
  const state = (): [Float64Array, Float64Array] => [heap.viewF64(dAt, n), heap.viewF64(wAt, n)];
  const { stepBubble } = heap.kernels(boxKernels);
  let outcome = 0;
  // Only rounding errors can take it past the paper's bound.
  for (let left = 8 * n ** 3; left >= 0; left--) {
    outcome = stepBubble(n, P, originAt, reachAt, dAt, wAt);
    if (outcome) break;
    work.step();
    if (work.rounded) {
      const rounded = roundMultipliers(flat, reach, ...state());
      for (const [k, vector] of state().entries()) vector.set(rounded[k]);
    }
    observe?.(...state());
  }
  const [d, w] = state();
  if (outcome === FEASIBLE) return { point: origin.map((entry, j) => entry + d[j]) };
  const total = w.reduce((sum, entry) => sum + entry, 0);
  // An empty K refutes y ≥ ℓ, and sometimes y ≥ 0 too.
  const constant = dot(w, origin);
  if (outcome === EMPTY && constant < -1e-6 * total) return { refutation: w.map((entry) => (-2 * entry) / constant) };
  // Claim 2: wᵀy < Σw/(2n) for every solution in the cube.
  return total > 0 ? { divisors: w.map((entry) => Math.max(1, (2 * n * entry) / total)) } : {};
}
