import { type JordanAlgebra, jordanAlgebra } from "@opt/cones";
import type { Cone } from "@opt/core";
import { type Form, totalSize, unitsOf } from "../form/form.js";

/** The Jordan algebra of a standard form's variables, with the units that carry its coordinates to the form's. */
export function algebraOf({ K, columnCones }: Form): { algebra: JordanAlgebra; units: Float64Array } {
  const linear = K.columns - totalSize(columnCones);
  const cones: Cone[] = linear > 0 ? [{ type: "nonnegative", size: linear }, ...columnCones] : columnCones;
  return { algebra: jordanAlgebra(cones), units: unitsOf(cones) };
}

/** A multiple of the mean eigenvalue of one cone's entries, which is the same for all its points. */
export function bulkOf(cone: Cone, v: Float64Array, from: number): number {
  if (!("order" in cone)) return v[from];
  let trace = 0;
  for (let i = 0; i < cone.order; i++) trace += v[from + (i * (i + 3)) / 2];
  return trace;
}
