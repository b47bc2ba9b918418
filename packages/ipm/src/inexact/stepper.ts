import type { F64 } from "@opt/kernels";
import type { Iterate, Variables } from "../mehrotra/iterate.js";
import { accuracyFor, type NewtonSystem } from "../newton/system.js";
import type { Measures } from "../path/path.js";
import { BasisSystem } from "./basis-system.js";
import type { InnerSolver, Preconditioned } from "./inner.js";
import type { InexactPlan } from "./options.js";
import { firstExit, meanProduct, stayWide } from "./step-length.js";

/** A free column has this share of min(μ, 1) as a proximal weight. A factor needs more, unless Q gives some. */
const [FREE_WEIGHT, FACTOR_BOOST] = [1e-6, 1e3];
const LEAST_FREE_WEIGHT = 1e-14;
/** The theory needs σ < 0.8. With much less after a blocked step, a large problem can stay jammed on the boundary. */
const [LEAST_CENTRING, MOST_CENTRING] = [0.1, 0.79];
/** A short step aims at σ = 1 − this/√n. */
const SHORT_STEP = 0.25;
/** The residuals are far ahead of μ when they have fallen by this factor more. */
const LEAD = 5;

export interface Algebra {
  inner: InnerSolver;
  /** At least one of these is present. */
  system?: Preconditioned;
  direct?: NewtonSystem;
}

/**
 * One iteration of Monteiro and O'Neal's method, in Lu, Monteiro and O'Neal's form for a quadratic objective. However
 * loose the inner solve, AΔx is exact: its error v falls on the products, as Z·v, and on the dual equation, as Q·v.
 */
export class InexactStepper {
  readonly direction: Variables;
  readonly weights: F64;
  /** The sum of the corrections, each damped by the later steps. The dual residual is η·r⁰ + Q times this. */
  readonly deviation: F64;
  /** η = ∏(1 − α), the share of the first residuals that is left, and μ₀. The first is 0 at a feasible point. */
  eta = 1;
  firstMu = 0;
  /** Of the last step: σ and α. */
  centring = 0;
  length = 0.5;
  /** The inner solves that ended before their test was met. */
  misses = 0;
  /** Inner solves start at η times this. */
  readonly anchor: F64;
  private readonly f: F64;
  private readonly g: F64;
  private readonly aim: F64;
  /** The larger of each column's duals. */
  private readonly pressure: F64;
  private readonly scratch: F64;

  constructor(
    private readonly iterate: Iterate,
    private readonly algebra: Algebra,
    private readonly plan: InexactPlan,
    private readonly tolerance: number,
  ) {
    const { heap, rows, columns, bounds } = iterate;
    this.direction = iterate.allocateVariables();
    const perColumn = (): F64 => heap.f64(columns + 2);
    [this.weights, this.deviation, this.f, this.pressure, this.scratch] = [0, 0, 0, 0, 0].map(perColumn);
    [this.anchor, this.g, this.aim] = [heap.f64(rows), heap.f64(rows), heap.f64(bounds + 1)];
  }

  /** Returns false if the run was interrupted, or the step is nil. */
  step(measures: Measures, gap: number): boolean {
    const { iterate, plan, direction, aim, f, g, weights } = this;
    const { vectors, kernels, barrier, bounds, rows, columns, point } = iterate;
    const { inner, system, direct } = this.algebra;
    const { mu } = measures;
    const short = plan.steps === "short";
    const sigma = short
      ? 1 - SHORT_STEP / Math.sqrt(bounds || SHORT_STEP ** 2)
      : (plan.centring ?? Math.max(LEAST_CENTRING, MOST_CENTRING * (1 - this.length) ** 2));
    this.centring = sigma;
    // A short step lowers the residuals only as fast as μ, so that it can be taken in full. So does a long one once
    // they are far ahead: where there is no interior, the iterates grow like μ/η.
    const pace = short || (this.eta > 0 && LEAD * this.eta * this.firstMu < mu) ? 1 - sigma : 1;
    const context = { mu, gap, balance: iterate.balance };
    this.weigh(mu);
    if (system?.prepare(weights, context) === false || direct?.prepare(weights, context) === false) return false;

    const { dualResidual, boundResidual } = iterate.fields;
    vectors.combine(columns, pace, dualResidual, 0, dualResidual, dualResidual);
    vectors.combine(bounds, pace, boundResidual, 0, boundResidual, boundResidual);
    vectors.combine(rows, pace, iterate.rowResidual, 0, iterate.rowResidual, g);
    kernels.aimAt(barrier, sigma * mu, 0, point.t, point.z, aim);
    kernels.eliminateBounds(barrier, aim, f);
    if (direct) direct.solve({ x: f, y: g }, direction, accuracyFor(measures, iterate, this.tolerance));
    else {
      vectors.combine(rows, pace * this.eta, this.anchor, 0, this.anchor, direction.y);
      system?.recover(f, direction);
    }
    if (system && !inner.solve(system, g, direction, this.test(system.correction, mu, gap))) this.misses++;
    // The duals keep the uncorrected Δx. The gaps take the corrected one, with the spent aim as scratch.
    kernels.recoverBounds(barrier, aim, direction.x, direction.t, direction.z);
    if (system) {
      vectors.axpy(columns, 1, system.correction, direction.x);
      kernels.recoverBounds(barrier, aim, direction.x, direction.t, aim);
    }

    const alpha = bounds > 0 ? this.chooseLength(short, pace) : 1;
    if (!(alpha > 0)) return false;
    iterate.move(direction, alpha, alpha);
    if (system) vectors.combine(columns, 1 - alpha * pace, this.deviation, alpha, system.correction, this.deviation);
    this.eta *= 1 - alpha * pace;
    this.length = alpha;
    return true;
  }

