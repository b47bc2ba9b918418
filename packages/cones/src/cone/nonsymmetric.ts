import { dualCone } from "../describe.js";
import type { Barrier } from "../nonsymmetric/barrier.js";
import { ExponentialBarrier } from "../nonsymmetric/exponential.js";
import { PowerBarrier } from "../nonsymmetric/power.js";
import {
  mix,
  solveUpper,
  solveUpperTransposed,
  stretch,
  times,
  transposeTimes,
  triple,
} from "../nonsymmetric/space.js";
import { splitByExponential } from "../projection/exponential.js";
import type { Point } from "../projection/moreau.js";
import { splitByPower } from "../projection/power.js";
import type { NonsymmetricCone } from "../scaling/nonsymmetric.js";
import { dot, norm, unitOf } from "../vectors.js";
import type { Factor, FactorBarrier } from "./factor.js";

/**
 * An exponential or power cone, or the dual of one. A dual cone's barrier is the conjugate f* of the other's f: with
 * −∇f(a) = x, it is f*(x) = −3 − f(a), with the gradient −a and the Hessian ∇²f(a)⁻¹.
 */
export class NonsymmetricFactor implements Factor {
  readonly size = 3;
  readonly degree = 3;
  private readonly isDual: boolean;
  private readonly f: Barrier;

  constructor(readonly cone: NonsymmetricCone) {
    this.isDual = cone.type.startsWith("dual");
    this.f = "alpha" in cone ? new PowerBarrier(cone.alpha) : new ExponentialBarrier();
  }

  dual(): Factor {
    return new NonsymmetricFactor(dualCone(this.cone));
  }

  inner(x: Float64Array, y: Float64Array): number {
    return dot(x, y);
  }

  contains(x: Float64Array, tolerance: number): boolean {
    const nearest = triple();
    this.project(x, nearest);
    return norm(mix(1, x, -1, nearest, nearest)) <= tolerance * Math.max(1, norm(x));
  }

  /** The dual cone is the negative of the polar one. */
  project(x: Float64Array, out: Float64Array): void {
    const unit = this.isDual ? -unitOf(x) : unitOf(x);
    const v: Point = [x[0] / unit, x[1] / unit, x[2] / unit];
    const parts = "alpha" in this.cone ? splitByPower(v, this.cone.alpha) : splitByExponential(v);
    const part = this.isDual ? parts.polar : parts.cone;
    // Adding 0 turns −0 into 0.
    for (let i = 0; i < 3; i++) out[i] = unit * part[i] + 0;
  }

  interiorPoint(out: Float64Array): void {
    this.f.at(this.f.centre(out));
    if (this.isDual) this.f.negativeGradient(out);
  }

  private isInterior(x: Float64Array): boolean {
    return this.isDual ? this.f.dualMargin(x) > 0 : this.f.at(x);
  }

  barrier(x: Float64Array): FactorBarrier | undefined {
    const { f, isDual } = this;
    // Homogeneity lets the work be done at unit size, where no square overflows.
    const unit = unitOf(x);
    const point = x.map((entry) => entry / unit);
    if (!this.isInterior(point)) return undefined;
    const descent = isDual ? f.conjugate(point, triple()) : f.negativeGradient(triple());
    if (isDual && !f.at(descent)) return undefined;
    const R = new Float64Array(9);
    f.hessianRoot(R, 0);
    return {
      value: (isDual ? -3 - f.value() : f.value()) - 3 * Math.log(unit),
      gradient: (out) => stretch(-1 / unit, descent, out),
      hessianTimes(v, out) {
        stretch(1 / unit, v, out);
        if (isDual) solveUpper(R, 0, solveUpperTransposed(R, 0, out, out), out);
        else transposeTimes(R, 0, times(R, 0, out, out), out);
        stretch(1 / unit, out, out);
      },
    };
  }

  /** Bisects the logarithm of the step, over every size that a double can have, and then the step itself. */
  stepToBoundary(x: Float64Array, direction: Float64Array): number | undefined {
    const [xUnit, directionUnit] = [unitOf(x), unitOf(direction)];
    const [start, heading] = [x.map((entry) => entry / xUnit), direction.map((entry) => entry / directionUnit)];
    if (!this.isInterior(start)) return undefined;
    if (this.contains(heading, 0)) return Infinity;
    const trial = triple();
    let [inside, outside] = [2 ** -1000, 2 ** 1000];
    while (outside - inside > Number.EPSILON * outside) {
      const step = outside > 4 * inside ? Math.sqrt(inside) * Math.sqrt(outside) : (inside + outside) / 2;
      if (this.isInterior(mix(1, start, step, heading, trial))) inside = step;
      else outside = step;
    }
    return outside === 2 ** 1000 ? Infinity : inside * (xUnit / directionUnit);
  }
}
