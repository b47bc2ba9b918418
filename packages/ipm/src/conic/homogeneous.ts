import { f64At } from "@opt/kernels";
import type { Measures } from "../path/path.js";
import type { Triad } from "./iterate.js";
import { DUAL, PRIMAL } from "./placement.js";
import { ConicStepper, LEAST_CENTRING, stepFraction } from "./stepper.js";

/** Each nonsymmetric cone keeps its own measure of μ above this share of the mean. */
const NEIGHBOURHOOD = 1e-2;

/**
 * A predictor-corrector step on the homogeneous self-dual model, in which the data q and m are multiplied by τ and the
 * duality gap has the slack κ. Its solutions give an optimum if τ > 0, and a ray if κ > 0.
 *
 * Every equation of that model is homogeneous, so a direction can be written as t times the point itself, with
 * t = Δτ/τ, plus a part at fixed τ. That part is D + t·E, where D answers the step's own aims and E the residuals with
 * the aim −2λ. Neither involves q or m, which would have to cancel against terms of size 1/μ. With C = σᵀζ + τκ, and
 * ⟨·⟩ for a direction's product with the residuals, the gap's equation becomes
 * ```
 * t·(C − ⟨E⟩) = ηC + λᵀr + r_κ + ⟨D⟩
 * ```
 * After each step the point is divided by τ, so τ is always 1, and a ray shows as a point that grows without end.
 */
export class HomogeneousStepper extends ConicStepper {
  private kappa = 1;

  step(measures: Measures): boolean {
    const { cones, direction, spare: response, kappa } = this;
    const { vectors, coordinates } = this.iterate;
    const products = measures.complementarity + kappa;
    const mu = products / (cones.degree + 1);

    this.aimAtZero(2, response);
    const resistance = products - this.solve(1, response);
    this.aimAtZero(1, direction);
    let growth = this.solve(1, direction) / resistance;
    let kappaStep = -kappa - growth * kappa;
    this.addResponse(growth);
    this.readSteps(direction, growth);
    const shortfall = 1 - this.longestStep(growth, kappaStep, 1);
    const centring = Math.max(LEAST_CENTRING, shortfall * Math.min(shortfall, 0.25));
    const eta = 1 - centring;

    this.aimAt(centring * mu);
    const kappaAim = centring * mu - kappa - growth * kappaStep;
    growth =
      (eta * products + vectors.dot(coordinates, this.lambda, this.aim) + kappaAim + this.solve(eta, direction)) /
      resistance;
    kappaStep = kappaAim - growth * kappa;
    this.addResponse(growth);
    this.refine(eta + growth, direction);
    this.readSteps(direction, growth);

    const boundary = this.longestStep(growth, kappaStep, 1 / stepFraction(1));
    const { scaling, at } = cones.nonsymmetric;
    const least = (step: number): number => NEIGHBOURHOOD * mu * (1 - step * eta);
    const longest = scaling.stepWithin(
      f64At(this.slackStep, at),
      f64At(this.multiplierStep, at),
      boundary * stepFraction(boundary),
      least,
    );
    const overTau = (share: number): number => (share * longest) / (1 + share * longest * growth);
    const step = longest * this.move(eta + growth, (share) => [overTau(share), overTau(share)]);
    this.kappa = (kappa + step * kappaStep) / (1 + step * growth);
    return step > 0;
  }

  /** Solves for the current aim, and returns ⟨direction⟩. */
  private solve(eta: number, direction: Triad): number {
    const { iterate, newton, aim } = this;
    const { vectors, coordinates, nodeResidual } = iterate;
    newton.solve(eta, direction);
    if (this.wary) this.refine(eta, direction);
    const ofNodes =
      iterate.nodeDot(direction.u, nodeResidual, DUAL) - iterate.nodeDot(direction.u, nodeResidual, PRIMAL);
    vectors.combine(coordinates, 1, aim, -1, direction.slack, this.multiplierStep);
    return ofNodes + vectors.dot(coordinates, this.multiplierStep, newton.scaledResidual);
  }

  /** Turns D into D + t·E. */
  private addResponse(growth: number): void {
    const { vectors, nodes, coordinates } = this.iterate;
    vectors.axpy(nodes + coordinates, growth, this.spare.u, this.direction.u);
    vectors.axpy(coordinates, -2 * growth, this.lambda, this.aim);
  }

  private longestStep(growth: number, kappaStep: number, limit: number): number {
    return this.cones.step(
      this.slackStep,
      this.multiplierStep,
      1 / Math.max(1 / limit, -growth, -kappaStep / this.kappa),
    );
  }
}