  private weigh(mu: number): void {
    const { heap, kernels, barrier, columns, form } = this.iterate;
    kernels.weighColumns(barrier, 0, Math.max(LEAST_FREE_WEIGHT, FREE_WEIGHT * Math.min(mu, 1)), this.weights);
    if (this.algebra.system instanceof BasisSystem) return;
    const weights = heap.viewF64(this.weights, columns);
    for (let j = form.lowers; j < columns; j++)
      if (form.Q?.columnStart[j] === form.Q?.columnStart[j + 1]) weights[j] *= FACTOR_BOOST;
  }

  /** uᵀQv. */
  private curvature(u: F64, v: F64): number {
    const { vectors, columns, matrices } = this.iterate;
    if (!matrices.inHeap.Q) return 0;
    vectors.fill(columns, 0, this.scratch);
    vectors.addTransposeProduct(this.scratch, 1, matrices.inHeap.Q, v, this.scratch);
    return vectors.dot(columns, u, this.scratch);
  }

  /** ‖Zv‖∞ ≤ τₚμ and vᵀQv ≤ τ_q²μ, with θ = √n; or ‖D⁻¹v‖ ≤ ξ√μ, which implies both. */
  private test(v: F64, mean: number, gap: number): () => boolean {
    const { iterate, plan, centring, pressure, scratch } = this;
    const { heap, vectors, columns, bounds, form } = iterate;
    const [n, mu] = bounds > 0 ? [bounds, mean] : [1, this.tolerance ** 2];
    const tauP = (plan.width * centring) / 4;
    const tauQ = (Math.sqrt(1 + (1 - plan.width / 2) * centring) - 1) * Math.sqrt(n);
    // As printed, the dual residual would fall only like √μ. The gap makes it keep pace.
    const curved = tauQ ** 2 * mu * Math.min(1, Math.max(gap, this.tolerance));
    if (plan.innerStop === "norm" || plan.steps === "short") {
      return () => {
        const bend = this.curvature(v, v);
        vectors.multiplyEach(columns, this.weights, v, scratch);
        return bend <= curved && bend + vectors.dot(columns, v, scratch) <= (tauP ** 2 * mu) / n;
      };
    }
    const [z, largest] = [heap.viewF64(iterate.point.z, bounds), heap.viewF64(pressure, columns)];
    for (let j = 0; j < form.lowers; j++) largest[j] = Math.max(z[j], j < form.uppers ? z[form.lowers + j] : 0);
    return () => {
      vectors.multiplyEach(columns, pressure, v, scratch);
      return vectors.maxNorm(columns, scratch) <= tauP * mu && this.curvature(v, v) <= curved;
    };
  }

  /** The step to the first exit from the neighbourhood, or to the least μ before it. */
  private chooseLength(short: boolean, pace: number): number {
    const { iterate, direction, deviation } = this;
    const { heap, bounds, point } = iterate;
    const [t, z, dt, dz] = [point.t, point.z, direction.t, direction.z].map((array) => heap.viewF64(array, bounds));
    const ray = { t, z, dt, dz };
    const mu = meanProduct(ray);
    const wide = stayWide(ray, mu, 1 - this.plan.width);
    if (short) return wide;
    // μ may not fall faster than the residuals, nor than the square of the next deviation over θ².
    const floor = this.eta * this.firstMu;
    const v = this.algebra.system?.correction ?? deviation;
    const [dd, dv, vv] = [this.curvature(deviation, deviation), this.curvature(deviation, v), this.curvature(v, v)];
    return Math.min(
      wide,
      firstExit(mu[0] - floor, mu[1] + pace * floor, mu[2]),
      firstExit(
        bounds * mu[0] - dd,
        bounds * mu[1] - 2 * (dv - pace * dd),
        bounds * mu[2] - (pace * (pace * dd - 2 * dv) + vv),
      ),
      mu[2] > 0 ? -mu[1] / (2 * mu[2]) : 1,
    );
  }
}
