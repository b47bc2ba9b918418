// The paper's inner loop: a coarse primal-dual pair from the potential F_τ, with τ a little under the optimum.
import { type BoxLp, dot, maxNorm } from "./box.js";
import { type GradientSettings, Potential, type Reading } from "./gradient.js";

export interface PairSettings extends GradientSettings {
  /** The guess of the circuit imbalance. */
  kappa: number;
  /** The √(2F) to aim at. It bounds the infeasibility of x. */
  radius: number;
  search: "newton" | "bisection";
  /** Is told of each τ that was tried. */
  onTrial?(tau: number, reading: Reading): void;
}

/** The bisection has then exhausted a double. */
const MOST_TRIALS = 200;

/** c/‖c‖∞, rounded towards 0 to multiples of 1/(8n⌈κ⌉). That bounds the circuit imbalance of A with the row c. */
export function discretise(c: Float64Array, kappa: number): Float64Array {
  const [size, parts] = [maxNorm(c), 8 * c.length * Math.ceil(kappa)];
  return c.map((entry) => Math.trunc((entry / size) * parts) / parts);
}

/**
 * Algorithm 2. Since ∇F = α(ĉ − Aᵀπ/‖c‖∞), a small slope makes x complementary to π, but for small reduced costs.
 * Gives nothing if the system has no solution, or if doubles cannot resolve the radius.
 */
export function primalDualPair(
  lp: BoxLp,
  start: Float64Array,
  settings: PairSettings,
): { x: Float64Array; pi: Float64Array } | undefined {
  const { kappa, radius, strict } = settings;
  const bisects = settings.search === "bisection";
  const c = discretise(lp.c, kappa);
  const potential = new Potential(lp, c, start, settings);
  // The paper's σ/2 allows for errors that add up along a circuit of all n columns, which is rare.
  const slope = 1 / (8 * kappa * (strict ? c.length : Math.min(c.length, 8)));
  const [least, most] = [bisects ? radius : radius / 4, Math.SQRT2 * radius];
  const isSettled = (at: Reading): boolean => at.isInfeasible || at.radius < least || at.slope <= slope * at.alpha;

  let stride = (4 * radius) / Math.sqrt(potential.weight);
  const extreme = (sign: number): number =>
    c.reduce((sum, entry, j) => sum + entry * (sign * entry > 0 ? lp.upper[j] : lp.lower[j]), 0);
  let [below, above] = [bisects ? extreme(-1) - stride : -Infinity, extreme(1)];
  let tau = bisects ? (below + above) / 2 : dot(c, start) - 8 * stride;
  for (let trial = 0; trial < MOST_TRIALS; trial++) {
    const at = potential.minimise(tau, isSettled);
    settings.onTrial?.(tau, at);
    if (at.isInfeasible || (at.alpha === 0 && at.radius >= least)) return undefined;
    if (at.radius >= least && at.radius <= most) {
      const factor = maxNorm(lp.c) / at.alpha;
      return { x: at.x, pi: at.y.map((entry) => entry * factor) };
    }
    if (at.radius < least) above = tau;
    else below = tau;
    stride *= 4;
    // The least radius is convex in τ, with derivative −α/radius. Its tangent meets 0 at the dual bound of π.
    const newton = tau + ((at.radius - Math.max(radius, at.radius / 8)) * at.radius) / at.alpha;
    if (below === -Infinity) tau -= stride;
    else tau = !bisects && at.radius > most && newton < above ? newton : (below + above) / 2;
  }
  return undefined;
}
