import type { F64 } from "@opt/kernels";
import { typicalRatios } from "../endgame/weights.js";
import type { Iterate, Variables } from "../mehrotra/iterate.js";
import { accuracyFor, type NewtonSystem } from "../newton/system.js";
import type { Measures } from "../path/path.js";

/** μ falls by this factor once every product t∘z is within this share of it. */
const [FALL, CENTRED] = [0.1, 0.9];
/** z̄ stays within this factor of the duals that the largest and the smallest gap had at the last centre. */
const SPAN = 1e10;
/** The share of μ by which the problem is loosened. */
const LOOSENING = 1e-3;
/** Λ_Y over m, in units of the costs. */
const LARGEST_Y = 1e12;
/** The share of the slope that a step must earn, the share of the way to a bound that it may go, and its cut. */
const [ARMIJO, FRACTION, CUT] = [1e-4, 0.9, 0.5];

const sumOfMagnitudes = (v: Float64Array): number => v.reduce((sum, entry) => sum + Math.abs(entry), 0);

/**
 * Algorithm 1 of Wang, "Final iterations in interior point methods". For each μ, damped Newton steps with a perturbed
 * Z̄ lower the merit function cᵀx − μ·Σ ln t + ρ·‖r‖₁, where r holds the residuals of the rows and of the gaps t. The
 * duals take full steps, so z may turn negative; z̄ never does.
 */
export class BarrierStepper {
  readonly direction: Variables;
  /** The barrier parameter, the penalty ρ, and the length of the last step. */
  mu = 0;
  penalty = 0;
  length = 0;
  /** ν, up to which a dual is perturbed, and the bounds Ω and Λ of z̄. */
  private small = 0;
  private range = [0, 0];
  /** Θ̂ = t/z where this μ began. */
  private reference = new Float64Array(0);
  private readonly weights: F64;
  private readonly aim: F64;
  private readonly f: F64;

  constructor(
    private readonly iterate: Iterate,
    private readonly system: NewtonSystem,
    private readonly tolerance: number,
  ) {
    const { heap, columns, bounds } = iterate;
    this.direction = iterate.allocateVariables();
    [this.weights, this.f, this.aim] = [heap.f64(columns), heap.f64(columns), heap.f64(bounds)];
  }

  private overBounds(...arrays: F64[]): Float64Array[] {
    return arrays.map((at) => this.iterate.heap.viewF64(at, this.iterate.bounds));
  }

  /** One Newton step, for a lower μ if the point is centred. Returns false if interrupted. */
  step(measures: Measures, gap: number): boolean {
    const [t, z] = this.overBounds(this.iterate.point.t, this.iterate.point.z);
    const isCentred = t.every((entry, k) => Math.abs(entry * z[k] - this.mu) <= CENTRED * this.mu);
    if (this.mu > 0 && !isCentred) return this.centre(gap);
    this.lower(FALL * this.mu || measures.mu || 1);
    return this.move(gap);
  }

  /** One more step for the same μ. */
  centre(gap: number): boolean {
    this.perturb();
    return this.move(gap);
  }

  private move(gap: number): boolean {
    const { iterate, system, direction, aim, f } = this;
    const { kernels, barrier, point, heap, rows } = iterate;
    const [y, largestY] = [heap.viewF64(point.y, rows), LARGEST_Y * iterate.dualScale];
    for (let i = 0; i < rows; i++) y[i] = Math.max(-largestY, Math.min(largestY, y[i]));

    // Δx, y + Δy and z + Δz depend on z only through Z̄, so z̄ has taken its place.
    const { mu } = this;
    const accuracy = accuracyFor({ ...iterate.measure(), mu }, iterate, this.tolerance);
    this.loosen();
    kernels.weighColumns(barrier, 1e-16, 1e-3 * mu, this.weights);
    if (!system.prepare(this.weights, { mu, gap, balance: iterate.balance })) return false;
    kernels.aimAt(barrier, mu, 0, point.t, point.z, aim);
    kernels.eliminateBounds(barrier, aim, f);
    system.solve({ x: f, y: iterate.rowResidual }, direction, accuracy);
    kernels.recoverBounds(barrier, aim, direction.x, direction.t, direction.z);
    this.length = this.search();
    iterate.move(direction, this.length, 1);
    return true;
  }

