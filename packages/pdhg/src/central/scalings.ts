import { allocateMatrixScratch, OrthantScaling, SecondOrderScaling, SemidefiniteScaling } from "@opt/cones/internal";
import { type F64, f64At, type Heap } from "@opt/kernels";
import { type Form, totalSize } from "../form/form.js";

type Scaling = OrthantScaling | SecondOrderScaling | SemidefiniteScaling;

/** The Nesterov-Todd scaling F of a standard form's variables, with Fᵀs = F⁻¹x = λ. On the orthant it is (X/S)^½. */
export class Scalings {
  readonly linear: number;
  readonly degree: number;
  private readonly parts: { scaling: Scaling; at: (v: F64) => F64 }[] = [];

  constructor(heap: Heap, { K, columnCones }: Form) {
    this.linear = K.columns - totalSize(columnCones);
    const sizes = columnCones.flatMap((cone) => ("size" in cone ? [cone.size] : []));
    const orders = columnCones.flatMap((cone) => ("order" in cone ? [cone.order] : []));
    const scratch = allocateMatrixScratch(
      heap,
      orders.reduce((most, order) => Math.max(most, order), 0),
    );
    const scalings = [new OrthantScaling(heap, this.linear), new SecondOrderScaling(heap, sizes)];
    let size = 0;
    for (const scaling of [...scalings, ...orders.map((order) => new SemidefiniteScaling(heap, order, scratch))]) {
      const from = size;
      if (scaling.size > 0) this.parts.push({ scaling, at: (v) => f64At(v, from) });
      size += scaling.size;
    }
    this.degree = this.parts.reduce((sum, { scaling }) => sum + scaling.degree, 0);
  }

  /** Returns whether both are strictly inside. */
  update(s: F64, x: F64, lambda: F64): boolean {
    return this.parts.every(({ scaling, at }) => scaling.update(at(s), at(x), at(lambda)));
  }

  toScaled(v: F64, out: F64): void {
    for (const { scaling, at } of this.parts) scaling.toScaled(at(v), at(out));
  }

  fromScaled(v: F64, out: F64): void {
    for (const { scaling, at } of this.parts) scaling.fromScaled(at(v), at(out));
  }

  aim(target: number, ds: F64, dx: F64, out: F64): void {
    for (const { scaling, at } of this.parts) scaling.aim(target, at(ds), at(dx), at(out));
  }

  stepAlong(direction: F64, limit: number): number {
    return this.parts.reduce((step, { scaling, at }) => scaling.stepAlong(at(direction), step), limit);
  }
}
