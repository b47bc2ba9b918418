import type { F64 } from "@opt/kernels";
import { type Accuracy, accuracyFor, type NewtonSystem } from "../newton/system.js";
import type { Measures } from "../path/path.js";
import type { Iterate, Variables } from "./iterate.js";

interface Steps {
  primal: number;
  dual: number;
}

/** Keeps every weight positive. */
const LEAST_WEIGHT = 1e-16;
/** A free column is weighted like one whose bound is about 30 times its own size away. */
const FREE_WEIGHT = 1e-3;
const MAX_CORRECTORS = 8;
/** Correctors end when both steps are this long, or when the last one lengthened them by less than this factor. */
const LONG_ENOUGH = 0.85;
const WORTHWHILE_GAIN = 1.03;
/** A corrector draws the products t∘z to within this factor of their target. */
const SPREAD = 10;
/** How many weights are tried for a corrector. */
const BLENDS = 3;
/** A step goes at least this far towards the boundary, and leaves the blocking product this share of the mean. */
const LEAST_FRACTION = 0.9;
const BLOCKING_SHARE = 0.1;

/**
 * One iteration of Mehrotra's predictor-corrector method, with the centrality correctors of Gondzio, "Multiple
 * centrality corrections in a primal-dual method for linear programming", weighted as in Colombo and Gondzio,
 * "Further development of multiple centrality correctors for interior point methods".
 */
export class Stepper {
  /** The direction of the last step. */
  direction: Variables;
  private trial: Variables;
  private readonly weights: F64;
  /** The wanted change in t∘z, and the right side of the dual equations that follows from it. */
  private readonly aim: F64;
  private readonly f: F64;
  private readonly maxCorrectors: number;
  /** Whether the last checked solve needed refinement, in which case none is trusted unchecked. */
  private wary = false;

  constructor(
    private readonly iterate: Iterate,
    private readonly system: NewtonSystem,
    private readonly tolerance: number,
  ) {
    const { heap, columns, bounds } = iterate;
    this.direction = iterate.allocateVariables();
    this.trial = iterate.allocateVariables();
    this.weights = heap.f64(columns);
    this.aim = heap.f64(bounds);
    this.f = heap.f64(columns);
    // Each doubling of a factorisation's cost, counted in solves, pays for about one more corrector.
    this.maxCorrectors = Math.max(1, Math.min(MAX_CORRECTORS, Math.floor(1.15 * Math.log2(system.effortRatio + 1))));
  }

  /** Moves the iterate, whose `measures` are current. Returns false if interrupted. */
  step(measures: Measures, gap: number): boolean {
    const { iterate, aim } = this;
    const { kernels, barrier, bounds } = iterate;
    const { mu } = measures;
    kernels.weighColumns(barrier, LEAST_WEIGHT, FREE_WEIGHT * mu, this.weights);
    if (!this.system.prepare(this.weights, { mu, gap, balance: iterate.balance })) return false;
    const accuracy = accuracyFor(measures, iterate, this.tolerance);

    kernels.aimAt(barrier, 0, 0, iterate.point.t, iterate.point.z, aim);
    this.solve(this.direction, this.wary || bounds === 0 ? accuracy : undefined);
    if (bounds > 0) this.correctPredictor(mu, accuracy);
    const steps = bounds > 0 ? this.backOff() : { primal: 1, dual: 1 };
    iterate.move(this.direction, steps.primal, steps.dual);
    return true;
  }

  /** Mehrotra's corrector, with σ = (μ after the predictor / μ)³, and then Gondzio's for as long as they pay. */
  private correctPredictor(mu: number, accuracy: Accuracy): void {
    const { kernels, barrier, bounds } = this.iterate;
    const { t: dt, z: dz } = this.direction;
    let steps = this.longestSteps(this.direction);
    const predicted = kernels.complementarityAfter(barrier, dt, dz, steps.primal, steps.dual) / bounds;
    const target = mu * Math.max(1e-6, Math.min(1, predicted / mu) ** 3);
    kernels.aimAt(barrier, target, 1, dt, dz, this.aim);
    this.wary = this.solve(this.trial, accuracy) > 0;
    steps = this.blend(steps, true);
    for (let k = 0; k < this.maxCorrectors && Math.min(steps.primal, steps.dual) < LONG_ENOUGH; k++) {
      const before = steps.primal + steps.dual;
      steps = this.correctCentrality(steps, target, this.wary ? accuracy : undefined);
      if (steps.primal + steps.dual < WORTHWHILE_GAIN * before) break;
    }
  }

