import type { F64 } from "@opt/kernels";
import { ConjugateResiduals } from "../newton/conjugate-residuals.js";
import type { Accuracy } from "../newton/system.js";
import type { ConicIterate, Triad } from "./iterate.js";
import type { ProductScaling } from "./product.js";
import type { ConicSystem } from "./system.js";

/**
 * Solves the Newton equations at an iterate, for a share η of its residuals and a scaled aim r:
 * ```
 * K·Δu − side∘MᵀΔζ = η·nodeResidual        Δσ = M·Δu + η·coneResidual        FᵀΔσ + F⁻¹Δζ = r
 * ```
 * A direction holds Δu, the scaled FᵀΔσ, and, once it has been refined, the unscaled Δζ. Each product with F costs a
 * semidefinite cone two matrix products, so none is taken that can be avoided.
 */
export class ConicNewton {
  /** Fᵀ·coneResidual, and F times that. */
  readonly scaledResidual: F64;
  private readonly weightedResidual: F64;
  private readonly krylov: ConjugateResiduals;

  constructor(
    private readonly iterate: ConicIterate,
    private readonly cones: ProductScaling,
    private readonly system: ConicSystem,
  ) {
    const { heap, nodes, coordinates, length } = iterate;
    [this.scaledResidual, this.weightedResidual] = [heap.f64(coordinates), heap.f64(coordinates)];
    this.krylov = new ConjugateResiduals(heap, nodes, length, (residual, correction, image) =>
      this.correct(residual, iterate.triadAt(correction), image),
    );
  }

  /** For the cones' current scaling and the iterate's current residuals. Returns false if interrupted. */
  prepare({ primal, dual }: Accuracy): boolean {
    const { iterate, cones } = this;
    iterate.kernels.fillBySide(iterate.nodes, iterate.nodeSide, 1 / primal, 1 / dual, this.krylov.weights);
    cones.toScaled(iterate.coneResidual, this.scaledResidual);
    cones.fromScaled(this.scaledResidual, this.weightedResidual);
    return this.system.prepare(iterate.balance);
  }

  /** Takes F·r in `direction.multiplier`, which it spoils. */
  solve(eta: number, direction: Triad): void {
    const { iterate } = this;
    const { vectors, nodes, coordinates, nodeResidual } = iterate;
    const { u, slack, multiplier } = direction;
    vectors.axpy(coordinates, -eta, this.weightedResidual, multiplier);
    vectors.combine(nodes, eta, nodeResidual, 0, nodeResidual, u);
    iterate.addMultipliers(u, 1, multiplier, u);
    this.system.solve(u, u);
    this.scaledSlack(u, slack);
    vectors.axpy(coordinates, eta, this.scaledResidual, slack);
  }

  private scaledSlack(u: F64, out: F64): void {
    this.iterate.vectors.fill(this.iterate.coordinates, 0, out);
    this.iterate.addM(out, u, out);
    this.cones.toScaled(out, out);
  }

  /** Finds Δζ, and with it the error in the first equation, which it then reduces. Returns the steps that took. */
  refine(eta: number, aim: F64, direction: Triad): number {
    const { iterate } = this;
    const { vectors, nodes, coordinates, length, nodeResidual } = iterate;
    const { residual } = this.krylov;
    vectors.combine(coordinates, 1, aim, -1, direction.slack, direction.multiplier);
    this.cones.fromScaled(direction.multiplier, direction.multiplier);
    vectors.combine(nodes, eta, nodeResidual, 0, nodeResidual, residual);
    iterate.addK(residual, -1, direction.u, residual);
    iterate.addMultipliers(residual, 1, direction.multiplier, residual);
    const steps = this.krylov.refine((along, correction) => vectors.axpy(length, along, correction, direction.u));
    this.system.regulariser.noteRefinement(steps);
    return steps;
  }

  private correct(residual: F64, { u, slack, multiplier }: Triad, image: F64): void {
    const { iterate } = this;
    const { vectors, nodes, coordinates } = iterate;
    this.system.solve(residual, u);
    this.scaledSlack(u, slack);
    vectors.combine(coordinates, -1, slack, 0, slack, multiplier);
    this.cones.fromScaled(multiplier, multiplier);
    vectors.fill(nodes, 0, image);
    iterate.addK(image, 1, u, image);
    iterate.addMultipliers(image, -1, multiplier, image);
  }
}
