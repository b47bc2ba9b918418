// Végh and Zambelli's Bubble step, with the box as the unit cube and ℓ = 1/(2n). The point is z = origin + d, where
// d = Pw, w ≥ 0 and ‖d‖² = wᵀ(ℓ − origin).
import { F64 } from "../shared/arrays";
import { dot } from "../shared/vectors";

const GOING = 0;
const FEASIBLE = 1;
const SEPARATED = 2;
const EMPTY = 3;

/** Two normals are parallel when the squared sine of their angle is below this. */
const PARALLEL: f64 = 1e-13;
/** A solution may be a corner of the cube, which rounding errors must not cut off. */
const MARGIN: f64 = 1e-6;

/** `reach` holds 1/√Pⱼⱼ, or 0 for a constant coordinate. After EMPTY, Pw = 0 and d is stale. */
export function stepBubble(n: i32, P: F64, origin: F64, reach: F64, d: F64, w: F64): i32 {
  const floor = 0.5 / n;
  const q = dot(n, d, d);
  let i = 0;
  let farthest: f64 = 0;
  let excess: f64 = 0;
  let violated = false;
  for (let j = 0; j < n; j++) {
    const z = origin[j] + d[j];
    const negative = z < 0;
    // ‖z‖² less the largest value of zᵀx on the cube.
    excess += z * (z - <f64>!negative);
    violated = <bool>(<i32>violated | <i32>negative);
    // The first plane must be the farthest of all, violated or not: that keeps every later multiplier nonnegative.
    const distance = (floor - z) * reach[j] * <f64>(<i32>negative | <i32>(q === 0));
    if (distance > farthest) {
      farthest = distance;
      i = j;
    }
  }
  if (!violated) return FEASIBLE;
  if (!(excess <= MARGIN) || farthest === 0) return SEPARATED;

  // d′ = μ₁Peᵢ + μ₂d lies on both planes: d′ᵢ = ℓ − originᵢ and dᵀd′ = ‖d‖².
  const column = P.from(i * n);
  const p = column[i];
  const g = d[i];
  const t = floor - origin[i];
  const determinant = p * q - g * g;
  if (q > 0 && determinant <= PARALLEL * p * q) {
    w[i] += q / abs(g);
    return EMPTY;
  }
  const first = q > 0 ? (q * (t - g)) / determinant : t / p;
  const second = q > 0 ? max(0, (p * q - g * t) / determinant) : 0;
  // The vectors have room for an even number of entries.
  const a = f64x2.splat(first);
  const b = f64x2.splat(second);
  for (let j = 0; j < n; j += 2) {
    d.setPair(j, f64x2.add(f64x2.mul(a, column.pair(j)), f64x2.mul(b, d.pair(j))));
    w.setPair(j, f64x2.mul(b, w.pair(j)));
  }
  d[n] = 0;
  w[i] += first;
  return GOING;
}
