import type { F64 } from "@opt/kernels";
import type { Measures } from "../path/path.js";
import { ConicStepper, LEAST_CENTRING, stepFraction } from "./stepper.js";

/**
 * Mehrotra's predictor-corrector for symmetric cones, from a large infeasible start, with the centring and step rules
 * of Toh, Todd and Tütüncü. It needs one solve fewer than the homogeneous method. It also removes the residuals early,
 * and so gets several digits nearer on problems without an interior, as many semidefinite relaxations are.
 */
export class InfeasibleStepper extends ConicStepper {
  step({ complementarity, mu }: Measures): boolean {
    const { newton, direction, lambda, slackStep, multiplierStep } = this;
    const dot = (x: F64, y: F64): number => this.iterate.vectors.dot(this.iterate.coordinates, x, y);
    this.aimAtZero(1, direction);
    newton.solve(1, direction);
    if (this.wary) this.refine(1, direction);
    const [a, b] = this.longestSteps(1);
    const change =
      a * dot(lambda, slackStep) + b * dot(lambda, multiplierStep) + a * b * dot(slackStep, multiplierStep);
    const shorter = Math.min(a, b);
    const centring = Math.max(0, Math.min(1, 1 + change / complementarity)) ** Math.max(1, 3 * shorter ** 2);

    this.aimAt(Math.max(LEAST_CENTRING, centring) * mu);
    newton.solve(1, direction);
    this.refine(1, direction);
    const fraction = stepFraction(shorter);
    const [ofSlack, ofMultiplier] = this.longestSteps(1 / fraction);
    return this.move(1, (share) => [share * fraction * ofSlack, share * fraction * ofMultiplier]) > 0;
  }

  /** For σ and for ζ. They may differ only if K is zero, for otherwise it ties the equation of ζ to u. */
  private longestSteps(limit: number): [number, number] {
    this.readSteps(this.direction);
    const [a, b] = [this.slackStep, this.multiplierStep].map((d) => this.cones.stepAlong(d, limit));
    return this.iterate.form.K.values.length === 0 ? [a, b] : [Math.min(a, b), Math.min(a, b)];
  }
}
