import type { F64 } from "@opt/kernels";
import type { Measures } from "../path/path.js";
import type { ConicIterate, Triad } from "./iterate.js";
import type { ConicNewton } from "./newton.js";
import type { ProductScaling } from "./product.js";

/** Rounding can put a point outside that the scaled steps had inside, so a step that fails is tried shorter. */
const RETREATS = [1, 0.8, 0.3, 0.1];

/** What the two predictor-corrector methods on a conic form share. */
export abstract class ConicStepper {
  protected readonly lambda: F64;
  protected readonly direction: Triad;
  /** Free for a subclass until it calls `move`. */
  protected readonly spare: Triad;
  /** The scaled aim, and the scaled steps of σ and ζ. */
  protected readonly aim: F64;
  protected readonly slackStep: F64;
  protected readonly multiplierStep: F64;
  /** Whether some step has needed refinement, after which no solve is trusted unchecked. */
  protected wary = false;

  constructor(
    protected readonly iterate: ConicIterate,
    protected readonly cones: ProductScaling,
    protected readonly newton: ConicNewton,
    /** σ and ζ start as this multiple of the cones' centre. */
    private readonly radius: number,
  ) {
    const { heap, coordinates } = iterate;
    [this.direction, this.spare] = [iterate.allocateTriad(), iterate.allocateTriad()];
    [this.lambda, this.aim, this.slackStep, this.multiplierStep] = [0, 0, 0, 0].map(() => heap.f64(coordinates));
  }

  start(): boolean {
    const { vectors, coordinates, point } = this.iterate;
    this.cones.centre(point.slack, point.multiplier);
    vectors.combine(2 * coordinates, this.radius, point.slack, 0, point.slack, point.slack);
    return this.cones.update(point.slack, point.multiplier, this.lambda);
  }

  /** Moves the iterate, once `newton` is prepared for it. Returns false if no step can be taken. */
  abstract step(measures: Measures): boolean;

  /** Sets the aim −kλ, for which F·r is just −kζ. */
  protected aimAtZero(k: number, direction: Triad): void {
    const { vectors, coordinates, point } = this.iterate;
    vectors.combine(coordinates, -k, this.lambda, 0, this.lambda, this.aim);
    vectors.combine(coordinates, -k, point.multiplier, 0, point.multiplier, direction.multiplier);
  }

  /** Sets the corrector's aim, from the predictor's scaled steps. */
  protected aimAt(target: number): void {
    this.cones.aim(target, this.slackStep, this.multiplierStep, this.aim);
    this.cones.fromScaled(this.aim, this.direction.multiplier);
  }

  protected refine(eta: number, direction: Triad): void {
    if (this.newton.refine(eta, this.aim, direction) > 0) this.wary = true;
  }

  /** Sets the scaled steps to those of `direction`, plus `growth` times the point itself. */
  protected readSteps(direction: Triad, growth = 0): void {
    const { vectors, coordinates } = this.iterate;
    vectors.combine(coordinates, 1, direction.slack, growth, this.lambda, this.slackStep);
    vectors.combine(coordinates, 1, this.aim, -1, direction.slack, this.multiplierStep);
    if (growth !== 0) vectors.axpy(coordinates, growth, this.lambda, this.multiplierStep);
  }

  /**
   * Goes along the refined `direction`, which removes the share η of the residuals. `lengths` gives the steps of u and
   * σ, and of ζ, for a share of the intended ones. Returns the share that was taken, or 0.
   */
  protected move(eta: number, lengths: (share: number) => [number, number]): number {
    const { iterate, direction, spare: origin } = this;
    const { vectors, nodes, coordinates, length, point, coneResidual } = iterate;
    vectors.combine(coordinates, eta, coneResidual, 0, coneResidual, direction.slack);
    iterate.addM(direction.slack, direction.u, direction.slack);
    vectors.copy(length, point.u, origin.u);
    const isInside = (share: number): boolean => {
      const [ofSlack, ofMultiplier] = lengths(share);
      vectors.combine(nodes + coordinates, 1, origin.u, ofSlack, direction.u, point.u);
      vectors.combine(coordinates, 1, origin.multiplier, ofMultiplier, direction.multiplier, point.multiplier);
      return ofSlack + ofMultiplier > 1e-8 && this.cones.update(point.slack, point.multiplier, this.lambda);
    };
    return RETREATS.find(isInside) ?? 0;
  }
}

/** The share of the way to the boundary that a step goes: bolder as the steps get long. */
export const stepFraction = (recentStep: number): number => 0.9 + 0.09 * Math.min(1, recentStep);

/** σ never falls below this, so that a step keeps some aim at the centre. */
export const LEAST_CENTRING = 1e-4;
