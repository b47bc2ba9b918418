import type { Cone } from "../types.js";
import type { Block } from "./block.js";
import { MatrixBlock } from "./matrices.js";
import { OrthantBlock } from "./orthant.js";
import { SpinBlock } from "./spin.js";

export type SymmetricCone = Extract<
  Cone,
  { type: "nonnegative" | "second-order" | "rotated-second-order" | "semidefinite" }
>;

export function isSymmetric(cone: Cone): cone is SymmetricCone {
  return "order" in cone || ("size" in cone && cone.type !== "zero");
}

export function blockOf(cone: SymmetricCone): Block {
  if (cone.type === "semidefinite") return new MatrixBlock(cone.order);
  // A second-order cone of size 1 is a half-line, with one eigenvalue.
  if (cone.type === "nonnegative" || cone.size === 1) return new OrthantBlock(cone.size);
  return new SpinBlock(cone.size, cone.type === "rotated-second-order");
}
