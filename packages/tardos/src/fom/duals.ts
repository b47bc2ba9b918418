// Two least-squares problems in the multipliers π, which R-FGM solves as well.
import { concatenate, times, transpose } from "@opt/linalg/internal";
import { type BoxLp, maxNorm, norm1, withUnitColumns } from "./box.js";
import { type GradientSettings, leastSquares } from "./gradient.js";

/** A π for which c − Aᵀπ is nearly the projection of c onto the kernel of A. */
export function projectingShift({ A, c }: BoxLp, settings: GradientSettings): Float64Array {
  const free = (sign: number): Float64Array => new Float64Array(A.rows).fill(sign * Infinity);
  const system = { A: transpose(A), b: c, lower: free(-1), upper: free(1) };
  let first: number | undefined;
  return leastSquares(system, new Float64Array(A.rows), settings, ({ slope }) => {
    first ??= slope;
    return slope <= 1e-6 * first;
  }).x;
}

/**
 * Theorem 4.7: a π whose reduced costs w = c − Aᵀπ have each term of the duality gap of x within 2δ‖c‖∞, as in
 * Definition 4.5. If x is not that near to optimal, the nearest miss is returned.
 */
export function dualCertificate(
  { A, b, c, lower, upper }: BoxLp,
  { x, pi }: { x: Float64Array; pi: Float64Array },
  delta: number,
  settings: GradientSettings,
): Float64Array {
  const allowed = 2 * delta * maxNorm(c);
  // A denominator of 0 rightly gives no bound.
  const longest = new Float64Array(A.rows).fill(allowed / norm1(times(A, x).map((entry, i) => entry - b[i])));
  const [least, most] = [upper, lower].map((bound) => x.map((entry, j) => allowed / Math.abs(entry - bound[j])));
  const system = {
    A: withUnitColumns(transpose(A), [...c.keys()], 1),
    b: c,
    lower: concatenate(longest, least).map((bound) => -bound),
    upper: concatenate(longest, most),
  };
  const start = concatenate(pi, new Float64Array(c.length));
  // Where a certificate exists the slope falls with the radius, so a slope far below the radius means that none does.
  const found = leastSquares(system, start, settings, ({ radius, slope }) => slope <= 1e-5 * radius);
  return found.x.slice(0, A.rows);
}
