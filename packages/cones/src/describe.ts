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
