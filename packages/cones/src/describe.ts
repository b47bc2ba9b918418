import { InputError } from "@opt/linalg";
import { describe, isRecord, requireCount, requireKnownKeys, requireNumber, requireOneOf } from "@opt/linalg/internal";
import type { Cone } from "./types.js";

const TYPES = [
  "zero",
  "nonnegative",
  "second-order",
  "rotated-second-order",
  "semidefinite",
  "exponential",
  "dual-exponential",
  "power",
  "dual-power",
] as const;

/** How many entries a point of the cone has. */
export function coneSize(cone: Cone): number {
  if (cone.type === "semidefinite") return (cone.order * (cone.order + 1)) / 2;
  return "size" in cone ? cone.size : 3;
}

/** A checked copy. */
export function toCone(cone: unknown, field: string): Cone {
  if (!isRecord(cone)) throw new InputError(field, `must be an object with a type, got ${describe(cone)}`);
  const type = requireOneOf(cone.type, `${field}.type`, TYPES);
  switch (type) {
    case "exponential":
    case "dual-exponential":
      requireKnownKeys(cone, field, ["type"]);
      return { type };
    case "power":
    case "dual-power":
      requireKnownKeys(cone, field, ["type", "alpha"]);
      return { type, alpha: requireNumber(cone.alpha, `${field}.alpha`, "between 0 and 1", (a) => a > 0 && a < 1) };
    case "semidefinite":
      requireKnownKeys(cone, field, ["type", "order"]);
      return { type, order: requireCount(cone.order, `${field}.order`, 1) };
    default:
      requireKnownKeys(cone, field, ["type", "size"]);
      return { type, size: requireCount(cone.size, `${field}.size`, type === "rotated-second-order" ? 2 : 1) };
  }
}

/** A copy of z with the off-diagonal entries of semidefinite cones doubled, so that its dot product is the trace's. */
export function traceWeighted(cones: readonly Cone[], z: Float64Array): Float64Array {
  const weighted = z.slice();
  let at = 0;
  for (const cone of cones) {
    if (cone.type === "semidefinite") {
      for (let i = 0, k = at; i < cone.order; i++, k++) for (let j = 0; j < i; j++) weighted[k++] *= 2;
    }
    at += coneSize(cone);
  }
  return weighted;
}

/** The dual cone. That of `zero` is the whole space, which has no type. */
export function dualCone<C extends Exclude<Cone, { type: "zero" }>>(cone: C): C {
  if ("size" in cone || "order" in cone) return cone;
  return { ...cone, type: cone.type.startsWith("dual-") ? cone.type.slice("dual-".length) : `dual-${cone.type}` };
}
