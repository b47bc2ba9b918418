import { conesKernels, type F64, type Heap, type Ref, SecondOrderCones } from "@opt/kernels";
import { type ConeScaling, SymmetricScaling } from "./scaling.js";

/** Nesterov-Todd scaling of second-order cones. F is symmetric, with F² = η²(2wwᵀ − diag(1, −I)) for each cone. */
export class SecondOrderScaling extends SymmetricScaling implements ConeScaling {
  readonly size: number;
  readonly degree: number;
  /** Where each cone starts, and where the last ends. */
  readonly start: Int32Array;
  readonly fields: SecondOrderCones;
  private readonly record: Ref<SecondOrderCones>;
  private lambda = 0 as F64;
  private readonly kernels;

  constructor(
    private readonly heap: Heap,
    sizes: readonly number[],
  ) {
    super();
    const count = sizes.length;
    this.start = new Int32Array(count + 1);
    for (let k = 0; k < count; k++) this.start[k + 1] = this.start[k] + sizes[k];
    this.size = this.start[count];
    this.degree = count;
    this.fields = {
      count,
      start: heap.i32(this.start),
      w: heap.f64(this.size),
      eta: heap.f64(count),
      radius: heap.f64(count),
    };
    this.record = heap.record(SecondOrderCones, this.fields);
    this.kernels = heap.kernels(conesKernels);
  }

  centre(slack: F64, multiplier: F64): void {
    for (const array of [slack, multiplier]) {
      const entries = this.heap.viewF64(array, this.size);
      for (let k = 0; k < this.degree; k++) entries[this.start[k]] = 1;
    }
  }

  update(slack: F64, multiplier: F64, lambda: F64): boolean {
    this.lambda = lambda;
    return this.kernels.scaleSecondOrder(this.record, slack, multiplier, lambda) !== 0;
  }

  toScaled(v: F64, out: F64): void {
    this.kernels.applySecondOrder(this.record, v, out);
  }

  fromScaled(v: F64, out: F64): void {
    this.toScaled(v, out);
  }

  /** Each cone's F as a dense matrix, one after another. */
  writeFactors(out: F64): void {
    this.kernels.writeSecondOrderFactors(this.record, out);
  }

  aim(target: number, slackStep: F64, multiplierStep: F64, out: F64): void {
    this.kernels.aimSecondOrder(this.record, this.lambda, target, slackStep, multiplierStep, out);
  }

  stepAlong(direction: F64, limit: number): number {
    return Math.min(limit, this.kernels.stepInSecondOrder(this.record, this.lambda, direction));
  }
}
