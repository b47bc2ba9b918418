// The solver's scalings work in the heap, under the plain dot product, and know no rotated cone. This adapts them.
import { type F64, Heap } from "@opt/kernels";
import type { Vector } from "@opt/linalg";
import { INSIDE, type Layout } from "../layout.js";
import { NonsymmetricScaling } from "../scaling/nonsymmetric.js";
import { OrthantScaling } from "../scaling/orthant.js";
import type { ConeScaling } from "../scaling/scaling.js";
import { SecondOrderScaling } from "../scaling/second-order.js";
import { allocateMatrixScratch, type MatrixScratch, SemidefiniteScaling } from "../scaling/semidefinite.js";
import { unitOf } from "../vectors.js";
import type { Factor } from "./factor.js";
import type { Scaling } from "./types.js";

type ScaledCone = NonNullable<Factor["cone"]>;

function solverScaling(heap: Heap, cone: ScaledCone, scratch: MatrixScratch): ConeScaling {
  if (cone.type === "nonnegative") return new OrthantScaling(heap, cone.size);
  if (cone.type === "semidefinite") return new SemidefiniteScaling(heap, cone.order, scratch);
  return "size" in cone ? new SecondOrderScaling(heap, [cone.size]) : new NonsymmetricScaling(heap, [cone]);
}

/** The isometry into the solver's coordinates, or back, in place. */
function convert(cone: ScaledCone, x: Float64Array, way: "in" | "back"): void {
  if (cone.type === "rotated-second-order") x.set([(x[0] + x[1]) * Math.SQRT1_2, (x[0] - x[1]) * Math.SQRT1_2]);
  if (cone.type !== "semidefinite") return;
  const weight = way === "in" ? Math.SQRT2 : Math.SQRT1_2;
  for (let i = 0, k = 0; i < cone.order; i++, k++) for (let j = 0; j < i; j++) x[k++] *= weight;
}

/** The automorphism of a rotated cone that moves a factor from one head to the other, in place. */
function tilt(x: Float64Array, factor: number): void {
  if (factor !== 1) x.set([x[0] * factor, x[1] / factor]);
}

/**
 * One factor's F = gain·T·F̃, where the solver finds F̃ for s and z of unit size, and T levels the heads of a rotated
 * cone so that the lesser survives the rotation.
 */
class FactorScaling {
  private readonly solver: ConeScaling;
  private gain = 1;
  private tilt = 1;

  constructor(
    private readonly heap: Heap,
    private readonly cone: ScaledCone,
    scratch: MatrixScratch,
  ) {
    this.solver = solverScaling(heap, cone, scratch);
  }

  private put(x: Float64Array): F64 {
    convert(this.cone, x, "in");
    return this.heap.f64(x);
  }

  private take(array: F64, weight: number, out: Float64Array): void {
    const entries = this.heap.viewF64(array, out.length);
    for (let i = 0; i < out.length; i++) out[i] = weight * entries[i];
    convert(this.cone, out, "back");
  }

  /** Here and below, the arguments are destroyed. Returns whether the solver found both inside. */
  update(s: Float64Array, z: Float64Array, out: Float64Array): boolean {
    if (this.cone.type === "rotated-second-order") this.tilt = (s[1] / s[0]) ** 0.25 * (z[0] / z[1]) ** 0.25;
    tilt(s, this.tilt);
    tilt(z, 1 / this.tilt);
    const [sUnit, zUnit] = [unitOf(s), unitOf(z)];
    const slack = this.put(s.map((entry) => entry / sUnit));
    const multiplier = this.put(z.map((entry) => entry / zUnit));
    const lambda = this.heap.f64(s.length);
    if (!this.solver.update(slack, multiplier, lambda)) return false;
    this.gain = Math.sqrt(zUnit) / Math.sqrt(sUnit);
    this.take(lambda, Math.sqrt(sUnit) * Math.sqrt(zUnit), out);
    return true;
  }

  apply(v: Float64Array, out: Float64Array): void {
    const array = this.put(v);
    this.solver.fromScaled(array, array);
    this.take(array, this.gain, out);
    tilt(out, this.tilt);
  }

  applyAdjoint(v: Float64Array, out: Float64Array): void {
    tilt(v, this.tilt);
    const array = this.put(v);
    this.solver.toScaled(array, array);
    this.take(array, this.gain, out);
  }
}

export function createScaling(factors: readonly Factor[], layout: Layout, s: Vector, z: Vector): Scaling {
  const [slacks, multipliers] = [layout.read(s, "s"), layout.read(z, "z")];
  for (const [k, factor] of factors.entries()) {
    if (!factor.barrier(slacks[k])) throw layout.refuse("s", k, INSIDE);
    if (!factor.dual().barrier(multipliers[k])) throw layout.refuse("z", k, "strictly inside the dual cone");
  }
  const heap = new Heap();
  const scalings = heap.use(() => {
    const order = factors.reduce((most, { cone }) => Math.max(most, cone && "order" in cone ? cone.order : 0), 0);
    const scratch = allocateMatrixScratch(heap, order);
    return factors.map(({ cone }) => cone && new FactorScaling(heap, cone, scratch));
  });
  const build = (fill: (out: Float64Array, k: number) => void): Float64Array =>
    heap.use(() => layout.build((out, k) => heap.scratch(() => fill(out, k))));
  const map = (method: "apply" | "applyAdjoint", v: Vector): Float64Array => {
    const parts = layout.read(v, "v");
    return build((out, k) => scalings[k]?.[method](parts[k], out));
  };

  return {
    lambda: build((out, k) => {
      if (scalings[k]?.update(slacks[k], multipliers[k], out) !== false) return;
      throw layout.refuse("s and z", k, "inside their cones by more than rounding error");
    }),
    apply: (v) => map("apply", v),
    applyAdjoint: (v) => map("applyAdjoint", v),
  };
}
