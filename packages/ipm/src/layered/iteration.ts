import { byFallingWeight } from "@opt/linalg/internal";
import type { Data, Directions } from "./directions.js";
import { layersByGap, layersBySide } from "./layers.js";
import { between, meanGap, type PrimalDual, shareLeft } from "./neighbourhood.js";
import type { LayeredPlan } from "./options.js";
import { significantResidual } from "./residuals.js";

/** The point that ends a run must solve each equation to this share of its terms. */
const EXACT = 1e-13;

/** What one iteration found. */
export interface Iteration {
  /** The end of the affine-scaling step, and 1 − α for the part of it that may be taken. */
  affine: PrimalDual;
  affineLeft: number;
  /** ε∞: how far the affine step is from sending one of each pair xⱼ, sⱼ to zero. */
  residual: number;
  /** The guess at the columns that are positive on the optimal face. */
  inB: Uint8Array;
  /** Present if a layered step was computed. */
  layers?: Int32Array[];
  predicted: PrimalDual;
  /** After the corrector; or, if `exact`, a strictly complementary optimum. */
  next: PrimalDual;
  exact: boolean;
}

/**
 * The end of a layered step with zeros in x_N and s_B, if it then still solves the equations and the rest is positive.
 */
function asOptimum(
  directions: Directions,
  { b, c }: Data,
  from: PrimalDual,
  to: PrimalDual,
  inB: Uint8Array,
): PrimalDual | undefined {
  const { A, At } = directions.matrices;
  if (!inB.every((isBasic, j) => (isBasic ? to.x[j] / from.x[j] : to.s[j] / from.s[j]) > 1e-3)) return undefined;
  const [x, s] = [to.x.map((xj, j) => inB[j] && xj), to.s.map((sj, j) => (inB[j] ? 0 : sj))];
  // An equation whose own terms are tiny still sees the rounding of the largest unknown.
  const floorFor = (v: Float64Array): number => 1e-2 * v.reduce((most, entry) => Math.max(most, Math.abs(entry)), 1);
  const isOff =
    significantResidual(At, x, b, EXACT, { floor: floorFor(x) }).some((entry) => entry !== 0) ||
    significantResidual(A, to.y, c, EXACT, { slack: s, floor: floorFor(to.y) + floorFor(s) }).some(
      (entry) => entry !== 0,
    );
  return isOff ? undefined : { x, y: to.y, s };
}

/**
 * One iteration of Monteiro and Tsuchiya's P-C layered algorithm, from a feasible point with ‖xs/μ − e‖ ≤ β.
 * Returns nothing if the run was interrupted, or rounding has left no way on.
 */
export function iterate(
  directions: Directions,
  data: Data,
  point: PrimalDual,
  plan: LayeredPlan,
): Iteration | undefined {
  const affine = directions.newton(data, point, 0);
  if (!affine) return undefined;
  const { x, s } = point;
  const mu = meanGap(point);
  const weights = new Float64Array(x.length);
  const inB = new Uint8Array(x.length);
  let residual = 0;
  for (let j = 0; j < x.length; j++) {
    weights[j] = x[j] / s[j];
    const d = Math.sqrt(weights[j]);
    const primal = Math.abs(affine.x[j]) / d;
    const dual = Math.abs(affine.s[j]) * d;
    inB[j] = Number(dual <= primal);
    residual = Math.max(residual, Math.min(primal, dual) / Math.sqrt(mu));
  }

  const affineLeft = shareLeft(point, affine, 2 * plan.radius);
  const candidates = [between(point, affine, affineLeft)];
  let layers: Int32Array[] | undefined;
  if (plan.trigger > 0 && residual <= plan.trigger) {
    const order = byFallingWeight(weights);
    layers = plan.layerGap ? layersByGap(order, weights, plan.layerGap) : layersBySide(order, weights, inB);
  }
  const found = { affine, affineLeft, residual, inB, layers };
  if (layers) {
    const end = directions.layered(data, layers, weights, mu);
    const optimum = asOptimum(directions, data, point, end, inB);
    if (optimum) return { ...found, predicted: optimum, next: optimum, exact: true };
    const rival = between(point, end, shareLeft(point, end, 2 * plan.radius));
    if (meanGap(rival) < meanGap(candidates[0])) candidates.unshift(rival);
  }
  // A very long layered step can end within the rounding of the data, where no corrector works.
  for (const predicted of candidates) {
    const next = meanGap(predicted) < mu ? directions.newton(data, predicted, 1) : undefined;
    if (next?.x.every((xj, j) => xj > 0 && next.s[j] > 0)) return { ...found, predicted, next, exact: false };
  }
  return undefined;
}