  /** Begins a new μ. Ω shrinks with it, since a fixed floor would come to lie above the centre's duals. */
  private lower(mu: number): void {
    const [t, z] = this.overBounds(this.iterate.point.t, this.iterate.point.z);
    const [least, most] = [t.reduce((a, b) => Math.min(a, b), Infinity), t.reduce((a, b) => Math.max(a, b), 0)];
    this.mu = mu;
    this.penalty = 0;
    this.small = Math.min(0.1, mu / most);
    this.range = [this.small / SPAN, (SPAN * mu) / least];
    this.reference = t.map((entry, k) => entry / z[k]);
  }

  /**
   * The proof assumes a bounded feasible set with an interior; without that there is no centre to converge to. So each
   * bound gives way a little, and each column with a single bound costs a little more. Both vanish with μ.
   */
  private loosen(): void {
    const { heap, fields, columns } = this.iterate;
    const [gapResidual] = this.overBounds(fields.boundResidual);
    const dualResidual = heap.viewF64(fields.dualResidual, columns);
    const slack = LOOSENING * this.mu;
    for (let k = 0; k < gapResidual.length; k++) gapResidual[k] += slack;
    for (let j = fields.uppers; j < fields.lowers; j++) dualResidual[j] += slack;
  }

  /** z ← z̄, which has t/z̄ = κΘ̂ wherever z ≤ ν, but is at most μ/t there: a larger one would keep z negative. */
  private perturb(): void {
    const [t, z] = this.overBounds(this.iterate.point.t, this.iterate.point.z);
    const { reference, range } = this;
    this.small /= 2;
    const ratios = t.map((entry, k) => (reference[k] > 1 ? entry / (z[k] * reference[k]) : 0));
    const { kappa } = typicalRatios(ratios.filter((ratio) => ratio > 0 && ratio < Infinity));
    for (let k = 0; k < z.length; k++) {
      const perturbed = z[k] <= this.small ? Math.min(t[k] / (kappa * reference[k]), this.mu / t[k]) : z[k];
      z[k] = Math.max(range[0], Math.min(range[1], perturbed));
    }
  }

  /**
   * Armijo's rule. With u = Δt/t the merit function changes by α·slope + μ·Σ(αu − ln(1 + αu)), and the Newton equations
   * give slope = (y + Δy)ᵀr − (z + Δz)ᵀrₜ − Σ z̄·Δt·u − ρ·‖r‖₁. Unlike a difference of values, neither cancels.
   */
  private search(): number {
    const { iterate, direction } = this;
    const { heap, point, fields, rows } = iterate;
    const [t, z, dt, dz, gapResidual] = this.overBounds(
      point.t,
      point.z,
      direction.t,
      direction.z,
      fields.boundResidual,
    );
    const [y, dy, residual] = [point.y, direction.y, iterate.rowResidual].map((at) => heap.viewF64(at, rows));
    let slope = 0;
    const weigh = (multiplier: number, entry: number): void => {
      this.penalty = Math.max(this.penalty, 2 * Math.abs(multiplier));
      slope += multiplier * entry;
    };
    for (let i = 0; i < rows; i++) weigh(y[i] + dy[i], residual[i]);
    for (let k = 0; k < t.length; k++) weigh(z[k] + dz[k], -gapResidual[k]);
    const u = dt.map((entry, k) => entry / t[k]);
    slope -= u.reduce((sum, entry, k) => sum + z[k] * dt[k] * entry, 0);
    slope -= this.penalty * (sumOfMagnitudes(residual) + sumOfMagnitudes(gapResidual));
    const bend = (alpha: number): number =>
      u.reduce((sum, entry) => sum + alpha * entry - Math.log1p(alpha * entry), 0);
    let alpha = FRACTION / u.reduce((most, entry) => Math.max(most, -entry), FRACTION);
    while (this.mu * bend(alpha) > -(1 - ARMIJO) * alpha * slope && alpha > 1e-12) alpha *= CUT;
    return alpha;
  }
}
