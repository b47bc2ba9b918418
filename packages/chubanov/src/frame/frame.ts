import type { Spectrum } from "@opt/cones";
import type { Heap } from "@opt/kernels";
import { Basis } from "./basis.js";
import { Scaling, type Side } from "./scaling.js";
import type { Space } from "./space.js";
import { greatest, least, mix } from "./vectors.js";

/** Says that every solution in the unit box is small along each idempotent of the spectrum whose factor is below 1. */
export interface Cut {
  spectrum: Spectrum;
  factors: Float64Array;
}

/** A rescaling whose factors are further apart than this is made in stages. */
const STAGE = 32;

/** A subspace L, which is one side of an operator, under the rescalings so far. */
export class Frame {
  readonly basis: Basis;
  scaling: Scaling;

  constructor(
    readonly heap: Heap,
    readonly space: Space,
    readonly side: Side,
    rows: readonly Float64Array[],
  ) {
    this.basis = new Basis(heap, space, rows);
    this.scaling = new Scaling(space);
  }

  /** The orthogonal projection onto the scaled L. */
  project(y: Float64Array): Float64Array {
    const inKernel = this.basis.complement(y);
    return this.side === "kernel" ? inKernel : mix(1, y, -1, inKernel);
  }

  /** Stretches L by 1/factor along each idempotent. Returns the steps by which `scaling` was multiplied. */
  rescale({ spectrum, factors }: Cut): Scaling[] {
    const stages = Math.max(1, Math.ceil(Math.log(greatest(factors) / least(factors)) / Math.log(STAGE)));
    const power = (this.side === "kernel" ? 1 : -1) / stages;
    const step = Scaling.along(
      this.space,
      spectrum,
      factors.map((factor) => factor ** power),
    );
    return Array.from({ length: stages }, () => {
      this.basis.rescale(step);
      this.scaling = this.scaling.times(step);
      return step;
    });
  }

  /** Returns a function that brings the frame back to its present state. */
  save(): () => void {
    const { scaling } = this;
    const entries = this.basis.entries.slice();
    return () => {
      this.scaling = scaling;
      this.basis.entries.set(entries);
    };
  }
}
