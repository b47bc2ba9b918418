import type { Cone } from "@opt/core";
import { ConeList, type Heap, MatrixRoom, type Ref } from "@opt/kernels";
import { allocateProductScratch, allocateSymmetricScratch } from "@opt/linalg/internal";
import { forEachCone, totalSize } from "../form/form.js";

// The same numbers are in the kernels' `pdhg/cones.ts`.
const [ROUND, ELLIPTIC, EXPONENTIAL, DUAL_EXPONENTIAL, POWER, SEMIDEFINITE, ROTATED] = [0, 1, 2, 3, 4, 5, 8];

export function allocateMatrixRoom(heap: Heap, cones: readonly Cone[]): Ref<MatrixRoom> {
  const order = cones.reduce((most, cone) => Math.max(most, "order" in cone ? cone.order : 0), 0);
  if (order === 0) return 0 as Ref<MatrixRoom>;
  const [first, second, third] = [0, 0, 0].map(() => heap.f64(order * order));
  const scratch = allocateSymmetricScratch(heap, order, allocateProductScratch(heap, order));
  return heap.record(MatrixRoom, { scratch, first, second, third, spectrum: heap.f64(order) });
}

/** Turns the stretches d, in place, into what the kernel needs to project onto {v : d∘v ∈ cone}. Returns its kind. */
function describe(cone: Cone, d: Float64Array): number {
  if ("order" in cone) {
    d[0] = cone.order;
    return SEMIDEFINITE;
  }
  if ("alpha" in cone) {
    const [alpha, beta] = [cone.alpha, 1 - cone.alpha];
    const own = cone.type === "power" ? 1 : alpha ** alpha * beta ** beta;
    d.set([alpha, (own * d[2]) / (d[0] ** alpha * d[1] ** beta)]);
    return POWER;
  }
  if (cone.type === "exponential") return EXPONENTIAL;
  if (cone.type === "dual-exponential") {
    // The dual of a stretched cone has the inverse stretches.
    for (let i = 0; i < 3; i++) d[i] = 1 / d[i];
    return DUAL_EXPONENTIAL;
  }
  const rotated = cone.type === "rotated-second-order";
  const head = d[0] * d[Number(rotated)];
  for (let i = 1; i < d.length; i++) d[i] = rotated && i === 1 ? 1 : (d[i] * d[i]) / head;
  d[0] = Math.sqrt(d[1] ?? 1);
  return (d.every((square, i) => i === 0 || square === d[1]) ? ROUND : ELLIPTIC) + (rotated ? ROTATED : 0);
}

/** The cones at the end of a vector v of this length, for which the entries stretch(i)·vᵢ lie in `cones`. */
export function putCones(
  heap: Heap,
  cones: readonly Cone[],
  length: number,
  stretch: (i: number) => number,
  room: Ref<MatrixRoom>,
): Ref<ConeList> {
  const first = length - totalSize(cones);
  const shape = new Float64Array(length - first).map((_, k) => stretch(first + k));
  const [kind, start]: number[][] = [[], [first]];
  forEachCone(cones, length, (cone, from, to) => {
    kind.push(describe(cone, shape.subarray(from - first, to - first)));
    start.push(to);
  });
  const arrays = { kind: heap.i32(kind), start: heap.i32(start), shape: heap.f64(shape), root: heap.f64(cones.length) };
  return heap.record(ConeList, { count: cones.length, ...arrays, room });
}
