import {
  allocateMatrixScratch,
  type ConeScaling,
  dualCone,
  type MatrixScratch,
  type NonsymmetricCone,
  NonsymmetricScaling,
  OrthantScaling,
  SecondOrderScaling,
  SemidefiniteScaling,
} from "@opt/cones/internal";
import { type F64, f64At, type Heap } from "@opt/kernels";
import type { ConicForm } from "./form.js";
import { DUAL, type Placed } from "./placement.js";

/** A scaling, and its first coordinate. */
export interface Part<S extends ConeScaling = ConeScaling> {
  scaling: S;
  at: number;
}

const orderOf = ({ cone }: Placed): number => ("order" in cone ? cone.order : 0);

/** The scaling of all the cones of a conic form. */
export class ProductScaling implements ConeScaling {
  readonly size: number;
  readonly degree: number;
  readonly semidefinite: Part<SemidefiniteScaling>[];
  readonly smallSecondOrder: Part<SecondOrderScaling>;
  readonly nonsymmetric: Part<NonsymmetricScaling>;
  readonly largeSecondOrder: Part<SecondOrderScaling>;
  readonly orthant: Part<OrthantScaling>;
  readonly scratch: MatrixScratch;
  private readonly parts: Part[] = [];

  /** See `MatrixScratch` for `checkpoint`. */
  constructor(heap: Heap, { runs, orthant }: ConicForm, checkpoint: () => void) {
    let at = 0;
    const append = <S extends ConeScaling>(scaling: S): Part<S> => {
      const part = { scaling, at };
      if (scaling.size > 0) this.parts.push(part);
      at += scaling.size;
      return part;
    };
    const secondOrder = (run: Placed[]): SecondOrderScaling =>
      new SecondOrderScaling(
        heap,
        run.map(({ size }) => size),
      );
    const coneOfSlack = ({ cone, side }: Placed): NonsymmetricCone =>
      (side === DUAL ? cone : dualCone(cone)) as NonsymmetricCone;
    this.scratch = allocateMatrixScratch(
      heap,
      runs.semidefinite.reduce((most, place) => Math.max(most, orderOf(place)), 0),
    );
    this.scratch.checkpoint = checkpoint;
    this.semidefinite = runs.semidefinite.map((place) =>
      append(new SemidefiniteScaling(heap, orderOf(place), this.scratch)),
    );
    this.smallSecondOrder = append(secondOrder(runs.smallSecondOrder));
    this.nonsymmetric = append(new NonsymmetricScaling(heap, runs.nonsymmetric.map(coneOfSlack)));
    this.largeSecondOrder = append(secondOrder(runs.largeSecondOrder));
    this.orthant = append(new OrthantScaling(heap, orthant));
    this.size = at;
    this.degree = this.parts.reduce((sum, { scaling }) => sum + scaling.degree, 0);
  }

  centre(slack: F64, multiplier: F64): void {
    for (const { scaling, at } of this.parts) scaling.centre(f64At(slack, at), f64At(multiplier, at));
  }

  update(slack: F64, multiplier: F64, lambda: F64): boolean {
    return this.parts.every(({ scaling, at }) =>
      scaling.update(f64At(slack, at), f64At(multiplier, at), f64At(lambda, at)),
    );
  }

  toScaled(v: F64, out: F64): void {
    for (const { scaling, at } of this.parts) scaling.toScaled(f64At(v, at), f64At(out, at));
  }

  fromScaled(v: F64, out: F64): void {
    for (const { scaling, at } of this.parts) scaling.fromScaled(f64At(v, at), f64At(out, at));
  }

  aim(target: number, slackStep: F64, multiplierStep: F64, out: F64): void {
    for (const { scaling, at } of this.parts)
      scaling.aim(target, f64At(slackStep, at), f64At(multiplierStep, at), f64At(out, at));
  }

  /** The longest step from λ, when all the cones are symmetric. */
  stepAlong(direction: F64, limit: number): number {
    const parts = [this.orthant, this.smallSecondOrder, this.largeSecondOrder, ...this.semidefinite];
    return parts.reduce((step, { scaling, at }) => scaling.stepAlong(f64At(direction, at), step), limit);
  }

  /** From the last part to the first, so that the cheap cones shorten the step before the others search. */
  step(slackStep: F64, multiplierStep: F64, limit: number): number {
    return this.parts.reduceRight(
      (step, { scaling, at }) => scaling.step(f64At(slackStep, at), f64At(multiplierStep, at), step),
      limit,
    );
  }
}