  private solve(direction: Variables, accuracy: Accuracy | undefined): number {
    const { kernels, barrier, rowResidual } = this.iterate;
    kernels.eliminateBounds(barrier, this.aim, this.f);
    const refinements = this.system.solve({ x: this.f, y: rowResidual }, direction, accuracy);
    kernels.recoverBounds(barrier, this.aim, direction.x, direction.t, direction.z);
    this.system.amend?.(direction.z);
    return refinements;
  }

  /** Q ties the dual residual to x, so a quadratic program takes one step length for both. */
  private tie(primal: number, dual: number): Steps {
    const common = Math.min(primal, dual);
    return this.iterate.form.Q ? { primal: common, dual: common } : { primal, dual };
  }

  /** The steps to the boundary, up to 1, along the mix of `direction` with the share ω of `other`. */
  private longestSteps(direction: Variables, other = direction, omega = 0): Steps {
    const { kernels, fields, bounds } = this.iterate;
    return this.tie(
      Math.min(1, kernels.stepToBoundary(bounds, fields.inverseT, direction.t, other.t, omega)),
      Math.min(1, kernels.stepToBoundary(bounds, fields.inverseZ, direction.z, other.z, omega)),
    );
  }

  /** Aims at longer steps, and at products near the target there. */
  private correctCentrality(steps: Steps, target: number, accuracy: Accuracy | undefined): Steps {
    const { kernels, barrier } = this.iterate;
    const { t: dt, z: dz } = this.direction;
    const stretch = (step: number): number => Math.min(1, 1.5 * step + 0.2);
    kernels.aimAtCentre(
      barrier,
      dt,
      dz,
      stretch(steps.primal),
      stretch(steps.dual),
      target / SPREAD,
      target * SPREAD,
      this.aim,
    );
    this.solve(this.trial, accuracy);
    return this.blend(steps, false);
  }

  /**
   * Mixes `trial` into `direction` with the weight, from the product of the steps so far up to 1, that gives the
   * longest step. Both satisfy the same linear equations, so primal and dual may have different weights.
   * Unless `forced`, the weight may also be zero.
   */
  private blend(steps: Steps, forced: boolean): Steps {
    const { direction, trial, iterate } = this;
    const best = forced ? { primal: -1, dual: -1 } : { ...steps };
    const weight = { primal: 0, dual: 0 };
    const least = steps.primal * steps.dual;
    const tries = least < 1 ? BLENDS : 1;
    for (let k = 0; k < tries; k++) {
      const omega = 1 - ((1 - least) * k) / tries;
      const reached = this.longestSteps(direction, trial, omega);
      if (reached.primal > best.primal) [best.primal, weight.primal] = [reached.primal, omega];
      if (reached.dual > best.dual) [best.dual, weight.dual] = [reached.dual, omega];
    }
    if (weight.primal === 1 && weight.dual === 1) {
      [this.direction, this.trial] = [trial, direction];
    } else {
      const { vectors, primalLength, dualLength } = iterate;
      vectors.combine(primalLength, 1 - weight.primal, direction.primal, weight.primal, trial.primal, direction.primal);
      vectors.combine(dualLength, 1 - weight.dual, direction.dual, weight.dual, trial.dual, direction.dual);
    }
    return best;
  }

  /**
   * Mehrotra's step rule: stop where the blocking product is a fair share of the mean that the full steps would leave.
   */
  private backOff(): Steps {
    const { heap, kernels, barrier, fields, point, bounds } = this.iterate;
    const [t, z, dt, dz] = [point.t, point.z, this.direction.t, this.direction.z].map((at) => heap.viewF64(at, bounds));
    const i = kernels.blockingEntry(bounds, fields.inverseT, this.direction.t);
    const j = kernels.blockingEntry(bounds, fields.inverseZ, this.direction.z);
    const primalLimit = dt[i] < 0 ? -t[i] / dt[i] : Infinity;
    const dualLimit = dz[j] < 0 ? -z[j] / dz[j] : Infinity;
    const full = this.tie(Math.min(1, primalLimit), Math.min(1, dualLimit));
    const share =
      (BLOCKING_SHARE *
        kernels.complementarityAfter(barrier, this.direction.t, this.direction.z, full.primal, full.dual)) /
      bounds;
    const shorten = (limit: number, value: number, partner: number): number => {
      const fraction = partner > 0 ? 1 - share / (value * partner) : 0;
      return Math.min(1, limit * Math.min(1 - 1e-6, Math.max(LEAST_FRACTION, fraction)));
    };
    return this.tie(
      shorten(primalLimit, t[i], z[i] + full.dual * dz[i]),
      shorten(dualLimit, z[j], t[j] + full.primal * dt[j]),
    );
  }
}
