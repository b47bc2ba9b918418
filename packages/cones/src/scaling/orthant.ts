import { conesKernels, type F64, type Heap, vectorKernels } from "@opt/kernels";
import { type ConeScaling, SymmetricScaling } from "./scaling.js";

export class OrthantScaling extends SymmetricScaling implements ConeScaling {
  readonly degree: number;
  /** The diagonal of F. */
  readonly factor: F64;
  private lambda = 0 as F64;
  private readonly kernels;
  private readonly vectors;

  constructor(
    heap: Heap,
    readonly size: number,
  ) {
    super();
    this.degree = size;
    this.factor = heap.f64(size);
    this.kernels = heap.kernels(conesKernels);
    this.vectors = heap.kernels(vectorKernels);
  }

  centre(slack: F64, multiplier: F64): void {
    this.vectors.fill(this.size, 1, slack);
    this.vectors.fill(this.size, 1, multiplier);
  }

  update(slack: F64, multiplier: F64, lambda: F64): boolean {
    this.lambda = lambda;
    return this.kernels.scaleOrthant(this.size, slack, multiplier, this.factor, lambda) !== 0;
  }

  toScaled(v: F64, out: F64): void {
    this.vectors.multiplyEach(this.size, this.factor, v, out);
  }

  fromScaled(v: F64, out: F64): void {
    this.toScaled(v, out);
  }

  aim(target: number, slackStep: F64, multiplierStep: F64, out: F64): void {
    this.kernels.aimOrthant(this.size, this.lambda, target, slackStep, multiplierStep, out);
  }

  stepAlong(direction: F64, limit: number): number {
    return Math.min(limit, this.kernels.stepInOrthant(this.size, this.lambda, direction));
  }
}
